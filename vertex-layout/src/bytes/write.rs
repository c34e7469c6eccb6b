//! Values to bytes.

use alloc::borrow::Cow;
use alloc::vec::Vec;

use super::assemble::Assemble;
use crate::convert::{Fallback, Job};
use crate::error::Error;
use crate::object::{BufferObject, Root};
use crate::types::{GpuData, dense_bytes};
use crate::value::{Out, Site, run_for};

/// The values as the GPU reads them, with all padding zero.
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
    if let Some(bytes) = dense_bytes(values) {
        return Cow::Borrowed(bytes);
    }
    // Not `T::SIZE`, which safe code could override.
    let len = total_size(0, values.len(), Root::<T>::SIZE).unwrap_or_else(|error| panic!("{error}"));
    let mut bytes = Vec::with_capacity(len);
    let fill = |out: Out<'_>| {
        run_for::<Root<T>, _>(Assemble::<T, Root<T>>::new(values, Root::<T>::SIZE, out).fresh());
    };
    // SAFETY: the output is exactly the values' size, and `Assemble` writes every byte of that.
    unsafe { Out::append(&mut bytes, len, fill) };
    Cow::Owned(bytes)
}

/// Writes the values to the start of `out`, and returns the number of bytes.
///
/// It allocates nothing. `out` may be unaligned and may hold old data: padding is written as zero.
///
/// # Errors
///
/// [`Error::OutputTooShort`] or [`Error::Overflow`]. `out` is then untouched.
pub fn write_bytes<T: BufferObject>(values: &[T], out: &mut [u8]) -> Result<usize, Error> {
    let out = first_bytes(out, byte_len::<T>(values.len())?)?;
    write_all::<T, Root<T>>(values, Root::<T>::SIZE, out);
    Ok(out.len())
}

/// [`write_bytes`] as it runs where there are no vector instructions, for tests and benchmarks.
pub fn write_bytes_portably<T: BufferObject>(values: &[T], out: &mut [u8]) -> Result<usize, Error> {
    let out = first_bytes(out, byte_len::<T>(values.len())?)?;
    Assemble::<T, Root<T>>::new(values, Root::<T>::SIZE, out).run::<Fallback>();
    Ok(out.len())
}

/// The bytes that `count` values take.
///
/// # Errors
///
/// [`Error::Overflow`] if that exceeds `isize::MAX`, the most that a slice can hold.
pub fn byte_len<T: BufferObject>(count: usize) -> Result<usize, Error> {
    total_size(0, count, T::SIZE)
}

#[inline]
pub(crate) fn total_size(start: usize, count: usize, stride: usize) -> Result<usize, Error> {
    let size = count.checked_mul(stride).and_then(|size| size.checked_add(start));
    size.filter(|&size| isize::try_from(size).is_ok()).ok_or(Error::Overflow { count, stride })
}

#[inline]
pub(super) fn first_bytes(out: &mut [u8], needed: usize) -> Result<Out<'_>, Error> {
    let available = out.len();
    out.get_mut(..needed).map(Out::new).ok_or(Error::OutputTooShort { needed, available })
}

/// Writes one value every `stride` bytes, and zero to every other byte of `out`.
#[inline]
pub(crate) fn write_all<T: GpuData, S: Site>(values: &[T], stride: usize, out: Out<'_>) {
    let end = values.len() * stride;
    out.skip(end).zero();
    let out = out.take(end);
    if const { S::TYPE.is_verbatim() }
        && stride == size_of::<T>()
        && let Some(bytes) = dense_bytes(values)
    {
        out.put(0, bytes);
    } else {
        run_for::<S, _>(Assemble::<T, S>::new(values, stride, out));
    }
}
