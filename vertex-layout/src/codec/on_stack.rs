//! One value's bytes on the stack.

use core::mem::MaybeUninit;
use core::ops::Deref;
use core::slice;

use super::slices::write_cached;
use super::{Encode, Out, Placement};

/// Up to `CAPACITY` bytes. Stable Rust cannot size an array from a generic type's constant, and
/// clearing the unused part would take longer than writing a small value does.
pub(crate) struct StackBytes<const CAPACITY: usize> {
    /// The first `len` are initialised.
    bytes: [MaybeUninit<u8>; CAPACITY],
    len: usize,
}

impl<const CAPACITY: usize> StackBytes<CAPACITY> {
    /// The bytes of `value`, then zeros up to `len`.
    #[inline(always)]
    pub(crate) fn new<T: Encode, P: Placement>(value: &T, len: usize) -> Self {
        let mut this = Self {
            bytes: [const { MaybeUninit::uninit() }; CAPACITY],
            len,
        };
        let out = Out::of_uninit(&mut this.bytes).take(len);
        write_cached::<T, P>(slice::from_ref(value), out);
        this
    }
}

impl<const CAPACITY: usize> Deref for StackBytes<CAPACITY> {
    type Target = [u8];

    #[inline(always)]
    fn deref(&self) -> &[u8] {
        // SAFETY: `new` took `len` bytes of the array, and each way fills the whole of its output.
        unsafe { slice::from_raw_parts(self.bytes.as_ptr().cast(), self.len) }
    }
}
