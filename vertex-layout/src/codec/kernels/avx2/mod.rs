//! The kernel for x86-64 processors with AVX2 and F16C.

// A debug build copies by a table, and would only spend time on planning these loads.
#[cfg(not(debug_assertions))]
mod masked;

use core::arch::x86_64::*;

use bytemuck::cast;

use super::Kernel;

/// Runs `job` with this kernel if the processor can, and otherwise with the fallback.
#[cfg(not(all(target_feature = "avx2", target_feature = "f16c")))]
#[inline]
pub(crate) fn run_fastest<J: super::Job>(job: J) -> J::Output {
    /// The job's whole loop is inlined here, and so is compiled for these features too.
    #[target_feature(enable = "avx2,f16c")]
    fn run<J: super::Job>(job: J) -> J::Output {
        job.run::<Avx2>()
    }

    if std::is_x86_feature_detected!("avx2") && std::is_x86_feature_detected!("f16c") {
        // SAFETY: both features were just detected.
        unsafe { run(job) }
    } else {
        super::run_baseline(job)
    }
}

/// Named only where the features were detected, or where the build's target has them. So none of its
/// methods can be reached without them.
pub(crate) struct Avx2;

impl Kernel for Avx2 {
    #[cfg(not(debug_assertions))]
    #[inline(always)]
    unsafe fn copy<R: super::Route>(from: *const u8, to: *mut u8, count: usize) -> usize {
        // SAFETY: see `Avx2`. The rest is the caller's promise.
        unsafe { masked::copy::<R>(from, to, count) }
    }

    #[inline(always)]
    fn to_halves(lanes: [f32; 4]) -> [u16; 4] {
        // SAFETY: see `Avx2`.
        cast(unsafe { _mm_cvtsi128_si64(_mm_cvtps_ph::<_MM_FROUND_TO_NEAREST_INT>(cast(lanes))) })
    }

    #[inline(always)]
    fn from_halves(halves: [u16; 4]) -> [f32; 4] {
        // SAFETY: see `Avx2`.
        cast(unsafe { _mm_cvtph_ps(_mm_cvtsi64_si128(cast(halves))) })
    }

    #[inline(always)]
    fn quantize(lanes: [f32; 4], least: f32, scale: [f32; 4]) -> [i32; 4] {
        let x: __m128 = cast(lanes);
        // SAFETY: see `Avx2`.
        cast(unsafe {
            // `max` gives its second operand for a NaN, which is right already if that is 0.
            let x = if least == 0.0 { x } else { _mm_and_ps(x, _mm_cmpord_ps(x, x)) };
            let clamped = _mm_min_ps(_mm_max_ps(x, _mm_set1_ps(least)), _mm_set1_ps(1.0));
            _mm_cvtps_epi32(_mm_mul_ps(clamped, cast(scale)))
        })
    }

    #[inline(always)]
    fn dequantize(codes: [i32; 4], scale: [f32; 4]) -> [f32; 4] {
        // SAFETY: see `Avx2`.
        cast(unsafe { _mm_max_ps(_mm_div_ps(_mm_cvtepi32_ps(cast(codes)), cast(scale)), _mm_set1_ps(-1.0)) })
    }

    #[inline(always)]
    fn low_bytes(codes: [i32; 4]) -> [u8; 4] {
        // SAFETY: see `Avx2`.
        cast(unsafe { _mm_cvtsi128_si32(_mm_shuffle_epi8(cast(codes), _mm_set1_epi32(0x0c08_0400))) })
    }

    #[inline(always)]
    fn low_words(codes: [i32; 4]) -> [u16; 4] {
        // SAFETY: see `Avx2`.
        cast(unsafe { _mm_cvtsi128_si64(_mm_shuffle_epi8(cast(codes), _mm_set1_epi64x(0x0d0c_0908_0504_0100))) })
    }
}
