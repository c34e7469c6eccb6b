//! Bytes to values.

use alloc::vec::Vec;
use core::fmt;
use core::iter::{Enumerate, FusedIterator};
use core::marker::PhantomData;
use core::slice::ChunksExact;

use super::reader::{Spacing, append_values, read_values};
use crate::codec;
use crate::error::Error;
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
    read_values::<T, StructPlacement<T>>(bytes, Spacing::whole_strides(0, T::SIZE))
}

/// Like [`from_bytes`], with one value every `stride` bytes. The input may end anywhere in the gap
/// after the last one.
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
    let spacing = Spacing::strided::<StructPlacement<T>>(stride)?;
    read_values::<T, StructPlacement<T>>(bytes, spacing)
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
    append_values::<T, StructPlacement<T>>(values, bytes, Spacing::whole_strides(0, T::SIZE))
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
    Spacing::whole_strides(0, T::SIZE).count(bytes)?;
    Ok(Elements {
        chunks: bytes.chunks_exact(T::SIZE).enumerate(),
        element: PhantomData,
    })
}

/// The iterator that [`iter_bytes`] returns. It skips elements without reading them.
pub struct Elements<'a, T> {
    chunks: Enumerate<ChunksExact<'a, u8>>,
    element: PhantomData<fn() -> T>,
}

impl<T: Readable> Elements<'_, T> {
    #[inline]
    fn read(&self, (index, chunk): (usize, &[u8])) -> Result<T, Error> {
        codec::read_one::<T, StructPlacement<T>>(&chunk[..T::SIZE], index * T::SIZE, Some(index))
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
            element: PhantomData,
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
