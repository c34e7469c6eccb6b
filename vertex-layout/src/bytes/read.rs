//! Bytes to values.

use alloc::vec::Vec;
use core::fmt;
use core::iter::{Enumerate, FusedIterator};
use core::marker::PhantomData;
use core::slice::ChunksExact;

use crate::codec::{self, Invalid, Placement, ReadData};
use crate::error::Error;
use crate::layout::GpuType;
use crate::object::{Readable, StructPlacement};

/// Reads the values that `bytes` holds. The bytes may be unaligned, and their padding is ignored.
///
/// Skipped fields take their `Default`. Converted floats come back as the shader would see them.
///
/// ```
/// use vertex_layout::{BufferObject, from_bytes, to_bytes};
///
/// #[derive(BufferObject, Debug, PartialEq)]
/// struct Particle { age: f32, position: [f32; 3] }
///
/// let particles = [Particle { age: 1.5, position: [1.0, 2.0, 3.0] }];
/// assert_eq!(from_bytes::<Particle>(&to_bytes(&particles))?, particles);
/// # Ok::<(), vertex_layout::Error>(())
/// ```
///
/// # Errors
///
/// [`Error::PartialElement`] or [`Error::InvalidValue`].
pub fn from_bytes<T: Readable>(bytes: &[u8]) -> Result<Vec<T>, Error> {
    read_all::<T, StructPlacement<T>>(bytes, 0)
}

/// Like [`from_bytes`], but it appends to a vector, which can be reused.
///
/// ```
/// #[derive(vertex_layout::BufferObject, Debug, PartialEq)]
/// struct Cell { heat: f32 }
///
/// let mut cells = vec![Cell { heat: 1.0 }];
/// vertex_layout::extend_from_bytes(&mut cells, &2.0_f32.to_ne_bytes())?;
/// assert_eq!(cells, [Cell { heat: 1.0 }, Cell { heat: 2.0 }]);
/// # Ok::<(), vertex_layout::Error>(())
/// ```
///
/// # Errors
///
/// [`Error::PartialElement`] or [`Error::InvalidValue`]. `values` then holds what it held before.
pub fn extend_from_bytes<T: Readable>(values: &mut Vec<T>, bytes: &[u8]) -> Result<(), Error> {
    append_all::<T, StructPlacement<T>>(values, bytes, 0)
}

/// Like [`from_bytes`], but lazy. It reads one element at a time, and allocates only to describe an
/// error.
///
/// ```
/// #[derive(vertex_layout::BufferObject, Debug, PartialEq)]
/// struct Cell { heat: f32 }
///
/// let bytes = vertex_layout::to_bytes(&[Cell { heat: 1.0 }, Cell { heat: 2.0 }]);
/// let second = vertex_layout::iter_bytes::<Cell>(&bytes)?.nth(1);
/// assert_eq!(second, Some(Ok(Cell { heat: 2.0 })));
/// # Ok::<(), vertex_layout::Error>(())
/// ```
///
/// # Errors
///
/// [`Error::PartialElement`]. Each item may be an [`Error::InvalidValue`].
pub fn iter_bytes<T: Readable>(bytes: &[u8]) -> Result<Elements<'_, T>, Error> {
    require_whole(bytes, 0, T::SIZE)?;
    Ok(Elements {
        bytes,
        chunks: bytes.chunks_exact(T::SIZE).enumerate(),
        element: PhantomData,
    })
}

/// The iterator that [`iter_bytes`] returns. It skips elements without reading them.
pub struct Elements<'a, T> {
    bytes: &'a [u8],
    chunks: Enumerate<ChunksExact<'a, u8>>,
    element: PhantomData<fn() -> T>,
}

impl<T: Readable> Elements<'_, T> {
    #[inline]
    fn read(&self, (index, chunk): (usize, &[u8])) -> Result<T, Error> {
        codec::read_one::<T, StructPlacement<T>>(&chunk[..T::SIZE]).map_err(|invalid| {
            invalid.describe(
                self.bytes,
                index * T::SIZE,
                StructPlacement::<T>::TYPE,
                Some(index),
            )
        })
    }
}

