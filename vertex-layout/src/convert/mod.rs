//! Converts floats to and from vertex formats.
//!
//! What a format means is written once, in `formats`. The arithmetic under it is a [`Kernel`]: the
//! portable one, or one with vector instructions that gives the same bits.

#[cfg(all(target_arch = "x86_64", feature = "std"))]
mod avx2;
mod formats;
mod portable;
#[cfg(test)]
mod tests;

pub(crate) use formats::{Conversion, decode, encode};
pub(crate) use portable::Portable;

use crate::bytes::Site;

/// Arithmetic on four lanes at once.
pub trait Kernel {
    /// Rounds to the nearest half, ties to even. A NaN keeps its top bits, and becomes quiet.
    fn to_halves(lanes: [f32; 4]) -> [u16; 4];
    /// Exact, but a NaN becomes quiet.
    fn from_halves(halves: [u16; 4]) -> [f32; 4];
    /// Turns NaN into 0, clamps to `least..=1`, scales, and rounds to nearest with ties to even.
    fn quantize(lanes: [f32; 4], least: f32, scale: [f32; 4]) -> [i32; 4];
    /// Divides by `scale`, and raises the result to at least -1.
    fn dequantize(codes: [i32; 4], scale: [f32; 4]) -> [f32; 4];
    /// The low byte of each code.
    fn low_bytes(codes: [i32; 4]) -> [u8; 4];
    /// The low two bytes of each code.
    fn low_words(codes: [i32; 4]) -> [u16; 4];
}

/// A loop over a slice, to be compiled once for each kernel.
pub(crate) trait Job {
    type Output;

    fn run<K: Kernel>(self) -> Self::Output;
}

/// Runs `job` with the best kernel that this processor has, if the type at `S` converts at all.
#[inline]
pub(crate) fn run_fastest<S: Site, J: Job>(job: J) -> J::Output {
    if const { S::TYPE.converts() } {
        #[cfg(all(target_arch = "x86_64", feature = "std"))]
        return avx2::run_if_available(job).unwrap_or_else(J::run::<Portable>);
    }
    job.run::<Portable>()
}
