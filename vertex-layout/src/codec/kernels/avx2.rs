//! The kernel for x86-64 processors with AVX2 and F16C.

use core::arch::x86_64::*;

use bytemuck::cast;

use super::{Kernel, forward_to_functions};

pub(crate) use Avx2 as Simd;

#[derive(Clone, Copy)]
pub(crate) struct Avx2(());

impl Kernel for Avx2 {
    #[inline(always)]
    fn detect() -> Option<Self> {
        #[cfg(feature = "std")]
        let is_present =
            std::is_x86_feature_detected!("avx2") && std::is_x86_feature_detected!("f16c");
        #[cfg(not(feature = "std"))]
        let is_present = cfg!(all(target_feature = "avx2", target_feature = "f16c"));
        is_present.then_some(Self(()))
    }

    forward_to_functions!();
}

#[inline]
#[target_feature(enable = "avx2,f16c")]
fn enable<R>(work: impl FnOnce() -> R) -> R {
    work()
}

#[inline]
#[target_feature(enable = "avx2,f16c")]
fn pack_halves(lanes: [f32; 4]) -> [u16; 4] {
    let halves = _mm_cvtps_ph::<_MM_FROUND_TO_NEAREST_INT>(cast(lanes));
    cast(_mm_cvtsi128_si64(halves))
}

#[inline]
#[target_feature(enable = "avx2,f16c")]
fn unpack_halves(halves: [u16; 4]) -> [f32; 4] {
    let halves = _mm_cvtsi64_si128(cast(halves));
    cast(_mm_cvtph_ps(halves))
}

#[inline]
#[target_feature(enable = "avx2,f16c")]
fn quantize(lanes: [f32; 4], least: f32, scale: [f32; 4]) -> [i32; 4] {
    let x: __m128 = cast(lanes);
    // `max` gives its second operand for a NaN, which is already right if that is 0.
    let x = if least == 0.0 {
        x
    } else {
        _mm_and_ps(x, _mm_cmpord_ps(x, x))
    };
    let raised = _mm_max_ps(x, _mm_set1_ps(least));
    let clamped = _mm_min_ps(raised, _mm_set1_ps(1.0));
    let scaled = _mm_mul_ps(clamped, cast(scale));
    cast(_mm_cvtps_epi32(scaled))
}

#[inline]
#[target_feature(enable = "avx2,f16c")]
fn dequantize(codes: [i32; 4], scale: [f32; 4]) -> [f32; 4] {
    let floats = _mm_cvtepi32_ps(cast(codes));
    let scaled = _mm_div_ps(floats, cast(scale));
    cast(_mm_max_ps(scaled, _mm_set1_ps(-1.0)))
}

#[inline]
#[target_feature(enable = "avx2,f16c")]
fn low_bytes(codes: [i32; 4]) -> [u8; 4] {
    let byte_indices = _mm_set1_epi32(0x0c08_0400);
    let gathered = _mm_shuffle_epi8(cast(codes), byte_indices);
    cast(_mm_cvtsi128_si32(gathered))
}

#[inline]
#[target_feature(enable = "avx2,f16c")]
fn low_words(codes: [i32; 4]) -> [u16; 4] {
    let byte_indices = _mm_set1_epi64x(0x0d0c_0908_0504_0100);
    let gathered = _mm_shuffle_epi8(cast(codes), byte_indices);
    cast(_mm_cvtsi128_si64(gathered))
}
