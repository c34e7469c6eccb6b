//! Bytes to values.

use alloc::vec::Vec;
use core::fmt;
use core::iter::{Enumerate, FusedIterator};
use core::marker::PhantomData;
use core::mem::MaybeUninit;
use core::slice::ChunksExact;

use crate::codec::kernels::{Job, Kernel};
use crate::codec::many::{read_many, run_for};
use crate::codec::{Invalid, Site};
use crate::codec::{ReadData, read_one, tables};
use crate::error::Error;
use crate::object::{Readable, Root};

/// The values that `bytes` holds. The bytes may be unaligned, and their padding is ignored.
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
    read_all::<T, Root<T>>(bytes, 0, T::SIZE)
}

/// [`from_bytes`], but it appends to a vector that can be reused.
///
/// # Errors
///
/// [`Error::PartialElement`] or [`Error::InvalidValue`]. `values` then holds what it held before.
pub fn extend_from_bytes<T: Readable>(values: &mut Vec<T>, bytes: &[u8]) -> Result<(), Error> {
    append_all::<T, Root<T>>(values, bytes, 0, T::SIZE)
}

/// [`from_bytes`], but lazy: it reads one element at a time, and allocates only to describe an error.
///
/// # Errors
///
/// [`Error::PartialElement`]. Each item may be an [`Error::InvalidValue`].
pub fn iter_bytes<T: Readable>(bytes: &[u8]) -> Result<Elements<'_, T>, Error> {
    require_whole(bytes, 0, T::SIZE)?;
    Ok(Elements { bytes, chunks: bytes.chunks_exact(T::SIZE).enumerate(), element: PhantomData })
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
        read_one::<T, Root<T>>(self.bytes, &chunk[..T::SIZE], Some(index))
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
        Self { chunks: self.chunks.clone(), ..*self }
    }
}

impl<T> fmt::Debug for Elements<'_, T> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Elements").field("remaining", &self.chunks.len()).finish()
    }
}

/// The values that lie every `stride` bytes in `input[start..]`.
#[inline]
pub(crate) fn read_all<T: ReadData, S: Site>(input: &[u8], start: usize, stride: usize) -> Result<Vec<T>, Error> {
    let mut values = Vec::new();
    append_all::<T, S>(&mut values, input, start, stride)?;
    Ok(values)
}

#[inline]
fn append_all<T: ReadData, S: Site>(
    values: &mut Vec<T>,
    input: &[u8],
    start: usize,
    stride: usize,
) -> Result<(), Error> {
    require_whole(input, start, stride)?;
    let (bytes, before) = (&input[start..], values.len());
    let count = bytes.len() / stride;
    // A large skipped field can make the values far larger than their bytes.
    values.try_reserve(count).map_err(|_| Error::Overflow { count, stride: size_of::<T>() })?;
    let (slots, mut invalid) = (&mut values.spare_capacity_mut()[..count], Invalid::NONE);
    let read: fn(_, _, _, _) -> _ =
        const { if tables::reads::<T, S>() { tables::read::<T, S> } else { read_by_field::<T, S> } };
    read(bytes, stride, slots, &mut invalid)
        .map_err(|index| invalid.describe(input, &bytes[index * stride..], S::TYPE, Some(index)))?;
    // SAFETY: every slot was filled.
    unsafe { values.set_len(before + count) };
    Ok(())
}

#[inline]
fn require_whole(input: &[u8], start: usize, stride: usize) -> Result<(), Error> {
    match (input.len() - start) % stride {
        0 => Ok(()),
        remainder => Err(Error::PartialElement { offset: input.len() - remainder, remainder, stride }),
    }
}

#[inline(always)]
fn read_by_field<T: ReadData, S: Site>(
    bytes: &[u8],
    stride: usize,
    slots: &mut [MaybeUninit<T>],
    invalid: &mut Invalid,
) -> Result<(), usize> {
    run_for::<S, _>(Read::<T, S> { bytes, stride, slots, invalid, site: PhantomData })
}

struct Read<'a, T, S> {
    bytes: &'a [u8],
    stride: usize,
    slots: &'a mut [MaybeUninit<T>],
    invalid: &'a mut Invalid,
    site: PhantomData<S>,
}

impl<T: ReadData, S: Site> Job for Read<'_, T, S> {
    type Output = Result<(), usize>;

    #[inline(always)]
    fn run<K: Kernel>(self) -> Result<(), usize> {
        read_many::<T, S, K>(self.bytes, self.stride, self.slots, self.invalid)
    }
}
