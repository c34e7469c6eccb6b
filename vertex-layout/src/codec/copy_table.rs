//! A small type as a table of byte ranges to copy.
//!
//! `{ position: [f32; 3], uv: [f32; 2] }` takes 20 bytes in memory and 32 on the GPU. Its table has
//! two runs: 12 bytes from offset 0 to offset 0, and 8 bytes from offset 12 to offset 16. Every
//! other byte of the output is zero. `shared_copy` and `avx2_copy` follow such a table.

use core::marker::PhantomData;
use core::ops::Range;

use super::{Encode, Placement};
use crate::layout::{Composition, FieldInfo, GpuType, Scalar, StoredVector};

/// A larger element has no table, but the elements of an array inside it may.
pub(super) const LARGEST: usize = 1024;
/// Enough for an element of that size that is all `Vec3`s.
const MOST_RUNS: usize = LARGEST / 16;

/// Bytes that are consecutive both in the source and in the target. The numbers are narrow because
/// a debug build keeps each type's table in the executable.
#[derive(Clone, Copy)]
pub(super) struct Run {
    pub(super) from: u16,
    pub(super) to: u16,
    pub(super) len: u16,
}

/// The runs that hold all scalars of one element. Each is inside both strides. With zero between
/// them, they make the GPU's bytes, or for reading a valid value.
pub(super) struct CopyTable {
    runs: [Run; MOST_RUNS],
    len: usize,
    pub(super) from_stride: usize,
    pub(super) to_stride: usize,
    pub(super) is_reading: bool,
    /// Outside this range, the runs write every byte of the target.
    pub(super) gaps: Range<usize>,
}

impl CopyTable {
    /// `None` if the type is large, its memory is not known, or something in it has to be converted
    /// or checked.
    pub(super) const fn new<T: Encode, P: Placement>(is_reading: bool) -> Option<Self> {
        let memory = T::__HOST_TYPE.memory;
        let is_small = size_of::<T>() <= LARGEST && P::STRIDE <= LARGEST;
        let needs_checks = is_reading && !memory.takes_any_bits;
        if !memory.is_known || !is_small || P::LAST_IS_SHORT || needs_checks {
            return None;
        }
        let (from_stride, to_stride) = source_and_target(size_of::<T>(), P::STRIDE, is_reading);
        let unused = Run {
            from: 0,
            to: 0,
            len: 0,
        };
        let mut table = Self {
            runs: [unused; MOST_RUNS],
            len: 0,
            from_stride,
            to_stride,
            is_reading,
            gaps: 0..to_stride,
        };
        // The offsets in memory come from the `unsafe` trait alone. The placement only gives the
        // rule and the options.
        let ty = GpuType {
            kind: T::__HOST_TYPE.kind,
            ..P::TYPE
        };
        if !table.add(&ty, memory.offsets, 0, 0) {
            return None;
        }
        table.gaps = table.find_gaps();
        Some(table)
    }

    pub(super) const fn runs(&self) -> &[Run] {
        self.runs.split_at(self.len).0
    }

    /// Adds the runs of a `ty` that is at offset `host` in memory and at `gpu` on the GPU. Returns
    /// `false` if a table cannot express it.
    const fn add(&mut self, ty: &GpuType, offsets: &[usize], host: usize, gpu: usize) -> bool {
        match ty.composition() {
            Composition::Vector(vector) if vector.is_verbatim() => {
                self.push(host, gpu, vector.size())
            }
            Composition::Vector(vector) if vector.host.is(Scalar::Bool) => {
                self.add_bools(vector, host, gpu)
            }
            Composition::Vector(_) => false,
            Composition::Array {
                element,
                len,
                stride,
            } => {
                let host_stride = ty.kind.host_stride();
                let mut index = 0;
                while index < len {
                    let host = host + index * host_stride;
                    let gpu = gpu + index * stride;
                    if !self.add(&element, offsets, host, gpu) {
                        return false;
                    }
                    index += 1;
                }
                true
            }
            Composition::Struct(info) => {
                self.add_fields(info.fields, offsets, host, gpu)
                    && self.add_fields(info.paddings, offsets, host, gpu)
            }
        }
    }

