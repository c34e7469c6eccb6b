//! A short copy for a debug build, where the standard library's spends most of its time on checking its
//! pointers.

/// Nothing tells a library its optimisation level, but this is on where that is low.
pub(crate) const IS_DEBUG: bool = cfg!(debug_assertions);

/// # Safety
///
/// As for `copy_nonoverlapping`.
pub(super) unsafe fn copy(from: *const u8, to: *mut u8, len: usize) {
    /// Two moves, which may overlap each other, cover any length from `N` to twice that.
    macro_rules! ends {
        ($n:literal) => {{
            *(to as *mut [u8; $n]) = *(from as *const [u8; $n]);
            *(to.wrapping_add(len - $n) as *mut [u8; $n]) = *(from.wrapping_add(len - $n) as *const [u8; $n]);
        }};
    }
    // SAFETY: every move is inside the `len` bytes, and arrays of bytes need no alignment.
    unsafe {
        match len {
            4..=8 => ends!(4),
            9..=16 => ends!(8),
            17..=32 => ends!(16),
            33..=64 => ends!(32),
            65..=128 => ends!(64),
            _ => to.copy_from_nonoverlapping(from, len),
        }
    }
}
