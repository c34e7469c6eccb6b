//! The loops over the elements of a slice or an array.

use core::mem::{self, MaybeUninit};
use core::slice;

use super::numbers::{are_numbers, read_numbers, write_numbers};
use super::{Decode, ElementPlacement, Encode, Kernel, Out, Placement, ReadResult, slices};
use crate::layout::HostType;

/// An array of more bytes than this moves as a slice does, by the best way for its elements.
const SHORT: usize = 128;

/// Writes one value to each stride of `out`, and zero to every other byte.
#[inline(always)]
pub(super) fn write_elements<T: Encode, P: Placement, K: Kernel>(
    values: &[T],
    out: Out<'_>,
    kernel: K,
) {
    let (values, last) = values.split_at(with_whole_stride::<P>(values.len()));
    let end = values.len().saturating_mul(P::STRIDE);
    for (value, out) in values.iter().zip(out.take(end).chunks(P::STRIDE)) {
        value.__write::<P, K>(out, kernel);
    }
    if P::LAST_IS_SHORT {
        last[0].__write::<P, K>(out.skip(end), kernel)
    } else {
        out.skip(end).zero()
    }
}

/// How many of `count` elements have a whole stride to themselves.
#[inline(always)]
fn with_whole_stride<P: Placement>(count: usize) -> usize {
    if P::LAST_IS_SHORT { count - 1 } else { count }
}

/// Initialises each element of `room` from one stride of `bytes`, or fails and initialises none.
#[inline(always)]
pub(super) fn read_elements<T: Decode, P: Placement, K: Kernel>(
    bytes: &[u8],
    room: &mut [MaybeUninit<T>],
    kernel: K,
) -> ReadResult {
    let whole = with_whole_stride::<P>(room.len());
    let (bytes, last) = bytes.split_at(whole.saturating_mul(P::STRIDE));
    let mut partial = Partial { room, filled: 0 };
    for (element, bytes) in partial.room.iter_mut().zip(bytes.chunks_exact(P::STRIDE)) {
        T::__read::<P, K>(bytes, element, kernel)?;
        partial.filled += 1;
    }
    if P::LAST_IS_SHORT {
        T::__read::<P, K>(last, &mut partial.room[whole], kernel)?;
    }
    mem::forget(partial);
    Ok(())
}

/// Room for a `Whole` as room for `count` values of `Part`, which must fit in it and be aligned.
#[inline(always)]
pub(super) fn split_room<Whole, Part>(
    room: &mut MaybeUninit<Whole>,
    count: usize,
) -> &mut [MaybeUninit<Part>] {
    assert!(const { align_of::<Whole>() >= align_of::<Part>() });
    assert!(size_of::<Part>().saturating_mul(count) <= size_of::<Whole>());
    // SAFETY: the parts are inside the exclusive borrow and are aligned, as the assertions show. A
    // `MaybeUninit` needs no valid contents.
    unsafe { slice::from_raw_parts_mut(room.as_mut_ptr().cast(), count) }
}

/// An array or a slice that is being read. If an element fails or panics, this drops those before
/// it.
struct Partial<'a, T> {
    room: &'a mut [MaybeUninit<T>],
    filled: usize,
}

impl<T> Drop for Partial<'_, T> {
    #[inline(always)]
    fn drop(&mut self) {
        let filled = &raw mut self.room[..self.filled] as *mut [T];
        // SAFETY: the first `filled` elements are valid values, which nothing else owns or will
        // use.
        unsafe { filled.drop_in_place() };
    }
}

// SAFETY: Rust puts no gap between the elements of an array, which is what `HostType::array` says.
// `write_numbers`, `write_cached` and `write_elements` each fill all of their output.
unsafe impl<T: Encode, const N: usize> Encode for [T; N] {
    const __HOST_TYPE: HostType = HostType::array(&T::__HOST_TYPE, N);
    type __Dimensions = [T::__Dimensions; N];

    #[inline(always)]
    fn __write<P: Placement, K: Kernel>(&self, out: Out<'_>, kernel: K) {
        if const { are_numbers::<Self, P>(false) } {
            return write_numbers::<Self, P, K>(self, out, kernel);
        }
        let write: fn(&[T], Out<'_>, K) = const {
            // A slice chooses its own kernel.
            if P::SIZE > SHORT && !K::INSPECTS {
                |values, out, _| slices::write_cached::<T, ElementPlacement<P>>(values, out)
            } else {
                write_elements::<T, ElementPlacement<P>, K>
            }
        };
        write(self, out, kernel);
    }
}

// SAFETY: `read_numbers`, `slices::read` and `read_elements` each initialise every element if they
// succeed.
unsafe impl<T: Encode + Decode, const N: usize> Decode for [T; N] {
    #[inline(always)]
    fn __read<P: Placement, K: Kernel>(
        bytes: &[u8],
        value: &mut MaybeUninit<Self>,
        kernel: K,
    ) -> ReadResult {
        if const { are_numbers::<Self, P>(true) } {
            return read_numbers::<Self, P, K>(bytes, value, kernel);
        }
        let room = split_room::<Self, T>(value, N);
        let read: fn(&[u8], &mut [MaybeUninit<T>], K) -> ReadResult = const {
            if P::SIZE > SHORT {
                |bytes, room, _| slices::read::<T, ElementPlacement<P>>(bytes, room)
            } else {
                read_elements::<T, ElementPlacement<P>, K>
            }
        };
        read(bytes, room, kernel)
    }
}
