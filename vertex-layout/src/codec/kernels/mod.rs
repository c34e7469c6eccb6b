//! What each processor does its own way, as a [`Kernel`]: the arithmetic under the float formats, and
//! copying many small elements. Every kernel gives the bits of the fallback.

mod fallback;
#[cfg(test)]
mod tests;

pub(crate) use fallback::Fallback;

use crate::layout::Runs;

// `Baseline` is the best kernel that the build's target is sure to have, and `run_fastest` runs a job
// with the best that this very processor has.
cfg_select! {
    all(target_arch = "x86_64", target_feature = "avx2", target_feature = "f16c") => {
        mod avx2;
        pub(crate) use {avx2::Avx2 as Baseline, run_baseline as run_fastest};
    }
    all(target_arch = "x86_64", feature = "std") => {
        mod avx2;
        pub(crate) use {Fallback as Baseline, avx2::run_fastest};
    }
    all(target_arch = "aarch64", target_feature = "neon", target_endian = "little") => {
        mod neon;
        pub(crate) use {neon::Neon as Baseline, run_baseline as run_fastest};
    }
    all(target_arch = "wasm32", target_feature = "simd128") => {
        mod simd128;
        pub(crate) use {run_baseline as run_fastest, simd128::Simd128 as Baseline};
    }
    _ => {
        pub(crate) use {Fallback as Baseline, run_baseline as run_fastest};
    }
}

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

    /// Copies the first of `count` elements by `R`'s runs, with zero between those, and returns how
    /// many. A kernel that has no faster way than field by field copies none.
    ///
    /// # Safety
    ///
    /// Each run of the `count` elements must be readable at `from`, and all of them writable at `to`.
    #[inline(always)]
    unsafe fn copy<R: Route>(_from: *const u8, _to: *mut u8, _count: usize) -> usize {
        0
    }
}

/// Runs as a type, so that a kernel can plan its instructions while compiling.
pub trait Route {
    const RUNS: &'static Option<Runs>;
}

/// A loop over a slice, to be compiled once for each kernel.
pub(crate) trait Job {
    type Output;

    fn run<K: Kernel>(self) -> Self::Output;
}

#[inline]
pub(crate) fn run_baseline<J: Job>(job: J) -> J::Output {
    job.run::<Baseline>()
}
