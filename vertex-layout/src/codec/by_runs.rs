//! Copying in a debug build, which is how a game is run all day.
//!
//! Code for each field is large and slow there, so one loop walks a table of runs.

use super::Out;
use super::unoptimised::copy;
use crate::layout::{Run, Runs};

/// Copies each run of `count` elements, and writes zero to every other byte of `out`. `from` is a start,
/// a length and a stride.
///
/// # Safety
///
/// Whatever a run covers of `from` must be initialised.
pub(crate) unsafe fn copy_runs(
    runs: &Option<Runs>,
    (mut from, from_len, from_stride): (*const u8, usize, usize),
    out: Out<'_>,
    to_stride: usize,
    mut count: usize,
) {
    let (runs, mut to) = (runs.as_ref().expect("the caller saw that there are runs").as_slice(), out.as_ptr());
    let fits = |end: usize, stride: usize, len: usize| {
        count == 0 || (count - 1).saturating_mul(stride).saturating_add(end) <= len
    };
    assert!(
        runs.iter()
            .all(|run| fits(run.from + run.len, from_stride, from_len) && fits(run.to + run.len, to_stride, out.len()))
    );
    out.zero();
    if let [Run { from: 0, to: 0, len }] = *runs
        && (from_stride, to_stride) == (len, len)
    {
        // SAFETY: the elements make one long run, which fits both sides.
        return unsafe { copy(from, to, count * len) };
    }
    while count > 0 {
        let mut rest = runs;
        while let [Run { from: start, to: goal, len }, later @ ..] = rest {
            // SAFETY: this is one run of one element, which fits both sides.
            unsafe { copy(from.wrapping_add(*start), to.wrapping_add(*goal), *len) };
            rest = later;
        }
        (from, to, count) = (from.wrapping_add(from_stride), to.wrapping_add(to_stride), count - 1);
    }
}