impl<T: Readable> Iterator for Elements<'_, T> {
    type Item = Result<T, Error>;

    #[inline]
    fn next(&mut self) -> Option<Self::Item> {
        self.chunks.next().map(|chunk| self.read(chunk))
    }

    #[inline]
    fn nth(&mut self, n: usize) -> Option<Self::Item> {
        self.chunks.nth(n).map(|chunk| self.read(chunk))
    }

    fn size_hint(&self) -> (usize, Option<usize>) {
        self.chunks.size_hint()
    }
}

impl<T: Readable> DoubleEndedIterator for Elements<'_, T> {
    #[inline]
    fn next_back(&mut self) -> Option<Self::Item> {
        self.chunks.next_back().map(|chunk| self.read(chunk))
    }
}

impl<T: Readable> ExactSizeIterator for Elements<'_, T> {}

impl<T: Readable> FusedIterator for Elements<'_, T> {}

impl<T> Clone for Elements<'_, T> {
    fn clone(&self) -> Self {
        Self {
            chunks: self.chunks.clone(),
            ..*self
        }
    }
}

impl<T> fmt::Debug for Elements<'_, T> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Elements")
            .field("remaining", &self.chunks.len())
            .finish()
    }
}

/// The values in `input[start..]`, which are `P::STRIDE` bytes apart.
#[inline]
pub(super) fn read_all<T: ReadData, P: Placement>(
    input: &[u8],
    start: usize,
) -> Result<Vec<T>, Error> {
    let mut values = Vec::new();
    append_all::<T, P>(&mut values, input, start)?;
    Ok(values)
}

#[inline]
fn append_all<T: ReadData, P: Placement>(
    values: &mut Vec<T>,
    input: &[u8],
    start: usize,
) -> Result<(), Error> {
    require_whole(input, start, P::STRIDE)?;
    reserve(values, (input.len() - start) / P::STRIDE)?;
    codec::append::<T, P>(values, &input[start..])
        .map_err(|invalid| describe(invalid, input, start, P::STRIDE, P::TYPE))
}

/// The values in `input`, which are `stride` bytes apart. That is at least `P::SIZE`.
pub(crate) fn read_spaced<T: ReadData, P: Placement>(
    input: &[u8],
    stride: usize,
) -> Result<Vec<T>, Error> {
    require_whole(input, 0, stride)?;
    read_chunks::<T, P>(input, stride)
}

/// As `read_spaced`, but the input may end as soon as the last value does.
pub(super) fn read_chunks<T: ReadData, P: Placement>(
    input: &[u8],
    stride: usize,
) -> Result<Vec<T>, Error> {
    /// `P` without the padding that follows it in an array.
    struct Alone<P>(PhantomData<P>);

    impl<P: Placement> Placement for Alone<P> {
        const TYPE: GpuType = P::TYPE;
        const SIZE: usize = P::SIZE;
    }

    if stride == P::STRIDE && input.len().is_multiple_of(stride) {
        return read_all::<T, P>(input, 0);
    }
    let mut values = Vec::new();
    reserve(&mut values, input.len().div_ceil(stride))?;
    for chunk in input.chunks(stride) {
        codec::append::<T, Alone<P>>(&mut values, &chunk[..P::SIZE])
            .map_err(|invalid| describe(invalid, input, 0, stride, P::TYPE))?;
    }
    Ok(values)
}

/// The header at the start of `input`, which may end as soon as the header's last field does.
pub(crate) fn read_header<H: Readable>(input: &[u8]) -> Result<H, Error> {
    codec::read_one::<H, StructPlacement<H>>(input)
        .map_err(|invalid| invalid.describe(input, 0, StructPlacement::<H>::TYPE, None))
}

/// A large skipped field can make the values far larger than their bytes.
#[inline]
fn reserve<T>(values: &mut Vec<T>, count: usize) -> Result<(), Error> {
    values.try_reserve(count).map_err(|_| Error::Overflow {
        count,
        stride: size_of::<T>(),
    })
}

#[inline]
fn require_whole(input: &[u8], start: usize, stride: usize) -> Result<(), Error> {
    match (input.len() - start) % stride {
        0 => Ok(()),
        remainder => Err(Error::PartialElement {
            offset: input.len() - remainder,
            remainder,
            stride,
        }),
    }
}

#[cold]
fn describe(invalid: Invalid, input: &[u8], start: usize, stride: usize, ty: GpuType) -> Error {
    let index = (invalid.offset_in(input) - start) / stride;
    invalid.describe(input, start + index * stride, ty, Some(index))
}
