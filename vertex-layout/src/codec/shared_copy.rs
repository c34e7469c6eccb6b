//! The one loop that follows every type's [`CopyTable`] in a debug build. Without optimisation,
//! code for each field of each type would be large and slow.

use super::copy_table::{CopySource, CopyTable, LARGEST, Run};
use super::{Encode, Out, Placement};

/// The output of one batch of elements, which stays in the cache while each run is copied.
const BATCH_BYTES: usize = 8 * LARGEST;

/// From this length on, a run is copied by one call of `memcpy` for each element.
const LONG_RUN: usize = 192;

/// Clearing only the gaps takes a call for each element, which pays if it spares this many bytes.
const LEAST_TO_SPARE: usize = 384;

/// Copies each run of each element, and writes zero to every other byte of `out`. The type must
/// have a table.
#[inline(always)]
pub(super) fn copy<T: Encode, P: Placement, const IS_READING: bool>(
    source: CopySource<'_, T, P, IS_READING>,
    out: Out<'_>,
) {
    let Some(table) = CopySource::<T, P, IS_READING>::TABLE else {
        unreachable!("the way was chosen for its table")
    };
    let source = UntypedSource {
        table,
        runs: const { runs_of(CopySource::<T, P, IS_READING>::TABLE) },
        start: source.start(),
        count: source.count(),
    };
    copy_batches(source, out);
}

const fn runs_of(table: &Option<CopyTable>) -> &[Run] {
    match table {
        Some(table) => table.runs(),
        None => &[],
    }
}

/// A [`CopySource`] and its table without their types, so that the loop is compiled only once.
#[derive(Clone, Copy)]
struct UntypedSource {
    table: &'static CopyTable,
    runs: &'static [Run],
    start: *const u8,
    count: usize,
}

/// Without optimisation each iterator and each small function is a call, and a single value would
/// spend most of its time in those. So this file has only `while` loops and inlined functions.
fn copy_batches(mut source: UntypedSource, mut out: Out<'_>) {
    let table = source.table;
    let batch_len = BATCH_BYTES / table.to_stride;
    while source.count > batch_len {
        let batch = UntypedSource {
            count: batch_len,
            ..source
        };
        let batch_bytes = batch_len * table.to_stride;
        copy_batch(batch, out.take(batch_bytes));
        source.start = source.start.wrapping_add(batch_len * table.from_stride);
        source.count -= batch_len;
        out = out.skip(batch_bytes);
    }
    copy_batch(source, out);
}

/// Copies one run of all elements at a time, so that the innermost loop copies a constant number of
/// bytes.
fn copy_batch(source: UntypedSource, out: Out<'_>) {
    let CopyTable {
        from_stride,
        to_stride,
        ..
    } = *source.table;
    assert!(source.count * to_stride <= out.len());
    clear_gaps(source, out);
    let mut runs = source.runs;
    while let [run, rest @ ..] = runs {
        let run_len = run.len as usize;
        let mut done = 0;
        while done < run_len {
            let mut from = source.start.wrapping_add(run.from as usize + done);
            let mut to = out.as_ptr().wrapping_add(run.to as usize + done);
            let mut left = source.count;
            macro_rules! for_each_element {
                ($size:expr, $copy:expr) => {{
                    while left > 0 {
                        // SAFETY: the piece is inside a run of one element. So the `CopySource`
                        // guarantees what is read, and the assertion keeps the target inside `out`,
                        // which is exclusive. Bytes need no alignment.
                        unsafe { $copy };
                        from = from.wrapping_add(from_stride);
                        to = to.wrapping_add(to_stride);
                        left -= 1;
                    }
                    $size
                }};
            }
            macro_rules! copy_the_largest_piece {
                ($($size:literal)+) => {
                    match run_len - done {
                        len @ LONG_RUN.. => {
                            for_each_element!(len, to.copy_from_nonoverlapping(from, len))
                        }
                        $($size.. => for_each_element!(
                            $size,
                            *(to as *mut [u8; $size]) = *(from as *const [u8; $size])
                        ),)+
                        0 => unreachable!(),
                    }
                };
            }
            done += copy_the_largest_piece!(128 64 32 16 12 8 4 2 1);
        }
        runs = rest;
    }
}

/// Writes zero to at least the bytes of `out` that no run covers.
#[inline(always)]
fn clear_gaps(source: UntypedSource, out: Out<'_>) {
    let stride = source.table.to_stride;
    let gaps = &source.table.gaps;
    let gaps_len = gaps.end - gaps.start;
    if stride - gaps_len < LEAST_TO_SPARE {
        return out.zero();
    }
    let mut index = 0;
    while gaps_len > 0 && index < source.count {
        out.skip(index * stride + gaps.start).take(gaps_len).zero();
        index += 1;
    }
    out.skip(source.count * stride).zero();
}
