//! Values to bytes.

use alloc::borrow::Cow;

use super::output::{ByteOutput, write_to_output};
use super::values::Values;
use super::writer::{first_bytes, total_size};
use crate::codec::{self, GpuData, Out, Placement};
use crate::error::Error;
use crate::object::{BufferObject, StructPlacement};

/// Returns the values as the GPU reads them.
///
/// The padding that the rule adds is zero. A field with the option `padding` keeps its value.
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
#[inline]
#[must_use]
pub fn to_bytes<T: BufferObject>(values: &[T]) -> Cow<'_, [u8]> {
    bytes_of::<T, StructPlacement<T>>(values).unwrap_or_else(|error| panic!("{error}"))
}

#[inline(always)]
pub(super) fn bytes_of<T: GpuData, P: Placement>(values: &[T]) -> Result<Cow<'_, [u8]>, Error> {
    total_size(0, values.len(), P::STRIDE)?;
    Ok(match codec::borrow::<T, P>(values) {
        Some(bytes) => Cow::Borrowed(bytes),
        None => Cow::Owned(codec::to_vec::<T, P>(values)),
    })
}

/// Writes the values to the start of `out`, and returns the number of bytes.
///
/// It allocates nothing. `out` may be unaligned and may hold old data, because the padding is
/// written too.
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
#[inline]
pub fn write_bytes<T: BufferObject>(values: &[T], out: &mut [u8]) -> Result<usize, Error> {
    let size = byte_len::<T>(values.len())?;
    let out = first_bytes(Out::new(out), size)?;
    codec::write::<T, StructPlacement<T>>(values, out);
    Ok(size)
}

/// Like [`write_bytes`], but it also accepts an iterator as input and wgpu's write-only memory as
/// output. It allocates nothing, and returns the number of bytes.
///
/// ```
/// use vertex_layout::{VertexObject, write_iter};
///
/// #[derive(VertexObject)]
/// #[layout(packed, instance)]
/// struct Instance { position: [f32; 2] }
///
/// let mut bytes = [0; 1024];
/// let instances = (0..100_u8).map(|x| Instance { position: [x.into(), 0.0] });
/// assert_eq!(write_iter(instances, &mut bytes), Ok(800));
/// ```
///
/// # Errors
///
/// [`Error::OutputTooShort`] or [`Error::Overflow`], and `out` is untouched. [`Error::WrongLength`]
/// if an iterator's `len` was wrong. In that case, and after a panic, the bytes that it promised
/// are set to zero.
pub fn write_iter<T: BufferObject, Kind>(
    values: impl Values<T, Kind>,
    out: impl ByteOutput,
) -> Result<usize, Error> {
    write_to_output::<T, Kind>(|_| {}, values, out)
}

/// [`write_bytes`] as it runs where there are no vector instructions, for tests and benchmarks.
pub fn write_bytes_portably<T: BufferObject>(values: &[T], out: &mut [u8]) -> Result<usize, Error> {
    let size = byte_len::<T>(values.len())?;
    let out = first_bytes(Out::new(out), size)?;
    codec::write_by_fields::<T, StructPlacement<T>>(values, out);
    Ok(size)
}

/// Finds the first value that its field's `format` cannot hold.
///
/// Writing never fails for such a value. A normalised format clamps it and turns a NaN into 0, and
/// a float format overflows to infinity. Call this where data comes in, such as after loading a
/// model. It sees each value after its adapter, and costs more than writing does.
///
/// ```
/// use vertex_layout::{VertexObject, check_ranges};
///
/// #[derive(VertexObject)]
/// struct Vertex { #[layout(format = Unorm16x2)] uv: [f32; 2] }
///
/// let tiled = [Vertex { uv: [0.0, 1.0] }, Vertex { uv: [0.0, 2.5] }];
/// assert_eq!(
///     check_ranges(&tiled).unwrap_err().to_string(),
///     "`uv` of element 1 has 2.5 in component 1, but the range of `Unorm16x2` is 0 to 1",
/// );
/// ```
///
/// # Errors
///
/// [`Error::OutOfRange`].
pub fn check_ranges<T: BufferObject>(values: &[T]) -> Result<(), Error> {
    codec::check_ranges::<T, StructPlacement<T>>(values)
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
#[inline(always)]
pub fn byte_len<T: BufferObject>(count: usize) -> Result<usize, Error> {
    total_size(0, count, T::SIZE)
}
