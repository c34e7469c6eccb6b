//! One value by itself, for which detecting the processor would not pay.

use core::mem::MaybeUninit;
use core::slice;

use super::data::fill;
use super::{GpuData, ReadData, tables};
use crate::codec::kernels::Baseline;
use crate::codec::{Invalid, Out, Site};
use crate::error::Error;

/// Writes one value, and zero to every other byte of `out`.
#[inline(always)]
pub(crate) fn write_one<T: GpuData, S: Site>(value: &T, out: Out<'_>) {
    fn by_table<T: GpuData, S: Site>(value: &T, out: Out<'_>) {
        tables::write::<T, S>(slice::from_ref(value), S::ROOM, out);
    }
    let write: fn(&T, Out<'_>) =
        const { if tables::writes::<T, S>() { by_table::<T, S> } else { fill::<T, S, Baseline> } };
    write(value, out);
}

/// Reads `chunk`, which is a part of `input`.
#[inline(always)]
pub(crate) fn read_one<T: ReadData, S: Site>(input: &[u8], chunk: &[u8], element: Option<usize>) -> Result<T, Error> {
    fn by_table<T: GpuData, S: Site>(bytes: &[u8], value: &mut MaybeUninit<T>, invalid: &mut Invalid) -> bool {
        tables::read::<T, S>(bytes, S::ROOM, slice::from_mut(value), invalid).is_ok()
    }
    let read: fn(&[u8], &mut MaybeUninit<T>, &mut Invalid) -> bool =
        const { if tables::reads::<T, S>() { by_table::<T, S> } else { T::__read::<S, Baseline> } };
    let (mut value, mut invalid) = (MaybeUninit::uninit(), Invalid::NONE);
    if read(chunk, &mut value, &mut invalid) {
        // SAFETY: a read that succeeds leaves a valid value.
        Ok(unsafe { value.assume_init() })
    } else {
        Err(invalid.describe(input, chunk, S::TYPE, element))
    }
}
