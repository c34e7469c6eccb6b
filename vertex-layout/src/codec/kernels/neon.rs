//! The kernel for AArch64.

use core::arch::aarch64::*;
use core::mem::transmute;

use bytemuck::cast;

use super::Kernel;

/// This file is compiled only for a target that has NEON, which is all that the intrinsics ask.
pub(crate) struct Neon;

impl Kernel for Neon {
    #[inline(always)]
    fn to_halves(lanes: [f32; 4]) -> [u16; 4] {
        // SAFETY: see `Neon`. Four halves are four `u16`s.
        unsafe { transmute::<float16x4_t, [u16; 4]>(vcvt_f16_f32(cast(lanes))) }
    }

    #[inline(always)]
    fn from_halves(halves: [u16; 4]) -> [f32; 4] {
        // SAFETY: as above.
        cast(unsafe { vcvt_f32_f16(transmute::<[u16; 4], float16x4_t>(halves)) })
    }

    #[inline(always)]
    fn quantize(lanes: [f32; 4], least: f32, scale: [f32; 4]) -> [i32; 4] {
        // SAFETY: see `Neon`.
        cast(unsafe {
            // A NaN passes through to the conversion, which makes it 0.
            let clamped = vminq_f32(vmaxq_f32(cast(lanes), vdupq_n_f32(least)), vdupq_n_f32(1.0));
            vcvtnq_s32_f32(vmulq_f32(clamped, cast(scale)))
        })
    }

    #[inline(always)]
    fn dequantize(codes: [i32; 4], scale: [f32; 4]) -> [f32; 4] {
        // SAFETY: see `Neon`.
        cast(unsafe { vmaxq_f32(vdivq_f32(vcvtq_f32_s32(cast(codes)), cast(scale)), vdupq_n_f32(-1.0)) })
    }

    #[inline(always)]
    fn low_bytes(codes: [i32; 4]) -> [u8; 4] {
        // SAFETY: see `Neon`.
        let [bytes, _]: [[u8; 4]; 2] = cast(unsafe { vqtbl1_u8(cast(codes), vcreate_u8(0x0c08_0400)) });
        bytes
    }

    #[inline(always)]
    fn low_words(codes: [i32; 4]) -> [u16; 4] {
        // SAFETY: see `Neon`.
        cast(unsafe { vmovn_s32(cast(codes)) })
    }
}
