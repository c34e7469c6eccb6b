//! The arithmetic under the float formats, as a [`Kernel`]: the fallback, or one with vector
//! instructions that gives the same bits.

#[cfg(all(target_arch = "x86_64", feature = "std"))]
mod avx2;
mod fallback;
#[cfg(test)]
mod tests;

pub(crate) use fallback::Fallback;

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

/// Runs `job` with the best kernel that this processor has.
#[inline]
pub(crate) fn run_fastest<J: Job>(job: J) -> J::Output {
    cfg_select! {
        all(target_arch = "x86_64", feature = "std") => avx2::run_if_available(job).unwrap_or_else(J::run::<Fallback>),
        _ => job.run::<Fallback>(),
    }
}
