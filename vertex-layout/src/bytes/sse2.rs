//! Faster ways for an assembled element to reach memory on x86-64, where SSE2 is always there.

use core::arch::asm;
use core::arch::x86_64::{__m128, _mm_sfence, _mm_stream_ps};

use bytemuck::{bytes_of, pod_read_unaligned};

use super::Out;
use super::assemble::{Assemble, Store};
use crate::GpuData;
use crate::bytes::Site;
use crate::convert::Kernel;

const VECTOR: usize = size_of::<__m128>();

/// Below this many bytes, read and written, the caches hold the output and are the faster way.
const LEAST_TO_STREAM: usize = 32 << 20;

#[inline(always)]
pub(super) fn run<T: GpuData, S: Site, K: Kernel>(job: Assemble<'_, T, S>) {
    // Streaming single words, or into pages that the system has yet to clear, is slower.
    if const { S::SIZE.is_multiple_of(VECTOR) }
        && !job.is_fresh
        && size_of_val(job.values) + job.out.len() >= LEAST_TO_STREAM
        && job.out.as_ptr().addr().is_multiple_of(VECTOR)
    {
        job.with::<K>(&Streaming);
    } else {
        job.with::<K>(&Vectors);
    }
}

/// Stores 16 bytes at a time. The number of stores is what limits a write that stays in the cache.
struct Vectors;

impl Store for Vectors {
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
struct Streaming;

impl Store for Streaming {
    #[inline(always)]
    fn store(&self, element: &[u8], out: Out<'_>) {
        for (vector, out) in element.chunks_exact(VECTOR).zip(out.chunks(VECTOR)) {
            // SAFETY: the chunk is 16 bytes long. `run` saw that the output is aligned and that each
            // element is whole vectors, and it drops `Streaming` before the output is touched again.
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
