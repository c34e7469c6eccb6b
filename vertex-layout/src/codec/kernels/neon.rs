//! The kernel for AArch64.

use core::arch::aarch64::*;
use core::arch::asm;

use bytemuck::cast;

use super::{Kernel, forward_to_functions};

pub(crate) use Neon as Simd;

#[derive(Clone, Copy)]
pub(crate) struct Neon(());

impl Kernel for Neon {
    /// This file is compiled only for a target that has NEON.
    #[inline(always)]
    fn detect() -> Option<Self> {
        Some(Self(()))
    }

    forward_to_functions!();
}

#[inline]
#[target_feature(enable = "neon")]
fn enable<R>(work: impl FnOnce() -> R) -> R {
    work()
}

/// Runs one instruction from a vector register to another. Rust 1.87 has no intrinsics for halves.
macro_rules! instruction {
    ($text:literal, $input:expr => $output:ty) => {{
        let output: $output;
        // SAFETY: every NEON processor has these conversions, and they touch only the two
        // registers.
        unsafe { asm!($text, lateout(vreg) output, in(vreg) $input, options(pure, nomem, nostack)) };
        cast(output)
    }};
}

#[inline]
#[target_feature(enable = "neon")]
fn pack_halves(lanes: [f32; 4]) -> [u16; 4] {
    instruction!("fcvtn {0:v}.4h, {1:v}.4s", cast::<_, float32x4_t>(lanes) => uint16x4_t)
}

#[inline]
#[target_feature(enable = "neon")]
fn unpack_halves(halves: [u16; 4]) -> [f32; 4] {
    instruction!("fcvtl {0:v}.4s, {1:v}.4h", cast::<_, uint16x4_t>(halves) => float32x4_t)
}

#[inline]
#[target_feature(enable = "neon")]
fn quantize(lanes: [f32; 4], least: f32, scale: [f32; 4]) -> [i32; 4] {
    // A NaN passes through to the conversion, which makes it 0.
    let raised = vmaxq_f32(cast(lanes), vdupq_n_f32(least));
    let clamped = vminq_f32(raised, vdupq_n_f32(1.0));
    let scaled = vmulq_f32(clamped, cast(scale));
    cast(vcvtnq_s32_f32(scaled))
}

#[inline]
#[target_feature(enable = "neon")]
fn dequantize(codes: [i32; 4], scale: [f32; 4]) -> [f32; 4] {
    let floats = vcvtq_f32_s32(cast(codes));
    let scaled = vdivq_f32(floats, cast(scale));
    cast(vmaxq_f32(scaled, vdupq_n_f32(-1.0)))
}

#[inline]
#[target_feature(enable = "neon")]
fn low_bytes(codes: [i32; 4]) -> [u8; 4] {
    let [bytes, _]: [[u8; 4]; 2] = cast(vqtbl1_u8(cast(codes), vcreate_u8(0x0c08_0400)));
    bytes
}

#[inline]
#[target_feature(enable = "neon")]
fn low_words(codes: [i32; 4]) -> [u16; 4] {
    cast(vmovn_s32(cast(codes)))
}
