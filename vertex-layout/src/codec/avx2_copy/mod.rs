//! Follows a [`CopyTable`](super::copy_table::CopyTable) with AVX2, 32 bytes of output at a time.
//!
//! # The problem
//!
//! Field by field, a `[f32; 3]` and its padding take two or three small stores, and a processor
//! makes only one or two stores in a cycle, whatever their size. Such a loop takes nearly twice as
//! long as `memcpy`. The compiler does not widen the stores itself, because neighbouring fields
//! move by different distances.
//!
//! # The trick
//!
//! A register has eight lanes of one 4-byte word each. Three instructions turn consecutive words of
//! the source into a part of the output: a load, a permutation that moves each wanted word to its
//! lane, and a mask that clears the other lanes. Usually that is a whole store, in which the
//! padding is zero. If the store needs words that are further apart, it is the `or` of several such
//! parts.
//!
//! For example, these `[f32; 3]`s each get a word of padding:
//!
//! ```text
//! source                     a0 a1 a2 b0 b1 b2 c0 c1 c2 d0 d1 d2
//!
//! load from word 0           a0 a1 a2 b0 b1 b2 c0 c1
//! order 0 1 2 _ 3 4 5 _      a0 a1 a2 ?  b0 b1 b2 ?
//! mask, and store            a0 a1 a2 0  b0 b1 b2 0
//!
//! load from word 4           b1 b2 c0 c1 c2 d0 d1 d2
//! order 2 3 4 _ 5 6 7 _      c0 c1 c2 ?  d0 d1 d2 ?
//! mask, and store            c0 c1 c2 0  d0 d1 d2 0
//! ```
//!
//! The second load cannot start at `c0`, because it would then run past `d2`, which may end the
//! slice. Rust does not allow reading that, or a struct's own padding, even if a mask clears it
//! afterwards. So a load starts early enough, or is narrow enough, to cover only the fields' bytes.
//! The narrowest is one byte, which turns a `bool` into a word.
//!
//! As the example shows, one store may serve several elements. So elements are copied in groups
//! that fill whole stores, and the caller copies those that are left over. `plan` works out the
//! loads of one group at compile time, and this file runs them.

mod plan;

use core::arch::x86_64::*;

use bytemuck::{bytes_of, cast};

use super::copy_table::CopySource;
use super::kernels::Simd;
use super::{Encode, Kernel, Out, Placement};
use plan::{Group, LANES, Load, STORE};

/// An output of this size is written with non-temporal stores, which bypass the caches. That saves
/// reading each line of it before it is overwritten.
pub(super) const LEAST_TO_STREAM: usize = 16 << 20;
/// A slice of more elements than this is worth an extra group to align its stores.
const MOST_TO_LEAVE_UNALIGNED: usize = 128;

const LOADS_IN_A_BLOCK: usize = 16;

/// Repeats `body` for each index in a block. With a constant index each load is a constant, and
/// LLVM does not always unroll a loop.
macro_rules! unrolled {
    (|$index:ident in LOADS_IN_A_BLOCK| $body:expr) => {
        unrolled!($index $body, 0 1 2 3 4 5 6 7 8 9 10 11 12 13 14 15);
    };
    ($index:ident $body:expr, $($value:literal)+) => {$(
        let $index: usize = $value;
        $body;
    )+};
}

impl<T: Encode, P: Placement, const IS_READING: bool> CopySource<'_, T, P, IS_READING> {
    const GROUP: &'static Option<Group> = &Group::best(Self::TABLE);
    const LOADS: usize = match Self::GROUP {
        Some(group) => group.len,
        None => 0,
    };

    #[inline(always)]
    fn group(&self) -> &'static Option<Group> {
        Self::GROUP
    }

    /// Runs the loads of one group. They go in blocks, so that rustc generates no code for the
    /// blocks that a small type does not have.
    #[inline(always)]
    fn copy_group<const STREAMS: bool>(&self, start: GroupStart, out: Out<'_>) {
        let mut vector = cast([0; LANES]);
        macro_rules! run_blocks {
            ($($block:literal)+) => {
                const { assert!([$($block),+].len() * LOADS_IN_A_BLOCK >= Self::LOADS) };
                $(if const { Self::LOADS.div_ceil(LOADS_IN_A_BLOCK) > $block } {
                    self.run_block::<STREAMS, $block>(start, &mut vector, out);
                })+
            };
        }
        run_blocks!(0 1 2 3 4 5 6 7);
    }

    #[inline(always)]
    fn run_block<const STREAMS: bool, const BLOCK: usize>(
        &self,
        start: GroupStart,
        vector: &mut __m256,
        out: Out<'_>,
    ) {
        let Some(group) = Self::GROUP else { return };
        let first = BLOCK * LOADS_IN_A_BLOCK;
        unrolled!(|load in LOADS_IN_A_BLOCK| if first + load < Self::LOADS {
            group.loads[first + load].run::<STREAMS>(start, vector, out);
        });
    }
}

