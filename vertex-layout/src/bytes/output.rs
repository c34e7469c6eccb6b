//! Writing any values to any memory, and reading at a stride that is known only at run time.

use alloc::vec::Vec;
use core::ops::Deref;

use super::contents::{Contents, ItemPlacement, WORD};
use super::read::read_chunks;
use super::values::{Values, all_or_zero, write_values};
use super::write::{total_size, write_padded};
use crate::codec::{Out, Placement, ReadData};
use crate::error::Error;
use crate::object::{BufferObject, Readable, StructPlacement};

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

/// Like [`write_bytes`](super::write_bytes), but it also accepts an iterator as input and wgpu's
/// write-only memory as output. It allocates nothing, and returns the number of bytes.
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
    write_contents::<T, Kind>(|_| {}, values, out)
}

/// `write_header` is handed the bytes before the elements.
pub(super) fn write_contents<C: Contents, Kind>(
    write_header: impl FnOnce(Out<'_>),
    values: impl Values<C::Element, Kind>,
    mut out: impl ByteOutput,
) -> Result<usize, Error> {
    let (offset, stride) = const { (C::__ARRANGEMENT.offset, C::__ARRANGEMENT.stride) };
    let (count, out) = (values.__count(), out.__out());
    let (needed, available) = (total_size(offset, count, stride)?, out.len());
    if needed > available {
        return Err(Error::OutputTooShort { needed, available });
    }
    all_or_zero(out.take(needed), |out| {
        write_header(out.take(offset));
        write_values::<_, ItemPlacement<C>, _>(values, count, stride, out.skip(offset))
    })?;
    Ok(needed)
}

/// The most that Vulkan's devices commonly allow.
const MAX_IMMEDIATES: usize = 256;

/// Returns one value's bytes on the stack, for `set_immediates`. They are padded with zeros to a
/// multiple of 4.
///
/// A struct of more than 256 bytes is a compile error; few devices accept one.
///
/// ```no_run
/// # use wgpu_31 as wgpu;
/// #[derive(vertex_layout::BufferObject)]
/// struct Draw { tint: [f32; 3] }
///
/// # fn draw(pass: &mut wgpu::RenderPass) {
/// pass.set_immediates(0, &vertex_layout::immediates(&Draw { tint: [1.0, 0.5, 0.0] }));
/// # }
/// ```
#[must_use]
pub fn immediates<T: BufferObject>(value: &T) -> impl Deref<Target = [u8]> + use<T> {
    struct Bytes([u8; MAX_IMMEDIATES], usize);

    impl Deref for Bytes {
        type Target = [u8];

        fn deref(&self) -> &[u8] {
            &self.0[..self.1]
        }
    }

    const {
        let fits = StructPlacement::<T>::SIZE <= MAX_IMMEDIATES;
        assert!(
            fits,
            "`immediates` holds at most 256 bytes; for more, call `write_bytes` on an array of your own"
        );
    }
    let mut bytes = Bytes(
        [0; MAX_IMMEDIATES],
        StructPlacement::<T>::SIZE.next_multiple_of(WORD),
    );
    write_padded::<T, StructPlacement<T>>(value, Out::new(&mut bytes.0[..bytes.1]));
    bytes
}

/// Like [`from_bytes`](super::from_bytes), with one value every `stride` bytes. The input may end
/// anywhere in the gap after the last one.
///
/// ```
/// #[derive(vertex_layout::BufferObject, Debug, PartialEq)]
/// struct Cell { heat: f32 }
///
/// // Two values, 256 bytes apart.
/// let cells = vertex_layout::from_strided_bytes::<Cell>(&[0; 260], 256)?;
/// assert_eq!(cells.len(), 2);
/// # Ok::<(), vertex_layout::Error>(())
/// ```
///
/// # Errors
///
/// [`Error::StrideTooSmall`], [`Error::PartialElement`] or [`Error::InvalidValue`].
pub fn from_strided_bytes<T: Readable>(bytes: &[u8], stride: usize) -> Result<Vec<T>, Error> {
    read_strided::<T, StructPlacement<T>>(bytes, stride)
}

pub(super) fn read_strided<T: ReadData, P: Placement>(
    bytes: &[u8],
    stride: usize,
) -> Result<Vec<T>, Error> {
    if stride < P::SIZE {
        return Err(Error::StrideTooSmall {
            stride,
            size: P::SIZE,
        });
    }
    let remainder = bytes.len() % stride;
    let offset = bytes.len() - remainder;
    if (1..P::SIZE).contains(&remainder) {
        return Err(Error::PartialElement {
            offset,
            remainder,
            stride: P::SIZE,
        });
    }
    read_chunks::<T, P>(bytes, stride)
}
