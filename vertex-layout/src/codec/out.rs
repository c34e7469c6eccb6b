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

    /// Like [`fill`](Self::fill), for the bytes of a `T` that is up to 16 whole words. In an
    /// optimised build for x86-64 it stores whole registers.
    ///
    /// A `Vec3` and its padding are then one store, where LLVM would make three. And a value that
    /// is built on the stack and returned, such as a twin, is not copied a second time.
    #[inline(always)]
    pub(super) fn fill_short<T>(self, bytes: &[u8]) {
        assert!(const { is_short::<T>() });
        #[cfg(all(target_arch = "x86_64", target_feature = "sse2", not(debug_assertions)))]
        if self.len >= const { size_of::<T>().next_multiple_of(16) } {
            // LLVM would unroll a loop too late to inline the caller.
            macro_rules! store_registers {
                ($($start:literal)+) => {$(
                    if const { size_of::<T>() > $start } {
                        let end = const { crate::layout::min(size_of::<T>(), $start + 16) };
                        self.skip($start).put_register(&bytes[$start..end]);
                    }
                )+};
            }
            store_registers!(0 16 32 48);
            return self
                .skip(const { size_of::<T>().next_multiple_of(16) })
                .zero();
        }
        self.fill(bytes);
    }

    /// Writes up to four words and then zeros, as one store of 16 bytes.
    #[cfg(all(target_arch = "x86_64", target_feature = "sse2", not(debug_assertions)))]
    #[inline(always)]
    fn put_register(self, bytes: &[u8]) {
        // Copied in one piece, 12 bytes would go through the stack.
        let word = |start: usize| match bytes.get(start..start + 4) {
            Some(word) => bytemuck::pod_read_unaligned(word),
            None => 0_u32,
        };
        let words = [word(0), word(4), word(8), word(12)];
        let register: core::arch::x86_64::__m128i = bytemuck::cast(words);
        self.put(bytemuck::bytes_of(&register));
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

/// Whether [`Out::fill_short`] takes a `T`.
pub(super) const fn is_short<T>() -> bool {
    size_of::<T>() <= 64 && size_of::<T>().is_multiple_of(4)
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
