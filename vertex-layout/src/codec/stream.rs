//! Stores a very large output past the caches, which saves reading each line of it before it is overwritten.

use core::arch::x86_64::{_MM_HINT_T0, _mm_prefetch, _mm_sfence, _mm_stream_ps};

use super::Out;

const VECTOR: usize = 16;
const LINE: usize = 64;
/// Short batches let the processor overlap the loads of one with the stores of the last.
const LEAST_BATCH: usize = 768;
/// How far ahead the values are prefetched, in bytes.
const AHEAD: usize = 4096;

#[repr(align(64))]
struct Buffer([u8; 4096]);

/// Whether [`write`] is faster than a plain write. For less, the caches hold the input and the output.
#[inline(always)]
pub(super) fn pays(out: Out<'_>) -> bool {
    out.len() >= 16 << 20
}

/// Has `fill` write each batch of values to a small buffer, and streams that to `out`. What is not whole, aligned
/// vectors is written directly.
pub(super) fn write<T>(mut values: &[T], stride: usize, mut out: Out<'_>, fill: fn(&[T], Out<'_>)) {
    let mut buffer = Buffer([0; 4096]);
    let sizes = LEAST_BATCH.div_ceil(stride)..=size_of::<Buffer>() / stride;
    let batch_of = |unit| sizes.clone().find(|elements| (elements * stride).is_multiple_of(unit));
    if let (Some(elements), 0) = (batch_of(LINE).or_else(|| batch_of(VECTOR)), out.as_ptr().addr() % VECTOR) {
        let (buffer, _fence) = (&mut buffer.0[..elements * stride], Fence);
        while let Some((batch, rest)) = values.split_at_checked(elements) {
            fill(batch, Out::new(buffer));
            copy_past_the_caches(buffer, out, rest.as_ptr().cast());
            (values, out) = (rest, out.skip(buffer.len()));
        }
    }
    fill(values, out);
}

/// Orders the streamed stores before whatever follows, even if a user's `to_repr` panics.
struct Fence;

impl Drop for Fence {
    fn drop(&mut self) {
        // SAFETY: this file is compiled only for a target that has SSE2.
        unsafe { _mm_sfence() };
    }
}

/// Meanwhile it prefetches the values after `next`. Otherwise loads and stores would take turns to wait for memory.
fn copy_past_the_caches(bytes: &[u8], out: Out<'_>, next: *const i8) {
    assert!(out.as_ptr().addr().is_multiple_of(VECTOR));
    for (index, (vector, out)) in bytes.chunks_exact(VECTOR).zip(out.take(bytes.len()).chunks(VECTOR)).enumerate() {
        // SAFETY: the target has SSE2, and a prefetch accepts any address. The chunk is 16 writable bytes, which the
        // assertion shows to be aligned. Nothing touches them again before the caller's `Fence` is dropped.
        unsafe {
            if index % (LINE / VECTOR) == 0 {
                _mm_prefetch::<_MM_HINT_T0>(next.wrapping_add(AHEAD + index * VECTOR));
            }
            _mm_stream_ps(out.as_ptr().cast(), bytemuck::pod_read_unaligned(vector));
        }
    }
}
