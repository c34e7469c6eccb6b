//! Memory that is written and never read.

use core::marker::PhantomData;
use core::mem::MaybeUninit;

/// An exclusive borrow of bytes that may be unaligned, uninitialised or mapped from a GPU. Every
/// write is checked against the length. With constant offsets, the compiler removes the checks.
///
/// Copies of an `Out` may overlap. That is sound, as it is for `&[Cell<u8>]`, because none of them
/// reads and none leaves its thread.
#[derive(Clone, Copy)]
pub struct Out<'a> {
    start: *mut u8,
    len: usize,
    borrow: PhantomData<&'a mut [u8]>,
}

impl<'a> Out<'a> {
    #[inline(always)]
    pub(crate) fn new(bytes: &'a mut [u8]) -> Self {
        Self {
            start: bytes.as_mut_ptr(),
            len: bytes.len(),
            borrow: PhantomData,
        }
    }

    #[inline(always)]
    pub(super) fn of_uninit<T>(room: &'a mut [MaybeUninit<T>]) -> Self {
        Self {
            start: room.as_mut_ptr().cast(),
            len: size_of_val(room),
            borrow: PhantomData,
        }
    }

    #[inline(always)]
    pub(crate) fn len(self) -> usize {
        self.len
    }

    #[inline(always)]
    pub(super) fn as_ptr(self) -> *mut u8 {
        self.start
    }

    /// All but the first `count` bytes.
    #[inline(always)]
    #[must_use]
    pub(crate) fn skip(self, count: usize) -> Self {
        assert!(count <= self.len);
        Self {
            start: self.start.wrapping_add(count),
            len: self.len - count,
            borrow: PhantomData,
        }
    }

    /// The first `len` bytes.
    #[inline(always)]
    #[must_use]
    pub(crate) fn take(self, len: usize) -> Self {
        assert!(len <= self.len);
        Self { len, ..self }
    }

    /// Each whole chunk of `size` bytes.
    #[inline(always)]
    pub(crate) fn chunks(self, size: usize) -> impl Iterator<Item = Self> {
        (0..self.len / size).map(move |index| Self {
            start: self.start.wrapping_add(index * size),
            len: size,
            ..self
        })
    }

    /// Writes `bytes` to the start, and zero to the rest.
    #[inline(always)]
    pub(super) fn fill(self, bytes: &[u8]) {
        self.put(bytes);
        self.skip(bytes.len()).zero();
    }

    /// Writes `bytes` to the start.
    #[inline(always)]
    pub(super) fn put(self, bytes: &[u8]) {
        assert!(bytes.len() <= self.len);
        // SAFETY: the assertion keeps the copy inside the borrow, which is writable. The borrow is
        // exclusive, so it does not overlap `bytes`. Bytes need no alignment.
        unsafe {
            self.start
                .copy_from_nonoverlapping(bytes.as_ptr(), bytes.len())
        };
    }

    #[inline(always)]
    pub(crate) fn zero(self) {
        // SAFETY: these are exactly the borrowed bytes, which are writable and need no alignment.
        unsafe { self.start.write_bytes(0, self.len) };
    }
}

/// Another crate's handle to bytes that must not be read, and so cannot be a `&mut [u8]`.
///
/// # Safety
///
/// The bytes that `as_raw` returns must be writable, and nothing else may use them for as long as
/// `self` stays borrowed.
#[allow(dead_code, reason = "only wgpu has such memory")]
pub(crate) unsafe trait WriteOnlyBytes {
    fn as_raw(&mut self) -> *mut [u8];

    fn as_out(&mut self) -> Out<'_> {
        let bytes = self.as_raw();
        Out {
            start: bytes.cast(),
            len: bytes.len(),
            borrow: PhantomData,
        }
    }
}
