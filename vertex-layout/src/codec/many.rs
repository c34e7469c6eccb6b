//! Many values in a row: a slice, or a large array.

use core::mem::{self, MaybeUninit};

use super::data::{dense_bytes, fill, reads_whole, writes_whole};
use super::tables::{self, FromGpu, ToGpu};
use super::{GpuData, ReadData};
use crate::codec::kernels::{Job, Kernel, run_baseline, run_fastest};
use crate::codec::unoptimised::IS_DEBUG;
use crate::codec::{Cached, Invalid, Out, Site, Store};
use crate::layout::SMALL;

/// Runs `job` with the best kernel. A debug build compiles a second one only to convert floats.
#[inline(always)]
pub(crate) fn run_for<S: Site, J: Job>(job: J) -> J::Output {
    let run: fn(J) -> J::Output = const { if IS_DEBUG && !S::TYPE.converts() { run_baseline } else { run_fastest } };
    run(job)
}

/// Writes one value every `stride` bytes, and zero to every other byte of `out`.
#[inline(always)]
pub(crate) fn write_many<T: GpuData, S: Site, K: Kernel>(values: &[T], stride: usize, out: Out<'_>) {
    if const { tables::writes::<T, S>() } {
        tables::write::<T, S>(values, stride, out);
    } else {
        write_untabled::<T, S, K>(values, stride, out);
    }
}

#[inline(always)]
fn write_untabled<T: GpuData, S: Site, K: Kernel>(values: &[T], stride: usize, out: Out<'_>) {
    let end = values.len().checked_mul(stride).expect("the output is this long");
    out.skip(end).zero();
    let out = out.take(end);
    if const { writes_whole::<T, S>() && S::CONVERSION.is_none() }
        && stride == size_of::<T>()
        && let Some(bytes) = dense_bytes(values)
    {
        out.put(0, bytes);
    } else if const { !IS_DEBUG } && stride == S::ROOM {
        // SAFETY: the runs are those of `T`'s known memory, and the output has room for each value.
        let done = unsafe { K::copy::<ToGpu<T, S>>(values.as_ptr().cast(), out.as_ptr(), values.len()) };
        let (values, out) = (&values[done..], out.skip(done * S::ROOM));
        if const { S::ROOM <= SMALL } {
            assemble::<T, S, K>(values, out, &Cached);
        } else {
            for (value, out) in values.iter().zip(out.chunks(S::ROOM)) {
                fill::<T, S, K>(value, out);
            }
        }
    } else {
        // Indexing, because iterator adapters are calls in a debug build.
        let mut index = 0;
        while index < values.len() {
            let out = out.skip(index * stride).take(stride);
            fill::<T, S, K>(&values[index], out.take(S::SIZE));
            out.skip(S::SIZE).zero();
            index += 1;
        }
    }
}

/// Puts each small value together in registers, so that each byte is stored once.
#[inline(always)]
pub(crate) fn assemble<T: GpuData, S: Site, K: Kernel>(values: &[T], out: Out<'_>, store: &impl Store) {
    for (value, out) in values.iter().zip(out.chunks(S::ROOM)) {
        let mut element = [0; SMALL];
        value.__write::<S, K>(Out::new(&mut element));
        store.store(&element[..S::ROOM], out);
    }
}

/// Fills every slot from one value every `stride` bytes, or none: an error is the index of the value
/// that `invalid` tells of. The last value needs no padding after it.
#[inline(always)]
pub(crate) fn read_many<T: ReadData, S: Site, K: Kernel>(
    bytes: &[u8],
    stride: usize,
    slots: &mut [MaybeUninit<T>],
    invalid: &mut Invalid,
) -> Result<(), usize> {
    // These have their padding, so a copy of the whole stride stays inside the input.
    let whole = slots.len().min(bytes.len() / stride);
    let (from, out) = (bytes.as_ptr(), Out::of_slots(&mut slots[..whole]));
    let mut filled = 0;
    if const { reads_whole::<T, S>() && S::CONVERSION.is_none() } && stride == size_of::<T>() {
        out.put(0, &bytes[..out.len()]);
        filled = whole;
    } else if const { !IS_DEBUG } && stride == S::ROOM {
        // SAFETY: the runs lie inside both strides, and with zero between them make a valid `T`.
        filled = unsafe { K::copy::<FromGpu<T, S>>(from, out.as_ptr(), whole) };
    } else if const { tables::reads::<T, S>() } {
        return tables::read::<T, S>(bytes, stride, slots, invalid);
    }
    read_each::<T, S, K>(bytes, stride, slots, filled, invalid)
}

/// [`read_many`], one by one, for the slots after the first `filled`.
#[inline(always)]
pub(super) fn read_each<T: ReadData, S: Site, K: Kernel>(
    bytes: &[u8],
    stride: usize,
    slots: &mut [MaybeUninit<T>],
    filled: usize,
    invalid: &mut Invalid,
) -> Result<(), usize> {
    let mut partial = Partial { slots, filled };
    // With a slice of constant length for each, the fields need no bounds checks.
    let size = const { S::TYPE.extent().size };
    while partial.filled < partial.slots.len() {
        let (chunk, slot) = (&bytes[partial.filled * stride..][..size], &mut partial.slots[partial.filled]);
        if !T::__read::<S, K>(chunk, slot, invalid) {
            return Err(partial.filled);
        }
        partial.filled += 1;
    }
    mem::forget(partial);
    Ok(())
}

/// Drops the elements that were read before one failed.
struct Partial<'a, T> {
    slots: &'a mut [MaybeUninit<T>],
    filled: usize,
}

impl<T> Drop for Partial<'_, T> {
    #[inline(always)]
    fn drop(&mut self) {
        let filled = if mem::needs_drop::<T>() { self.filled } else { 0 };
        for slot in &mut self.slots[..filled] {
            // SAFETY: the first `filled` slots hold values that nothing else owns.
            unsafe { slot.assume_init_drop() };
        }
    }
}
