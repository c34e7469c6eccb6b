//! Faster ways for an assembled element to reach memory on x86-64, where SSE2 is always there.

use core::arch::asm;
use core::arch::x86_64::{__m128, _mm_sfence, _mm_stream_ps};

use bytemuck::{bytes_of, pod_read_unaligned};

use super::Store;
use crate::codec::Out;

const VECTOR: usize = size_of::<__m128>();

/// Below this many bytes, read and written, the caches hold the output and are the faster way.
const LEAST_TO_STREAM: usize = 32 << 20;

/// Stores 16 bytes at a time. The number of stores is what limits a write that stays in the cache.
pub(crate) struct Cached;

impl Store for Cached {
    #[inline(always)]
    fn store(&self, element: &[u8], out: Out<'_>) {
        let mut done = 0;
        while element.len() - done >= VECTOR {
            let mut vector: __m128 = pod_read_unaligned(&element[done..done + VECTOR]);
            // Left alone, LLVM splits the vector into its fields again and stores each by itself.
            // SAFETY: the assembly is empty.
            unsafe { asm!("/* {} */", inout(xmm_reg) vector, options(pure, nomem, nostack, preserves_flags)) };
            out.put(done, bytes_of(&vector));
            done += VECTOR;
        }
        out.put(done, &element[done..]);
    }
}

/// Stores past the caches, which saves reading each line of the output before it is overwritten.
pub(crate) struct Streaming(());

impl Streaming {
    /// For elements of `size` bytes that fill `out`, from `input` bytes. Streaming single words is
    /// slower, and so is streaming into fresh pages, which the system has yet to clear.
    #[inline(always)]
    pub(crate) fn if_faster(size: usize, input: usize, out: Out<'_>, is_fresh: bool) -> Option<Self> {
        let is_whole = size.is_multiple_of(VECTOR) && out.as_ptr().addr().is_multiple_of(VECTOR);
        if is_whole && !is_fresh && input + out.len() >= LEAST_TO_STREAM { Some(Self(())) } else { None }
    }
}

impl Store for Streaming {
    #[inline(always)]
    fn store(&self, element: &[u8], out: Out<'_>) {
        for (vector, out) in element.chunks_exact(VECTOR).zip(out.chunks(VECTOR)) {
            // SAFETY: the chunk is 16 bytes long. `if_faster` saw that the output is aligned and
            // that each element is whole vectors, and `drop` comes before the output is touched again.
            unsafe { _mm_stream_ps(out.as_ptr().cast(), pod_read_unaligned(vector)) };
        }
    }
}

/// Orders the stores before whatever follows, even if a user's `to_repr` panics.
impl Drop for Streaming {
    #[inline(always)]
    fn drop(&mut self) {
        // SAFETY: every x86-64 processor has the instruction.
        unsafe { _mm_sfence() };
    }
}
