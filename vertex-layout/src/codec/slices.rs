//! The engine's entry points, and the choice of how a slice moves. On the GPU, values are
//! `P::STRIDE` bytes apart.
//!
//! A way is picked as a function pointer inside a constant. With an `if`, rustc would still work
//! through the ways that are not taken, field by field, and that would be most of a debug build's
//! time.

use alloc::vec::Vec;
use core::mem::MaybeUninit;

use super::arrays::{read_elements, write_elements};
#[cfg(all(target_arch = "x86_64", target_feature = "sse2"))]
use super::avx2_copy;
use super::copy_table::{CopySource, CopyTable};
use super::kernels::{Fallback, Simd};
use super::numbers::{dense_bytes, read_whole, write_whole};
use super::stand_in::read_value;
use super::{Decode, Encode, Kernel, Out, Placement, ReadResult, shared_copy};
use crate::error::Error;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Way {
    Whole,
    Convert,
    Table,
    #[cfg(all(target_arch = "x86_64", target_feature = "sse2"))]
    Avx2,
    Fields,
}

/// How values of `T` are written to `P`, or read from it. The first row that applies is taken.
///
/// | Way | When | What it does |
/// |---|---|---|
/// | `Whole` | The values' memory is the GPU's bytes | Borrows them, or copies them all at once |
/// | `Convert` | Some float is converted | `Fields`, with the processor's vector instructions |
/// | `Table` | The type has a table, in a debug build | Copies by the table, in one loop that all types share |
/// | `Avx2` | The type has a table, on x86-64 | Copies by the table, 32 bytes at a time |
/// | `Fields` | Otherwise | Goes field by field, in code that is compiled for the type |
///
/// `Avx2` stores a very large output past the caches, and leaves a single value to `Fields`.
///
/// A type has a table if it is small and its memory is known. A copy reads only types for which any
/// bits are valid. Nothing tells a library how far its user optimises, so debug assertions stand
/// for a debug build. The tests run every way in every build.
pub(super) const fn choose<T: Encode, P: Placement>(is_reading: bool) -> Way {
    let memory = T::__HOST_TYPE.memory;
    let is_verbatim = memory.is_dense && P::TYPE.is_verbatim() && memory.size == P::STRIDE;
    if is_verbatim && (memory.takes_any_bits || !is_reading) {
        return Way::Whole;
    }
    match CopyTable::new::<T, P>(is_reading) {
        None if P::TYPE.converts() => Way::Convert,
        Some(_) if cfg!(debug_assertions) => Way::Table,
        #[cfg(all(target_arch = "x86_64", target_feature = "sse2"))]
        Some(_) => Way::Avx2,
        _ => Way::Fields,
    }
}

/// Whether one value goes field by field, although a slice of them may not.
const fn goes_by_fields_alone(way: Way) -> bool {
    !cfg!(debug_assertions) && !matches!(way, Way::Whole | Way::Convert)
}

/// The values' own memory, if it already is the GPU's bytes.
#[inline(always)]
pub(crate) fn borrow<T: Encode, P: Placement>(values: &[T]) -> Option<&[u8]> {
    if const { matches!(choose::<T, P>(false), Way::Whole) } {
        Some(dense_bytes(values))
    } else {
        None
    }
}

/// The values' bytes in a new vector.
///
/// # Panics
///
/// If those would exceed `isize::MAX`.
#[inline]
pub(crate) fn to_vec<T: Encode, P: Placement>(values: &[T]) -> Vec<u8> {
    let len = values.len().saturating_mul(P::STRIDE);
    let mut bytes = Vec::with_capacity(len);
    let out = Out::of_uninit(&mut bytes.spare_capacity_mut()[..len]);
    // This does not store past the caches. The system clears each new page as it is touched, which
    // puts it in the cache anyway.
    write_cached::<T, P>(values, out);
    // SAFETY: the capacity is at least `len`, and each way fills the whole of its output or panics.
    unsafe { bytes.set_len(len) };
    bytes
}

/// Fills `out`, which has one stride for each value.
#[inline(always)]
pub(crate) fn write<T: Encode, P: Placement>(values: &[T], out: Out<'_>) {
    #[cfg(all(target_arch = "x86_64", target_feature = "sse2"))]
    if out.len() >= avx2_copy::LEAST_TO_STREAM {
        let streamed: fn(&[T], Out<'_>) = const {
            match choose::<T, P>(false) {
                Way::Avx2 => write_by_avx2::<T, P, true>,
                _ => write_cached::<T, P>,
            }
        };
        return streamed(values, out);
    }
    write_cached::<T, P>(values, out);
}

/// Writes one value to each stride of `out`, and zero to every other byte.
#[inline(always)]
pub(super) fn write_cached<T: Encode, P: Placement>(values: &[T], out: Out<'_>) {
    // A lone value, such as a uniform, is a few stores that can be inlined. Detecting the processor
    // and calling a loop would take longer than they do.
    if const { goes_by_fields_alone(choose::<T, P>(false)) } && values.len() == 1 {
        return values[0].__write::<P, _>(out, Fallback);
    }
    let way: fn(&[T], Out<'_>) = const {
        match choose::<T, P>(false) {
            Way::Whole => write_whole,
            Way::Convert => write_converted::<T, P>,
            Way::Table => write_by_table::<T, P>,
            #[cfg(all(target_arch = "x86_64", target_feature = "sse2"))]
            Way::Avx2 => write_by_avx2::<T, P, false>,
            Way::Fields => write_by_fields::<T, P>,
        }
    };
    way(values, out);
}

