//! Copying in a debug build, which is how a game is run all day.
//!
//! Code for each field is large and slow there, and the standard library's copy spends most of its time
//! on checking its pointers. So one loop walks a table of runs, with plain assignments.

use crate::layout::{Run, Runs};

/// Nothing tells a library its optimisation level, but this is on where that is low.
pub(crate) const IS_DEBUG: bool = cfg!(debug_assertions);

/// Copies each run of `count` elements, and leaves the bytes between them.
///
/// # Safety
///
/// Each run must be readable at `from` and writable at `to`, for elements that lie at these strides.
pub(crate) unsafe fn copy_runs(runs: &Runs, from: (*const u8, usize), to: (*mut u8, usize), mut count: usize) {
    let (runs, (mut from, from_stride), (mut to, to_stride)) = (runs.as_slice(), from, to);
    while count > 0 {
        let mut rest = runs;
        while let [Run { from: start, to: goal, len }, later @ ..] = rest {
            // SAFETY: this is one run of one element.
            unsafe { copy(from.wrapping_add(*start), to.wrapping_add(*goal), *len) };
            rest = later;
        }
        (from, to, count) = (from.wrapping_add(from_stride), to.wrapping_add(to_stride), count - 1);
    }
}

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