    /// A `bool` that the GPU stores as a word is that word's low byte, and the other bytes are
    /// zero. This is only for writing: a table for reading has no `bool`, which does not take any
    /// bits.
    const fn add_bools(&mut self, vector: StoredVector, host: usize, gpu: usize) -> bool {
        let word = vector.scalar.size();
        let low_byte = if cfg!(target_endian = "big") {
            word - 1
        } else {
            0
        };
        let mut index = 0;
        while index < vector.components {
            if !self.push(host + index, gpu + index * word + low_byte, 1) {
                return false;
            }
            index += 1;
        }
        true
    }

    /// The smallest range of the target that holds every byte which no run writes.
    const fn find_gaps(&self) -> Range<usize> {
        let mut gaps = 0..self.to_stride;
        let mut runs = self.runs();
        while let [run, rest @ ..] = runs {
            let start = run.to as usize;
            let end = start + run.len as usize;
            let is_empty = start == end || gaps.start == gaps.end;
            // The runs are not in order when reading, so each success starts the search again.
            if !is_empty && start == gaps.start {
                gaps.start = end;
                runs = self.runs();
            } else if !is_empty && end == gaps.end {
                gaps.end = start;
                runs = self.runs();
            } else {
                runs = rest;
            }
        }
        gaps
    }

    const fn add_fields(
        &mut self,
        mut fields: &[FieldInfo],
        offsets: &[usize],
        host: usize,
        gpu: usize,
    ) -> bool {
        while let [field, rest @ ..] = fields {
            let host = host + offsets[field.list_index];
            let gpu = gpu + field.offset;
            if !self.add(&field.ty, field.memory.offsets, host, gpu) {
                return false;
            }
            fields = rest;
        }
        true
    }

    /// Adds a run, or lengthens the last one if this continues it on both sides.
    const fn push(&mut self, host: usize, gpu: usize, len: usize) -> bool {
        let (from, to) = source_and_target(host, gpu, self.is_reading);
        if from + len > self.from_stride || to + len > self.to_stride {
            return false;
        }
        // Both strides are at most `LARGEST`, so these fit.
        let run = Run {
            from: from as u16,
            to: to as u16,
            len: len as u16,
        };
        if self.len > 0 {
            let last = &mut self.runs[self.len - 1];
            if last.from + last.len == run.from && last.to + last.len == run.to {
                last.len += run.len;
                return true;
            }
        }
        if self.len == MOST_RUNS {
            return false;
        }
        self.runs[self.len] = run;
        self.len += 1;
        true
    }
}

/// Orders a number for the CPU's side and one for the GPU's by the direction of the copy.
const fn source_and_target(host: usize, gpu: usize, is_reading: bool) -> (usize, usize) {
    if is_reading { (gpu, host) } else { (host, gpu) }
}

/// `count` strides of borrowed memory to copy from. Every run of the type's table is initialised
/// there, and does not change. For reading, that holds of every byte.
pub(super) struct CopySource<'a, T, P, const IS_READING: bool> {
    start: *const u8,
    count: usize,
    borrow: PhantomData<(&'a T, P)>,
}

impl<T: Encode, P: Placement, const IS_READING: bool> CopySource<'_, T, P, IS_READING> {
    pub(super) const TABLE: &'static Option<CopyTable> = &CopyTable::new::<T, P>(IS_READING);

    #[inline(always)]
    pub(super) fn start(&self) -> *const u8 {
        self.start
    }

    #[inline(always)]
    pub(super) fn count(&self) -> usize {
        self.count
    }

    #[cfg(all(target_arch = "x86_64", target_feature = "sse2"))]
    #[inline(always)]
    pub(super) fn part(&self, range: Range<usize>) -> Self {
        assert!(range.start <= range.end && range.end <= self.count);
        let (stride, _) = source_and_target(size_of::<T>(), P::STRIDE, IS_READING);
        Self {
            start: self.start.wrapping_add(range.start * stride),
            count: range.len(),
            borrow: PhantomData,
        }
    }
}

impl<'a, T: Encode, P: Placement> CopySource<'a, T, P, false> {
    /// `Encode` vouches that the runs of a type with known memory cover only its scalars.
    #[inline(always)]
    pub(super) fn of_values(values: &'a [T]) -> Self {
        Self {
            start: values.as_ptr().cast(),
            count: values.len(),
            borrow: PhantomData,
        }
    }
}

impl<'a, T: Encode, P: Placement> CopySource<'a, T, P, true> {
    #[inline(always)]
    pub(super) fn of_bytes(bytes: &'a [u8], count: usize) -> Self {
        assert!(count <= bytes.len() / P::STRIDE);
        Self {
            start: bytes.as_ptr(),
            count,
            borrow: PhantomData,
        }
    }
}