/// Copies the first elements, zeroes their padding, and returns how many. The caller copies
/// the rest, which are all of them if the processor lacks AVX2 or the table does not fit this way.
///
/// With `STREAMS`, it stores past the caches if the stores can be aligned.
#[inline(always)]
pub(super) fn copy<T: Encode, P: Placement, const IS_READING: bool, const STREAMS: bool>(
    source: CopySource<'_, T, P, IS_READING>,
    out: Out<'_>,
) -> usize {
    let Some(group) = source.group() else {
        return 0;
    };
    let Some(kernel) = Simd::detect() else {
        return 0;
    };

    // Aligned stores are faster, so a long slice is copied from its first element whose output is
    // aligned. One extra group covers the elements before that, and writes a few others twice.
    let stride = group.to_stride / group.elements;
    let mut first = 0;
    if source.count() > MOST_TO_LEAVE_UNALIGNED {
        first = (0..group.elements)
            .find(|element| is_aligned(out, element * stride))
            .unwrap_or(0);
    }
    if first > 0 {
        copy_groups::<T, P, IS_READING, false>(source.part(0..group.elements), out, kernel);
    }
    let source = source.part(first..source.count());
    let out = out.skip(first * stride);

    if STREAMS && is_aligned(out, 0) && group.to_stride.is_multiple_of(STORE) {
        let done = copy_groups::<T, P, IS_READING, STREAMS>(source, out, kernel);
        // SAFETY: the target has SSE2. This orders the streamed stores before any other access to
        // those bytes.
        unsafe { _mm_sfence() };
        return first + done;
    }
    first + copy_groups::<T, P, IS_READING, false>(source, out, kernel)
}

#[inline(always)]
fn is_aligned(out: Out<'_>, offset: usize) -> bool {
    let address = out.as_ptr().addr() + offset;
    address.is_multiple_of(STORE)
}

/// Copies all whole groups, and returns the number of elements in them.
#[inline(always)]
fn copy_groups<T: Encode, P: Placement, const IS_READING: bool, const STREAMS: bool>(
    source: CopySource<'_, T, P, IS_READING>,
    out: Out<'_>,
    kernel: Simd,
) -> usize {
    kernel.enable(
        #[inline(always)]
        move || {
            let Some(group) = source.group() else {
                return 0;
            };
            let groups = source.count() / group.elements;
            let out = out.take(groups * group.to_stride);
            for (index, out) in out.chunks(group.to_stride).enumerate() {
                let start = GroupStart {
                    address: source.start().wrapping_add(index * group.from_stride),
                    _kernel: kernel,
                };
                source.copy_group::<STREAMS>(start, out);
            }
            groups * group.elements
        },
    )
}

/// The start of a whole group in the `CopySource` that the loads were planned for.
#[derive(Clone, Copy)]
struct GroupStart {
    address: *const u8,
    /// Proof that the processor has AVX2.
    _kernel: Simd,
}

impl Load {
    /// Adds the loaded words to `vector`, and stores that if it is complete.
    #[inline(always)]
    fn run<const STREAMS: bool>(&self, start: GroupStart, vector: &mut __m256, out: Out<'_>) {
        let from = start.address.wrapping_add(self.from);
        let mut words = [0_u32; LANES];
        // SAFETY: the plan has only loads of bytes that the `CopySource` guarantees, and none is
        // larger than `words`. Bytes need no alignment. The kernel proves that the processor has
        // AVX2.
        unsafe {
            from.copy_to_nonoverlapping(words.as_mut_ptr().cast(), self.len);
            let ordered = _mm256_permutevar8x32_ps(cast(words), cast(self.order));
            let kept = _mm256_and_ps(ordered, cast(self.mask));
            *vector = _mm256_or_ps(*vector, kept);
        }
        let Some(store) = &self.store else { return };
        let out = out.skip(store.to);
        if STREAMS {
            // SAFETY: the processor has AVX2, and `take` shows that the 32 bytes are writable.
            // `copy` streams only if every store is aligned, and ends with a fence.
            unsafe { _mm256_stream_ps(out.take(STORE).as_ptr().cast(), *vector) };
        } else {
            out.put(&bytes_of(vector)[..store.len]);
        }
        *vector = cast([0; LANES]);
    }
}
