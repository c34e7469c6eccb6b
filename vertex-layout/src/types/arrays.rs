//! `[T; N]`, which is a vector, a matrix or an array, as its shape says.

use core::mem::{self, MaybeUninit};

use super::data::{read_whole, reads_whole, write_whole, writes_whole};
use super::{GpuData, One, ReadData};
use crate::convert::Kernel;
use crate::layout::Shape;
use crate::value::{Element, Invalid, Out, Site};

// SAFETY: Rust puts no gap between the elements of an array, so it is as dense as they are.
unsafe impl<T: GpuData, const N: usize> GpuData for [T; N] {
    const __SHAPE: Shape = Shape::array(&T::__SHAPE, N);
    type __Nest = [T::__Nest; N];
    type __Field = One<Self>;

    #[inline(always)]
    fn __write<S: Site, K: Kernel>(&self, out: Out<'_>) {
        if const { writes_whole::<Self, S>() } {
            return write_whole::<Self, S, K>(self, out);
        }
        // Indexing, because iterator adapters are calls in a debug build.
        let mut index = 0;
        while index < N {
            self[index].__write::<Element<S>, K>(out.skip(index * S::STRIDE));
            index += 1;
        }
    }
}

// SAFETY: it succeeds only if every element does.
unsafe impl<T: ReadData, const N: usize> ReadData for [T; N] {
    #[inline(always)]
    fn __read<S: Site, K: Kernel>(bytes: &[u8], value: &mut MaybeUninit<Self>, invalid: &mut Invalid) -> bool {
        if const { reads_whole::<Self, S>() } {
            return read_whole::<Self, S, K>(bytes, value);
        }
        let slots: &mut [MaybeUninit<T>; N] = value.as_mut();
        let mut partial = Partial { slots, filled: 0 };
        while partial.filled < N {
            let (bytes, slot) = (&bytes[partial.filled * S::STRIDE..], &mut partial.slots[partial.filled]);
            if !T::__read::<Element<S>, K>(bytes, slot, invalid) {
                return false;
            }
            partial.filled += 1;
        }
        mem::forget(partial);
        true
    }
}

/// Drops the elements that were read before one failed.
struct Partial<'a, T> {
    slots: &'a mut [MaybeUninit<T>],
    filled: usize,
}

impl<T> Drop for Partial<'_, T> {
    #[inline(always)]
    fn drop(&mut self) {
        for slot in &mut self.slots[..self.filled] {
            // SAFETY: the first `filled` slots hold values that nothing else owns.
            unsafe { slot.assume_init_drop() };
        }
    }
}
