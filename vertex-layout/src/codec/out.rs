//! Memory that is written and never read.

use alloc::vec::Vec;
use core::marker::PhantomData;
use core::mem::MaybeUninit;
use core::ptr;

use super::unoptimised::{self, IS_DEBUG};

/// An exclusive borrow of bytes that may be unaligned, uninitialised or mapped from a GPU. Every
/// write is bounds-checked; with constant offsets the checks fold away.
///
/// Copies of it may overlap. That is sound, as it is for `&[Cell<u8>]`, since none of them reads
/// and none leaves its thread.
#[derive(Clone, Copy)]
pub struct Out<'a> {
    start: *mut u8,
    len: usize,
    borrow: PhantomData<&'a mut [u8]>,
}

impl<'a> Out<'a> {
    #[inline(always)]
    pub(crate) fn new(bytes: &'a mut [u8]) -> Self {
        Self { start: bytes.as_mut_ptr(), len: bytes.len(), borrow: PhantomData }
    }

    #[inline(always)]
    pub(crate) fn of_slots<T>(slots: &'a mut [MaybeUninit<T>]) -> Self {
        Self { start: slots.as_mut_ptr().cast(), len: size_of_val(slots), borrow: PhantomData }
    }

    /// # Safety
    ///
    /// The `len` bytes at `start` must be writable, and nothing else may touch them for `'a`.
    #[inline(always)]
    #[allow(dead_code, reason = "only wgpu's views need it")]
    pub(crate) unsafe fn from_raw(start: *mut u8, len: usize) -> Self {
        Self { start, len, borrow: PhantomData }
    }

    /// Appends `len` bytes to `vec` without clearing them first.
    ///
    /// # Safety
    ///
    /// Unless it panics, `fill` must write every byte that it is given.
    #[inline]
    pub(crate) unsafe fn append(vec: &mut Vec<u8>, len: usize, fill: impl FnOnce(Out<'_>)) {
        let spare = &mut vec.spare_capacity_mut()[..len];
        fill(Out::of_slots(spare));
        // SAFETY: the capacity is there, and the caller has initialised it.
        unsafe { vec.set_len(vec.len() + len) };
    }

    #[inline(always)]
    pub(crate) fn len(self) -> usize {
        self.len
    }

    #[inline(always)]
    pub(crate) fn as_ptr(self) -> *mut u8 {
        self.start
    }

    /// All but the first `count` bytes.
    #[inline(always)]
    #[must_use]
    pub(crate) fn skip(self, count: usize) -> Self {
        assert!(count <= self.len);
        Self { start: self.start.wrapping_add(count), len: self.len - count, borrow: PhantomData }
    }

    /// The first `len` bytes.
    #[inline(always)]
    pub(crate) fn take(self, len: usize) -> Self {
        assert!(len <= self.len);
        Self { len, ..self }
    }

    /// Each whole run of `size` bytes.
    #[inline(always)]
    pub(crate) fn chunks(self, size: usize) -> impl Iterator<Item = Self> {
        (0..self.len / size).map(move |index| {
            // SAFETY: each of the `len / size` chunks lies inside the borrow.
            Self { start: unsafe { self.start.add(index * size) }, len: size, ..self }
        })
    }

    #[inline(always)]
    pub(crate) fn put(self, offset: usize, bytes: &[u8]) {
        assert!(offset <= self.len && bytes.len() <= self.len - offset);
        let copy = if IS_DEBUG { unoptimised::copy } else { ptr::copy_nonoverlapping };
        // SAFETY: the range is inside the borrow, which is exclusive and so cannot overlap `bytes`.
        unsafe { copy(bytes.as_ptr(), self.start.wrapping_add(offset), bytes.len()) };
    }

    #[inline(always)]
    pub(crate) fn zero(self) {
        // SAFETY: this is exactly the borrow.
        unsafe { self.start.write_bytes(0, self.len) };
    }
}
