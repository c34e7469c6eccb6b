//! A type's runs, and the debug build's way to write and read by them.
//!
//! Callers choose between these functions and the code for each field inside a constant, as a function
//! pointer. With an `if`, rustc would still work through the branch that is not taken, field by field,
//! and that is most of the time that a debug build takes.

use core::marker::PhantomData;
use core::mem::MaybeUninit;

use super::GpuData;
use crate::codec::kernels::Route;
use crate::codec::unoptimised::IS_DEBUG;
use crate::codec::{Invalid, Out, Site, copy_runs};
use crate::layout::Runs;

pub(super) struct ToGpu<T, S>(PhantomData<(T, S)>);

impl<T: GpuData, S: Site> Route for ToGpu<T, S> {
    const RUNS: &'static Option<Runs> =
        if S::COMES_IN_BULK { &Runs::to_gpu(&T::__SHAPE, &S::TYPE, S::ROOM) } else { &None };
}

pub(super) struct FromGpu<T, S>(PhantomData<(T, S)>);

impl<T: GpuData, S: Site> Route for FromGpu<T, S> {
    const RUNS: &'static Option<Runs> =
        if S::COMES_IN_BULK { &Runs::from_gpu(&T::__SHAPE, ToGpu::<T, S>::RUNS) } else { &None };
}

/// Whether [`write`] serves.
pub(crate) const fn writes<T: GpuData, S: Site>() -> bool {
    IS_DEBUG && ToGpu::<T, S>::RUNS.is_some()
}

/// Whether [`read`] serves.
pub(crate) const fn reads<T: GpuData, S: Site>() -> bool {
    IS_DEBUG && FromGpu::<T, S>::RUNS.is_some()
}

/// Writes one value every `stride` bytes, and zero to every other byte of `out`.
pub(crate) fn write<T: GpuData, S: Site>(values: &[T], stride: usize, out: Out<'_>) {
    let from = (values.as_ptr().cast(), size_of_val(values), size_of::<T>());
    // SAFETY: the runs are those of `T`'s known memory, so they cover only initialised bytes.
    unsafe { copy_runs(ToGpu::<T, S>::RUNS, from, out, stride, values.len()) };
}

/// Fills every slot from one value every `stride` bytes. It cannot fail: a type with runs from the GPU
/// takes any bits in them, with zero between.
pub(crate) fn read<T: GpuData, S: Site>(
    bytes: &[u8],
    stride: usize,
    slots: &mut [MaybeUninit<T>],
    _: &mut Invalid,
) -> Result<(), usize> {
    let (from, count) = ((bytes.as_ptr(), bytes.len(), stride), slots.len());
    // SAFETY: all of `bytes` is initialised.
    unsafe { copy_runs(FromGpu::<T, S>::RUNS, from, Out::of_slots(slots), size_of::<T>(), count) };
    Ok(())
}
