//! Values to bytes.

use alloc::borrow::Cow;
use core::slice;

use crate::codec::{self, GpuData, Out, Placement};
use crate::error::Error;
use crate::object::{BufferObject, StructPlacement};

/// Returns the values as the GPU reads them, with all padding set to zero.
///
/// If the struct's memory already is those bytes, which is decided at compile time, they are
/// borrowed. Otherwise there is one allocation, of the exact size.
///
/// ```
/// use std::borrow::Cow;
/// use vertex_layout::VertexObject;
///
/// #[derive(VertexObject)]
/// #[repr(C)]
/// struct Vertex { position: [f32; 3], id: u32 }
///
/// let vertices = [Vertex { position: [1.0, 2.0, 3.0], id: 7 }];
/// assert!(matches!(vertex_layout::to_bytes(&vertices), Cow::Borrowed(_)));
/// ```
///
/// # Panics
///
/// As `Vec` does, if the bytes would exceed `isize::MAX`. [`byte_len`] tells beforehand.
#[must_use]
pub fn to_bytes<T: BufferObject>(values: &[T]) -> Cow<'_, [u8]> {
    bytes_of::<T, StructPlacement<T>>(values).unwrap_or_else(|error| panic!("{error}"))
}

pub(super) fn bytes_of<T: GpuData, P: Placement>(values: &[T]) -> Result<Cow<'_, [u8]>, Error> {
    total_size(0, values.len(), P::STRIDE)?;
    Ok(codec::borrow::<T, P>(values)
        .map_or_else(|| codec::to_vec::<T, P>(values).into(), Cow::Borrowed))
}

/// Writes the values to the start of `out`, and returns the number of bytes.
///
/// It allocates nothing. `out` may be unaligned and may hold old data: padding is written as zero.
///
/// ```
/// #[derive(vertex_layout::BufferObject, Debug, PartialEq)]
/// struct Cell { heat: f32 }
///
/// let mut out = [0xff; 6];
/// assert_eq!(vertex_layout::write_bytes(&[Cell { heat: 0.0 }], &mut out), Ok(4));
/// assert_eq!(out, [0, 0, 0, 0, 0xff, 0xff]);
/// ```
///
/// # Errors
///
/// [`Error::OutputTooShort`] or [`Error::Overflow`]. `out` is then untouched.
pub fn write_bytes<T: BufferObject>(values: &[T], out: &mut [u8]) -> Result<usize, Error> {
    let out = first_bytes(out, byte_len::<T>(values.len())?)?;
    codec::write::<T, StructPlacement<T>>(values, out);
    Ok(out.len())
}

/// [`write_bytes`] as it runs where there are no vector instructions, for tests and benchmarks.
pub fn write_bytes_portably<T: BufferObject>(values: &[T], out: &mut [u8]) -> Result<usize, Error> {
    let out = first_bytes(out, byte_len::<T>(values.len())?)?;
    codec::write_by_fields::<T, StructPlacement<T>>(values, out);
    Ok(out.len())
}

/// Returns the number of bytes that `count` values take.
///
/// ```
/// #[derive(vertex_layout::BufferObject, Debug, PartialEq)]
/// struct Cell { heat: f32 }
///
/// assert_eq!(vertex_layout::byte_len::<Cell>(100), Ok(400));
/// ```
///
/// # Errors
///
/// [`Error::Overflow`] if that exceeds `isize::MAX`, the most that a slice can hold.
pub fn byte_len<T: BufferObject>(count: usize) -> Result<usize, Error> {
    total_size(0, count, T::SIZE)
}

#[inline]
pub(crate) fn total_size(start: usize, count: usize, stride: usize) -> Result<usize, Error> {
    let size = count
        .checked_mul(stride)
        .and_then(|size| size.checked_add(start));
    size.filter(|&size| isize::try_from(size).is_ok())
        .ok_or(Error::Overflow { count, stride })
}

#[inline]
pub(super) fn first_bytes(out: &mut [u8], needed: usize) -> Result<Out<'_>, Error> {
    let available = out.len();
    out.get_mut(..needed)
        .map(Out::new)
        .ok_or(Error::OutputTooShort { needed, available })
}

/// Writes one value every `stride` bytes, which is at least `P::STRIDE`, and zero to every other
/// byte of `out`.
#[inline]
pub(crate) fn write_spaced<T: GpuData, P: Placement>(values: &[T], stride: usize, out: Out<'_>) {
    let end = values.len() * stride;
    out.skip(end).zero();
    if stride == P::STRIDE {
        codec::write::<T, P>(values, out.take(end));
    } else {
        values
            .iter()
            .zip(out.chunks(stride))
            .for_each(|(value, out)| write_padded::<T, P>(value, out));
    }
}

/// Writes one value to `out`, which has at least a stride, and zero to the rest.
#[inline(always)]
pub(super) fn write_padded<T: GpuData, P: Placement>(value: &T, out: Out<'_>) {
    codec::write::<T, P>(slice::from_ref(value), out.take(P::STRIDE));
    if out.len() > P::STRIDE {
        out.skip(P::STRIDE).zero();
    }
}
