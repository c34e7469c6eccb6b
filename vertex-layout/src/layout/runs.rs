//! A small type whose memory is known, as a list of copies.

use super::{Composition, FieldInfo, GpuType, HostType};

/// Up to this size a value is put together in registers. A larger one goes piece by piece.
pub(crate) const SMALL: usize = 256;
const MOST_RUNS: usize = 48;

/// Bytes that lie in a row on both sides.
#[derive(Clone, Copy)]
pub(crate) struct Run {
    pub(crate) from: usize,
    pub(crate) to: usize,
    pub(crate) len: usize,
}

/// The copies that turn one element into the other side's. Each lies inside both strides.
#[derive(Clone, Copy)]
pub struct Runs {
    runs: [Run; MOST_RUNS],
    len: usize,
    pub(crate) from_stride: usize,
    pub(crate) to_stride: usize,
}

impl Runs {
    /// The largest element that has runs.
    pub(crate) const LARGEST: usize = 1024;

    /// From a `shape` in memory to `stride` bytes on the GPU, under the rule and options of `ty`.
    pub(crate) const fn to_gpu(shape: &HostType, ty: &GpuType, stride: usize) -> Option<Self> {
        let (runs, from_stride) = ([Run { from: 0, to: 0, len: 0 }; MOST_RUNS], shape.memory.size);
        let mut this = Self { runs, len: 0, from_stride, to_stride: stride };
        let is_small = stride <= Self::LARGEST && from_stride <= Self::LARGEST;
        let ty = GpuType { kind: shape.kind, ..*ty };
        if shape.memory.is_known && is_small && this.add(&ty, shape.memory.offsets, 0, 0) { Some(this) } else { None }
    }

    /// The way back, if the bytes need no checking.
    pub(crate) const fn from_gpu(shape: &HostType, to_gpu: &Option<Self>) -> Option<Self> {
        let (Some(mut this), true) = (*to_gpu, shape.memory.takes_any_bits) else { return None };
        (this.from_stride, this.to_stride) = (this.to_stride, this.from_stride);
        let mut index = 0;
        while index < this.len {
            let Run { from, to, len } = this.runs[index];
            this.runs[index] = Run { from: to, to: from, len };
            index += 1;
        }
        Some(this)
    }

    pub(crate) const fn as_slice(&self) -> &[Run] {
        self.runs.split_at(self.len).0
    }

    /// False if something is converted, or there are too many runs.
    const fn add(&mut self, ty: &GpuType, offsets: &[usize], from: usize, to: usize) -> bool {
        match ty.composition() {
            Composition::Vector(vector) => vector.is_verbatim() && self.push(Run { from, to, len: vector.size() }),
            Composition::Array { element, len, stride } => {
                let (host_stride, mut index) = (ty.kind.host_stride(), 0);
                while index < len && self.add(&element, offsets, from + index * host_stride, to + index * stride) {
                    index += 1;
                }
                index == len
            }
            Composition::Struct(info) => {
                self.add_fields(info.fields, offsets, from, to) && self.add_fields(info.paddings, offsets, from, to)
            }
        }
    }

    const fn add_fields(&mut self, mut fields: &[FieldInfo], offsets: &[usize], from: usize, to: usize) -> bool {
        while let [field, rest @ ..] = fields
            && self.add(&field.ty, field.memory.offsets, from + offsets[field.slot], to + field.offset)
        {
            fields = rest;
        }
        fields.is_empty()
    }

    const fn push(&mut self, run: Run) -> bool {
        if run.from + run.len > self.from_stride || run.to + run.len > self.to_stride {
            return false;
        }
        match self.runs.split_at_mut(self.len) {
            ([.., last], _) if last.from + last.len == run.from && last.to + last.len == run.to => last.len += run.len,
            (_, [free, ..]) => (*free, self.len) = (run, self.len + 1),
            _ => return false,
        }
        true
    }
}
