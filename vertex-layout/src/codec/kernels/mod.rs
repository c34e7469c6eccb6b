//! The arithmetic under the float formats, with one [`Kernel`] for each processor. They all give
//! the same bits.

mod fallback;
#[cfg(test)]
mod tests;

#[cfg_attr(target_arch = "x86_64", path = "avx2.rs")]
#[cfg_attr(
    all(
        target_arch = "aarch64",
        target_feature = "neon",
        target_endian = "little"
    ),
    path = "neon.rs"
)]
#[cfg_attr(
    all(target_arch = "wasm32", target_feature = "simd128"),
    path = "simd128.rs"
)]
mod processor;

use super::Out;
use super::formats::Conversion;
pub(super) use fallback::Fallback;
pub(super) use processor::Simd;

/// Arithmetic on four lanes at once. A value of the type proves that the processor has its
/// instructions.
pub trait Kernel: Copy {
    /// Whether the kernel has to see every float that is converted. Only `check_ranges` has one
    /// that does.
    const INSPECTS: bool = false;

    /// With `INSPECTS`, this is called before the floats in `host` are converted into `out`.
    fn inspect(self, _conversion: Conversion, _host: &[u8], _out: Out<'_>) {}

    /// The kernel, if this processor can run it.
    fn detect() -> Option<Self>;

    /// Calls `work`, compiled with the kernel's instructions.
    #[inline(always)]
    fn enable<R>(self, work: impl FnOnce() -> R) -> R {
        work()
    }

    /// Rounds to the nearest half, ties to even. A NaN keeps its top bits, and becomes quiet.
    fn pack_halves(self, lanes: [f32; 4]) -> [u16; 4];
    /// Exact, but a NaN becomes quiet.
    fn unpack_halves(self, halves: [u16; 4]) -> [f32; 4];
    /// Turns NaN into 0, clamps to `least..=1`, scales, and rounds to nearest with ties to even.
    fn quantize(self, lanes: [f32; 4], least: f32, scale: [f32; 4]) -> [i32; 4];
    /// Divides by `scale`, and raises the result to at least -1.
    fn dequantize(self, codes: [i32; 4], scale: [f32; 4]) -> [f32; 4];
    /// The low byte of each code.
    fn low_bytes(self, codes: [i32; 4]) -> [u8; 4];
    /// The low two bytes of each code.
    fn low_words(self, codes: [i32; 4]) -> [u16; 4];
}

/// Implements the arithmetic of [`Kernel`] with the module's functions of the same names, which
/// have `#[target_feature]`.
#[allow(unused_macros, reason = "some processors have no kernel that needs it")]
macro_rules! forward_to_functions {
    () => {
        forward_to_functions! {
            pack_halves(lanes: [f32; 4]) -> [u16; 4],
            unpack_halves(halves: [u16; 4]) -> [f32; 4],
            quantize(lanes: [f32; 4], least: f32, scale: [f32; 4]) -> [i32; 4],
            dequantize(codes: [i32; 4], scale: [f32; 4]) -> [f32; 4],
            low_bytes(codes: [i32; 4]) -> [u8; 4],
            low_words(codes: [i32; 4]) -> [u16; 4],
            enable<R>(work: impl FnOnce() -> R) -> R,
        }
    };
    ($($name:ident$(<$generic:ident>)?($($argument:ident: $ty:ty),+) -> $output:ty,)+) => {$(
        #[inline(always)]
        fn $name$(<$generic>)?(self, $($argument: $ty),+) -> $output {
            // SAFETY: the function needs only its target features. `self` comes from `detect`,
            // which saw them.
            unsafe { $name($($argument),+) }
        }
    )+};
}
#[allow(unused_imports, reason = "as above")]
use forward_to_functions;
