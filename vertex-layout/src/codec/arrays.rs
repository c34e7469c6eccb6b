//! `[T; N]`, which is a vector, a matrix or an array, as its shape says.

use core::mem::MaybeUninit;

use super::data::{fill, is_large, read_whole, reads_whole, write_whole, writes_whole};
use super::many::{read_each, read_many, write_many};
use super::{GpuData, ReadData};
use crate::codec::kernels::Kernel;
use crate::codec::{Element, Invalid, Out, Site};
use crate::layout::HostType;

// SAFETY: Rust puts no gap between the elements of an array, so it is as dense as they are.
unsafe impl<T: GpuData, const N: usize> GpuData for [T; N] {
    const __SHAPE: HostType = HostType::array(&T::__SHAPE, N);
    type __Nest = [T::__Nest; N];

    #[inline(always)]
    fn __write<S: Site, K: Kernel>(&self, out: Out<'_>) {
        if const { writes_whole::<Self, S>() } {
            write_whole::<Self, S, K>(self, out);
        } else if const { is_large::<Self, S>() } {
            // Under `scalar` the last element may have less room than a stride.
            if const { S::SIZE < N * S::STRIDE }
                && let Some((last, others)) = self.split_last()
            {
                write_many::<T, Element<S>, K>(others, S::STRIDE, out.take(others.len() * S::STRIDE));
                fill::<T, Element<S>, K>(last, out.skip(others.len() * S::STRIDE));
            } else {
                write_many::<T, Element<S>, K>(self, S::STRIDE, out);
            }
        } else {
            // Indexing, because iterator adapters are calls in a debug build.
            let mut index = 0;
            while index < N {
                self[index].__write::<Element<S>, K>(out.skip(index * S::STRIDE));
                index += 1;
            }
        }
    }
}

// SAFETY: it succeeds only if every element does.
unsafe impl<T: ReadData, const N: usize> ReadData for [T; N] {
    #[inline(always)]
    fn __read<S: Site, K: Kernel>(bytes: &[u8], value: &mut MaybeUninit<Self>, invalid: &mut Invalid) -> bool {
        if const { reads_whole::<Self, S>() } {
            read_whole::<Self, S, K>(bytes, value)
        } else {
            let slots: &mut [MaybeUninit<T>; N] = value.as_mut();
            if const { is_large::<Self, S>() } {
                read_many::<T, Element<S>, K>(bytes, S::STRIDE, slots, invalid).is_ok()
            } else {
                read_each::<T, Element<S>, K>(bytes, S::STRIDE, slots, 0, invalid).is_ok()
            }
        }
    }
}
