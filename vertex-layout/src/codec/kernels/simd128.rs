//! The kernel for wasm with `simd128`. It has no instructions for halves, so those follow the
//! fallback's steps, four lanes at once.

use core::arch::wasm32::*;

use bytemuck::cast;

use super::Kernel;
use super::fallback::{EXPONENT, EXTRA_BITS, LEAST_NORMAL, SHIFT};

pub(crate) use Simd128 as Simd;

#[derive(Clone, Copy)]
pub(crate) struct Simd128;

impl Kernel for Simd128 {
    #[inline(always)]
    fn detect() -> Option<Self> {
        Some(Self)
    }

    #[inline(always)]
    fn pack_halves(self, floats: [f32; 4]) -> [u16; 4] {
        let x: v128 = cast(floats);
        let absolute = v128_and(x, u32x4_splat(!0 >> 1));
        // Floats without a sign compare as their bits do, and a NaN is the largest.
        let size = i32x4_min(absolute, f32x4_splat(65536.0));
        let normal_size = i32x4_max(size, f32x4_splat(LEAST_NORMAL));
        let exponent = v128_and(normal_size, u32x4_splat(EXPONENT));
        let anchor = i32x4_add(exponent, u32x4_splat(EXTRA_BITS << 23));
        let steps = i32x4_sub(f32x4_add(anchor, size), anchor);
        let half_exponent = i32x4_sub(exponent, f32x4_splat(LEAST_NORMAL));
        let mut half = i32x4_add(u32x4_shr(half_exponent, EXTRA_BITS), steps);
        let is_nan = f32x4_ne(x, x);
        if v128_any_true(is_nan) {
            let payload = v128_and(u32x4_shr(x, EXTRA_BITS), u32x4_splat(0x3ff));
            let quiet_payload = v128_or(payload, u32x4_splat(0x200));
            half = v128_or(half, v128_and(quiet_payload, is_nan));
        }
        let sign = u32x4_shr(v128_xor(x, absolute), 16);
        self.low_words(cast(v128_or(half, sign)))
    }

    #[inline(always)]
    fn unpack_halves(self, halves: [u16; 4]) -> [f32; 4] {
        let half = u32x4_extend_low_u16x8(u64x2_splat(cast(halves)));
        let size = v128_and(half, u32x4_splat(0x7fff));
        let subnormal = f32x4_mul(
            f32x4_convert_i32x4(size),
            f32x4_splat(LEAST_NORMAL / 1024.0),
        );
        let normal = i32x4_add(i32x4_shl(size, EXTRA_BITS), u32x4_splat((127 - 15) << 23));
        let finite = v128_bitselect(subnormal, normal, i32x4_lt(size, u32x4_splat(0x400)));
        let special = v128_and(i32x4_gt(size, u32x4_splat(0x7bff)), u32x4_splat(EXPONENT));
        let quiet = v128_and(i32x4_gt(size, u32x4_splat(0x7c00)), u32x4_splat(1 << 22));
        let sign = i32x4_shl(v128_xor(half, size), 16);
        cast(v128_or(v128_or(sign, finite), v128_or(special, quiet)))
    }

    #[inline(always)]
    fn quantize(self, floats: [f32; 4], least: f32, scale: [f32; 4]) -> [i32; 4] {
        let x: v128 = cast(floats);
        // `pmax` gives its first operand for a NaN, which is right already if that is 0.
        let x = if least == 0.0 {
            x
        } else {
            v128_and(x, f32x4_eq(x, x))
        };
        let clamped = f32x4_pmin(f32x4_splat(1.0), f32x4_pmax(f32x4_splat(least), x));
        let shifted = f32x4_add(f32x4_mul(clamped, cast(scale)), f32x4_splat(SHIFT));
        cast(i32x4_sub(shifted, f32x4_splat(SHIFT)))
    }

    #[inline(always)]
    fn dequantize(self, codes: [i32; 4], scale: [f32; 4]) -> [f32; 4] {
        let floats = f32x4_div(f32x4_convert_i32x4(cast(codes)), cast(scale));
        cast(f32x4_pmax(floats, f32x4_splat(-1.0)))
    }

    #[inline(always)]
    fn low_bytes(self, codes: [i32; 4]) -> [u8; 4] {
        let byte_indices = u32x4_splat(0x0c08_0400);
        let gathered = u8x16_swizzle(cast(codes), byte_indices);
        cast(u32x4_extract_lane::<0>(gathered))
    }

    #[inline(always)]
    fn low_words(self, codes: [i32; 4]) -> [u16; 4] {
        let byte_indices = u64x2_splat(0x0d0c_0908_0504_0100);
        let gathered = u8x16_swizzle(cast(codes), byte_indices);
        cast(u64x2_extract_lane::<0>(gathered))
    }
}