#[inline(always)]
pub(super) fn write_converted<T: Encode, P: Placement>(values: &[T], out: Out<'_>) {
    let Some(kernel) = Simd::detect() else {
        return write_by_fields::<T, P>(values, out);
    };
    kernel.enable(
        #[inline(always)]
        || write_elements::<T, P, _>(values, out, kernel),
    );
}

#[inline(always)]
pub(super) fn write_by_table<T: Encode, P: Placement>(values: &[T], out: Out<'_>) {
    let source = CopySource::<T, P, false>::of_values(values);
    shared_copy::copy(source, out);
}

#[cfg(all(target_arch = "x86_64", target_feature = "sse2"))]
pub(super) fn write_by_avx2<T: Encode, P: Placement, const STREAMS: bool>(
    values: &[T],
    out: Out<'_>,
) {
    let done = avx2_copy::copy::<T, P, false, STREAMS>(CopySource::of_values(values), out);
    write_by_fields::<T, P>(&values[done..], out.skip(done * P::STRIDE));
}

/// The simplest way, which serves every type on every processor.
#[inline]
pub(crate) fn write_by_fields<T: Encode, P: Placement>(values: &[T], out: Out<'_>) {
    write_elements::<T, P, _>(values, out, Fallback);
}

/// Writes one value, and zero to the rest of `out`, which may end as soon as the value does.
#[inline]
pub(crate) fn write_one<T: Encode, P: Placement>(value: &T, out: Out<'_>) {
    value.__write::<P, _>(out, Fallback);
}

/// Reads a value from each whole stride of `bytes`, and appends them all, or none.
#[inline]
pub(crate) fn append<T: Encode + Decode, P: Placement>(
    values: &mut Vec<T>,
    bytes: &[u8],
) -> ReadResult {
    let count = bytes.len() / P::STRIDE;
    values.reserve(count);
    read::<T, P>(bytes, &mut values.spare_capacity_mut()[..count])?;
    // SAFETY: the capacity is there, as the slice above shows, and a way that succeeds has
    // initialised each value.
    unsafe { values.set_len(values.len() + count) };
    Ok(())
}

/// Initialises each element of `room` from one stride of `bytes`, or fails and initialises none.
#[inline(always)]
pub(super) fn read<T: Encode + Decode, P: Placement>(
    bytes: &[u8],
    room: &mut [MaybeUninit<T>],
) -> ReadResult {
    let way: fn(&[u8], &mut [MaybeUninit<T>]) -> ReadResult = const {
        match choose::<T, P>(true) {
            Way::Whole => read_whole,
            Way::Convert => read_converted::<T, P>,
            Way::Table => read_by_table::<T, P>,
            #[cfg(all(target_arch = "x86_64", target_feature = "sse2"))]
            Way::Avx2 => read_by_avx2::<T, P>,
            Way::Fields => read_by_fields::<T, P>,
        }
    };
    way(bytes, room)
}

#[inline]
pub(super) fn read_converted<T: Decode, P: Placement>(
    bytes: &[u8],
    room: &mut [MaybeUninit<T>],
) -> ReadResult {
    let Some(kernel) = Simd::detect() else {
        return read_by_fields::<T, P>(bytes, room);
    };
    kernel.enable(
        #[inline(always)]
        || read_elements::<T, P, _>(bytes, room, kernel),
    )
}

pub(super) fn read_by_table<T: Encode, P: Placement>(
    bytes: &[u8],
    room: &mut [MaybeUninit<T>],
) -> ReadResult {
    let source = CopySource::<T, P, true>::of_bytes(bytes, room.len());
    shared_copy::copy(source, Out::of_uninit(room));
    Ok(())
}

#[cfg(all(target_arch = "x86_64", target_feature = "sse2"))]
#[inline(always)]
pub(super) fn read_by_avx2<T: Encode + Decode, P: Placement>(
    bytes: &[u8],
    room: &mut [MaybeUninit<T>],
) -> ReadResult {
    let source = CopySource::of_bytes(bytes, room.len());
    let done = avx2_copy::copy::<T, P, true, false>(source, Out::of_uninit(room));
    read_by_fields::<T, P>(&bytes[done * P::STRIDE..], &mut room[done..])
}

#[inline]
pub(super) fn read_by_fields<T: Decode, P: Placement>(
    bytes: &[u8],
    room: &mut [MaybeUninit<T>],
) -> ReadResult {
    read_elements::<T, P, _>(bytes, room, Fallback)
}

/// Reads the value at the start of `bytes`, which may end as soon as the value does. An error calls
/// it number `element`, and says that `bytes` are `start` bytes into the input.
#[inline(always)]
pub(crate) fn read_one<T: Decode, P: Placement>(
    bytes: &[u8],
    start: usize,
    element: Option<usize>,
) -> Result<T, Error> {
    read_value::<T, P, _>(bytes, Fallback)
        .map_err(|invalid| invalid.describe(bytes, start, P::TYPE, element))
}
