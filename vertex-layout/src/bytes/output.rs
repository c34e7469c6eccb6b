//! The kinds of memory that values can be written to.

use super::contents::Contents;
use super::values::Values;
use super::writer::{all_or_zero, first_bytes, total_size, write_contents};
use crate::codec::Out;
use crate::error::Error;

/// Memory to write to: `&mut` a slice, an array or a `Vec` of bytes, or the `WriteOnly<[u8]>` of
/// wgpu 31 or 30.
///
/// wgpu's views, such as the one from a `StagingBelt`, give that by `view.slice(..)`. Only this
/// crate implements the trait.
///
/// ```
/// use vertex_layout::{ByteOutput, Error, write_iter};
///
/// #[derive(vertex_layout::BufferObject, Debug, PartialEq)]
/// struct Cell { heat: f32 }
///
/// fn write_warm(out: impl ByteOutput) -> Result<usize, Error> {
///     write_iter([Cell { heat: 30.0 }], out)
/// }
/// assert_eq!(write_warm(&mut [0; 4]), Ok(4));
/// assert_eq!(write_warm(&mut vec![0; 64]), Ok(4));
/// ```
#[diagnostic::on_unimplemented(
    message = "`{Self}` is not memory that bytes can be written to",
    label = "this needs `&mut [u8]`, or `view.slice(..)` of one of wgpu's views"
)]
pub trait ByteOutput: SealedByteOutput {}

#[diagnostic::do_not_recommend]
impl<O: SealedByteOutput> ByteOutput for O {}

pub trait SealedByteOutput {
    fn __out(&mut self) -> Out<'_>;
}

impl<A: AsMut<[u8]> + ?Sized> SealedByteOutput for &mut A {
    fn __out(&mut self) -> Out<'_> {
        Out::new((**self).as_mut())
    }
}

/// Writes the contents of a buffer to the start of `output`, and returns the number of bytes.
/// `write_header` is handed the bytes before the elements.
pub(super) fn write_to_output<C: Contents, Kind>(
    write_header: impl FnOnce(Out<'_>),
    values: impl Values<C::Element, Kind>,
    mut output: impl ByteOutput,
) -> Result<usize, Error> {
    let arrangement = const { &C::__ARRANGEMENT };
    let count = values.__count();
    let size = total_size(arrangement.offset, count, arrangement.stride)?;
    let out = first_bytes(output.__out(), size)?;
    all_or_zero(out, |out| {
        write_contents::<C, Kind>(write_header, values, count, arrangement.stride, out)
    })?;
    Ok(size)
}
