//! The fallback: the kernel for every processor. It has no branches, so that the compiler can
//! vectorise it with whatever the target has.

use super::Kernel;

#[derive(Clone, Copy)]
pub(crate) struct Fallback;

/// `array::map`, but certain to be inlined.
macro_rules! each_lane {
    ($lane:ident => $value:expr) => {
        [
            each_lane!($lane = 0, $value),
            each_lane!($lane = 1, $value),
            each_lane!($lane = 2, $value),
            each_lane!($lane = 3, $value),
        ]
    };
    ($lane:ident = $index:literal, $value:expr) => {{
        let $lane = $index;
        $value
    }};
}

impl Kernel for Fallback {
    #[inline(always)]
    fn detect() -> Option<Self> {
        Some(Self)
    }

    #[inline(always)]
    fn pack_halves(self, lanes: [f32; 4]) -> [u16; 4] {
        each_lane!(i => to_half(lanes[i]))
    }

    #[inline(always)]
    fn unpack_halves(self, halves: [u16; 4]) -> [f32; 4] {
        each_lane!(i => from_half(halves[i]))
    }

    #[inline(always)]
    fn quantize(self, lanes: [f32; 4], least: f32, scale: [f32; 4]) -> [i32; 4] {
        each_lane!(i => round(clamp(lanes[i], least) * scale[i]))
    }

    #[inline(always)]
    fn dequantize(self, codes: [i32; 4], scale: [f32; 4]) -> [f32; 4] {
        each_lane!(i => at_least(codes[i] as f32 / scale[i], -1.0))
    }

    #[inline(always)]
    fn low_bytes(self, codes: [i32; 4]) -> [u8; 4] {
        each_lane!(i => codes[i] as u8)
    }

    #[inline(always)]
    fn low_words(self, codes: [i32; 4]) -> [u16; 4] {
        each_lane!(i => codes[i] as u16)
    }
}

/// This is one instruction. `f32::max` takes several, because it must handle a NaN on either side.
#[inline(always)]
fn at_least(x: f32, least: f32) -> f32 {
    if x > least { x } else { least }
}

#[inline(always)]
fn at_most(x: f32, most: f32) -> f32 {
    if x < most { x } else { most }
}

#[inline(always)]
fn clamp(x: f32, least: f32) -> f32 {
    let number = if x.is_nan() { 0.0 } else { x };
    at_most(at_least(number, least), 1.0)
}

/// Near 1.5 × 2²³ floats are 1 apart, so adding it rounds, with ties to even.
pub(super) const SHIFT: f32 = 12_582_912.0;

#[inline(always)]
fn round(x: f32) -> i32 {
    (x + SHIFT).to_bits().wrapping_sub(SHIFT.to_bits()) as i32
}

pub(super) const EXPONENT: u32 = 0x7f80_0000;
/// The mantissa bits that an `f32` has and a half lacks.
pub(super) const EXTRA_BITS: u32 = 13;
/// 2⁻¹⁴, the least normal half. Below it, halves stay as far apart as they are there.
pub(super) const LEAST_NORMAL: f32 = 1.0 / 16384.0;

#[inline(always)]
fn to_half(x: f32) -> u16 {
    // 2¹⁶ would be the half after the largest, and has the bits of infinity.
    let size = at_most(x.abs(), 65536.0);
    let exponent = at_least(size, LEAST_NORMAL).to_bits() & EXPONENT;
    // Floats that are 2¹³ times larger are as far apart as halves are here. So adding one rounds to
    // a half, and the change in its bits counts the halves that `size` spans.
    let anchor = f32::from_bits(exponent + (EXTRA_BITS << 23));
    let steps = (anchor + size).to_bits() - anchor.to_bits();
    let number = ((exponent - LEAST_NORMAL.to_bits()) >> EXTRA_BITS) + steps;
    let quiet_payload = 0x200 | ((x.to_bits() >> EXTRA_BITS) & 0x3ff);
    let payload = if x.is_nan() { quiet_payload } else { 0 };
    let sign = (x.to_bits() >> 16) & 0x8000;
    (sign | number | payload) as u16
}

#[inline(always)]
fn from_half(half: u16) -> f32 {
    let size = i32::from(half & 0x7fff);
    let widened = (size as u32) << EXTRA_BITS;
    let subnormal = (size as f32 * (LEAST_NORMAL / 1024.0)).to_bits();
    let normal = widened + ((127 - 15) << 23);
    let finite = if size < 0x400 { subnormal } else { normal };
    let special = if size >= 0x7c00 { EXPONENT } else { 0 };
    let quiet = if size > 0x7c00 { 1 << 22 } else { 0 };
    let sign = u32::from(half & 0x8000) << 16;
    f32::from_bits(sign | finite | special | quiet)
}
