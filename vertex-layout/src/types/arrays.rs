//! `[T; N]`, which is a vector, a matrix or an array, as its shape says.

use core::mem::{self, MaybeUninit};

use super::data::{read_whole, write_whole};
use super::{GpuData, ReadData};
use crate::convert::Kernel;
use crate::layout::Shape;
use crate::value::{Element, Invalid, Out, Site};

// SAFETY: Rust puts no gap between the elements of an array, so it is as dense as they are.
unsafe impl<T: GpuData, const N: usize> GpuData for [T; N] {
    const __SHAPE: Shape = Shape::array(&T::__SHAPE, N);
    type __Nest = [T::__Nest; N];

    #[inline(always)]
    fn __write<S: Site, K: Kernel>(&self, out: Out<'_>) {
        if !write_whole::<Self, S, K>(self, out) {
            // Indexing, because iterator adapters are calls in a debug build.
            let mut index = 0;
            while index < N {
                self[index].__write::<Element<S>, K>(out.skip(S::OFFSET + index * S::STRIDE));
                index += 1;
            }
        }
    }
}

impl<T: ReadData, const N: usize> ReadData for [T; N] {
    #[inline(always)]
    fn __read<S: Site, K: Kernel>(bytes: &[u8], invalid: &mut Invalid) -> Option<Self> {
        if let Some(array) = read_whole::<Self, S, K>(bytes) {
            return Some(array);
        }
        // `array::try_from_fn` is not stable.
        let mut slots = [const { MaybeUninit::<T>::uninit() }; N];
        let mut partial = Partial { slots: &mut slots, filled: 0 };
        while partial.filled < N {
            let element = T::__read::<Element<S>, K>(&bytes[S::OFFSET + partial.filled * S::STRIDE..], invalid)?;
            partial.slots[partial.filled].write(element);
            partial.filled += 1;
        }
        mem::forget(partial);
        // SAFETY: all `N` slots are filled, and the guard that would drop them is gone.
        Some(unsafe { mem::transmute_copy(&slots) })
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
