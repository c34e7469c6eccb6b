//! The one loop that follows every type's [`CopyTable`] in a debug build. Without optimisation,
//! code for each field of each type would be large and slow.

use super::copy_table::{CopySource, CopyTable, LARGEST};
use super::{Encode, Out, Placement};

/// The output of one batch of elements, which stays in the cache while each run is copied.
const BATCH_BYTES: usize = 8 * LARGEST;

/// Copies each run of each element, and writes zero to every other byte of `out`. The type must
/// have a table.
pub(super) fn copy<T: Encode, P: Placement, const IS_READING: bool>(
    source: CopySource<'_, T, P, IS_READING>,
    out: Out<'_>,
) {
    let source = UntypedSource {
        table: CopySource::<T, P, IS_READING>::TABLE,
        start: source.start(),
        count: source.count(),
    };
    copy_runs(source, out);
}

/// A [`CopySource`] and its table without their types, so that the loop is compiled only once.
struct UntypedSource {
    table: &'static Option<CopyTable>,
    start: *const u8,
    count: usize,
}

/// Takes a batch of elements at a time, and one run of all those at a time. So the innermost loop
/// copies a constant number of bytes.
fn copy_runs(source: UntypedSource, out: Out<'_>) {
    let Some(table) = source.table else {
        unreachable!("the way was chosen for its table")
    };
    let from_stride = table.from_stride;
    let to_stride = table.to_stride;
    let batch_len = BATCH_BYTES / to_stride;
    for first in (0..source.count).step_by(batch_len) {
        let elements = batch_len.min(source.count - first);
        let batch_start = source.start.wrapping_add(first * from_stride);
        let batch = out.skip(first * to_stride).take(elements * to_stride);
        batch.zero();
        for run in table.runs() {
            let mut done = 0;
            while done < run.len {
                let mut from = batch_start.wrapping_add(run.from + done);
                let mut to = batch.as_ptr().wrapping_add(run.to + done);
                let mut left = elements;
                macro_rules! copy_the_largest_piece {
                    ($($size:literal)+) => {
                        match run.len - done {
                            $($size.. => {
                                while left > 0 {
                                    // SAFETY: the piece is inside a run of one element. So the
                                    // `CopySource` guarantees what is read, and the target is
                                    // inside `batch`, which is exclusive. Bytes need no alignment.
                                    unsafe { *(to as *mut [u8; $size]) = *(from as *const [u8; $size]) };
                                    from = from.wrapping_add(from_stride);
                                    to = to.wrapping_add(to_stride);
                                    left -= 1;
                                }
                                $size
                            })+
                            0 => unreachable!(),
                        }
                    };
                }
                done += copy_the_largest_piece!(128 64 32 16 12 8 4 2 1);
            }
        }
    }
    out.skip(source.count * to_stride).zero();
}
