//! A small type as a table of copies, and the loop that follows one in a debug build. There, code
//! for each field would be large and slow.

use core::marker::PhantomData;

use super::{Encode, Out, Placement};
use crate::layout::{Composition, FieldInfo, GpuType};

/// A larger element has no table, but the elements of an array inside it may.
pub(super) const LARGEST: usize = 1024;
const MOST_RUNS: usize = 48;

/// Bytes that are consecutive both in the source and in the target.
#[derive(Clone, Copy)]
pub(super) struct Run {
    pub(super) from: usize,
    pub(super) to: usize,
    pub(super) len: usize,
}

/// The runs that hold all scalars of one element. Each is inside both strides. With zero between
/// them, they make the GPU's bytes, or for reading a valid value.
pub(super) struct CopyTable {
    runs: [Run; MOST_RUNS],
    len: usize,
    pub(super) from_stride: usize,
    pub(super) to_stride: usize,
    pub(super) is_reading: bool,
}

impl CopyTable {
    /// `None` if the type is large, its memory is not known, or something in it has to be converted
    /// or checked.
    pub(super) const fn new<T: Encode, P: Placement>(is_reading: bool) -> Option<Self> {
        let memory = T::__HOST_TYPE.memory;
        let is_small = size_of::<T>() <= LARGEST && P::STRIDE <= LARGEST;
        if !memory.is_known
            || !is_small
            || P::LAST_IS_SHORT
            || (is_reading && !memory.takes_any_bits)
        {
            return None;
        }
        let (from_stride, to_stride) = oriented(size_of::<T>(), P::STRIDE, is_reading);
        let runs = [Run {
            from: 0,
            to: 0,
            len: 0,
        }; MOST_RUNS];
        let mut table = Self {
            runs,
            len: 0,
            from_stride,
            to_stride,
            is_reading,
        };
        // The offsets in memory come from the `unsafe` trait alone. The place only gives the rule
        // and the options.
        let ty = GpuType {
            kind: T::__HOST_TYPE.kind,
            ..P::TYPE
        };
        if table.add(&ty, memory.offsets, 0, 0) {
            Some(table)
        } else {
            None
        }
    }

    pub(super) const fn runs(&self) -> &[Run] {
        self.runs.split_at(self.len).0
    }

    const fn add(&mut self, ty: &GpuType, offsets: &[usize], host: usize, gpu: usize) -> bool {
        match ty.composition() {
            Composition::Vector(vector) => {
                vector.is_verbatim() && self.push(host, gpu, vector.size())
            }
            Composition::Array {
                element,
                len,
                stride,
            } => {
                let (host_stride, mut index) = (ty.kind.host_stride(), 0);
                while index < len
                    && self.add(
                        &element,
                        offsets,
                        host + index * host_stride,
                        gpu + index * stride,
                    )
                {
                    index += 1;
                }
                index == len
            }
            Composition::Struct(info) => {
                self.add_fields(info.fields, offsets, host, gpu)
                    && self.add_fields(info.paddings, offsets, host, gpu)
            }
        }
    }

    const fn add_fields(
        &mut self,
        mut fields: &[FieldInfo],
        offsets: &[usize],
        host: usize,
        gpu: usize,
    ) -> bool {
        while let [field, rest @ ..] = fields {
            if !self.add(
                &field.ty,
                field.memory.offsets,
                host + offsets[field.list_index],
                gpu + field.offset,
            ) {
                return false;
            }
            fields = rest;
        }
        true
    }

    const fn push(&mut self, host: usize, gpu: usize, len: usize) -> bool {
        let (from, to) = oriented(host, gpu, self.is_reading);
        if from + len > self.from_stride || to + len > self.to_stride {
            return false;
        }
        match self.runs.split_at_mut(self.len) {
            ([.., last], _) if last.from + last.len == from && last.to + last.len == to => {
                last.len += len
            }
            (_, [free, ..]) => (*free, self.len) = (Run { from, to, len }, self.len + 1),
            _ => return false,
        }
        true
    }
}

/// The source's number, then the target's.
const fn oriented(host: usize, gpu: usize, is_reading: bool) -> (usize, usize) {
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
    pub(super) fn part(&self, range: core::ops::Range<usize>) -> Self {
        assert!(range.start <= range.end && range.end <= self.count);
        let stride = oriented(size_of::<T>(), P::STRIDE, IS_READING).0;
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

/// Copies each run of each element, and writes zero to every other byte of `out`. The type must
/// have a table.
pub(super) fn copy<T: Encode, P: Placement, const IS_READING: bool>(
    source: CopySource<'_, T, P, IS_READING>,
    out: Out<'_>,
) {
    copy_runs(
        UntypedSource {
            table: CopySource::<T, P, IS_READING>::TABLE,
            from: source.start(),
            count: source.count(),
        },
        out,
    );
}

/// A [`CopySource`] and its table without their types, so that the loop is compiled only once.
struct UntypedSource {
    table: &'static Option<CopyTable>,
    from: *const u8,
    count: usize,
}

/// Takes a batch of elements at a time, and one run of all those at a time. So the innermost loop
/// copies a constant number of bytes, and the batch stays in the cache.
fn copy_runs(UntypedSource { table, from, count }: UntypedSource, out: Out<'_>) {
    const BATCH_BYTES: usize = 8 * LARGEST;

    let table @ &CopyTable {
        from_stride,
        to_stride,
        ..
    } = table.as_ref().expect("the way was chosen for its table");
    for first in (0..count).step_by(BATCH_BYTES / to_stride) {
        let elements = (BATCH_BYTES / to_stride).min(count - first);
        let batch = out.skip(first * to_stride).take(elements * to_stride);
        batch.zero();
        for run in table.runs() {
            let mut done = 0;
            while done < run.len {
                let mut from = from.wrapping_add(first * from_stride + run.from + done);
                let (mut to, mut left) = (batch.as_ptr().wrapping_add(run.to + done), elements);
                macro_rules! copy_the_largest_piece {
                    ($($size:literal)+) => {
                        match run.len - done {
                            $($size.. => {
                                while left > 0 {
                                    // SAFETY: the piece is inside a run of one element. So the
                                    // `CopySource` guarantees what is read, and the target is inside
                                    // `batch`, which is exclusive. Bytes need no alignment.
                                    unsafe { *(to as *mut [u8; $size]) = *(from as *const [u8; $size]) };
                                    (from, to) = (from.wrapping_add(from_stride), to.wrapping_add(to_stride));
                                    left -= 1;
                                }
                                $size
                            })+
                            0 => unreachable!(),
                        }
                    };
                }
                done += copy_the_largest_piece!(128 64 32 16 12 8 4 2 1);
            }
        }
    }
    out.skip(count * to_stride).zero();
}
