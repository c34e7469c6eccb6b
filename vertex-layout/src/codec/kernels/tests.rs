//! Each kernel against the `half` crate's software conversion and the standard library's rounding.

use alloc::vec::Vec;

use half::f16;

use super::{Fallback, Kernel};

/// Each half, each tie between two halves, the floats either side of those, and random bits.
fn floats() -> Vec<f32> {
    let mut rng = fastrand::Rng::with_seed(16);
    let halves = (0..=u16::MAX).map(|bits| f16::from_bits(bits).to_f32_const());
    let ties = (0..0x7c00).map(|bits| {
        f32::midpoint(
            f16::from_bits(bits).to_f32_const(),
            f16::from_bits(bits + 1).to_f32_const(),
        )
    });
    let edges = [
        65520.0,
        f32::MAX,
        f32::MIN_POSITIVE,
        f32::from_bits(1),
        f32::from_bits(0x7f80_0001),
        0.5,
    ];
    let exact = halves
        .chain(ties)
        .chain(edges)
        .flat_map(|x| [x.next_down(), x, x.next_up()]);
    exact
        .chain((0..50_000).map(|_| f32::from_bits(rng.u32(..))))
        .collect()
}

fn assert_matches_the_reference(kernel: impl Kernel) {
    for x in floats() {
        let lanes = [x, -x, 1.0, x];
        assert_eq!(
            kernel.pack_halves(lanes),
            lanes.map(|x| f16::from_f32_const(x).to_bits()),
            "{x:e}"
        );
        for (least, scale) in [
            (0.0, [255.0, 65535.0, 3.0, 1023.0]),
            (-1.0, [127.0, 32767.0, 1.0, 511.0]),
        ] {
            // `as` turns a NaN into 0.
            let expected = [0, 1, 2, 3]
                .map(|i| (lanes[i].clamp(least, 1.0) * scale[i]).round_ties_even() as i32);
            let codes = kernel.quantize(lanes, least, scale);
            assert_eq!(codes, expected, "{x:e}");
            assert_eq!(kernel.low_bytes(codes), codes.map(|code| code as u8));
            assert_eq!(kernel.low_words(codes), codes.map(|code| code as u16));
        }
    }
    for bits in 0..=u16::MAX {
        let halves = [bits, 0, !bits, 1];
        assert_eq!(
            kernel.unpack_halves(halves).map(f32::to_bits),
            halves.map(|h| f16::from_bits(h).to_f32_const().to_bits())
        );
        let unsigned = f32::from(bits);
        let signed = f32::from(bits as i16);
        assert_eq!(
            kernel.dequantize(
                [bits.into(), (bits as i16).into(), -128, -2],
                [65535.0, 32767.0, 127.0, 1.0]
            ),
            [unsigned / 65535.0, (signed / 32767.0).max(-1.0), -1.0, -1.0]
        );
    }
}

#[test]
fn the_fallback_kernel_matches_the_reference() {
    assert_matches_the_reference(Fallback);
}

/// It fails on an x86-64 processor without AVX2 and F16C.
#[test]
#[cfg(any(feature = "std", not(target_arch = "x86_64"), target_feature = "f16c"))]
fn the_processors_own_kernel_matches_the_reference() {
    let kernel = super::Simd::detect().expect("the processor has the kernel's instructions");
    let has_own = cfg!(any(
        target_arch = "x86_64",
        target_arch = "aarch64",
        target_feature = "simd128"
    ));
    assert_eq!(
        !core::any::type_name_of_val(&kernel).ends_with("Fallback"),
        has_own
    );
    kernel.enable(|| assert_matches_the_reference(kernel));
}
