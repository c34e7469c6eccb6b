//! The `format` option: which bytes a float becomes, and which float comes back.

use vertex_layout::__private::write_bytes_portably;
use vertex_layout::{BufferObject, VertexObject, f16, from_bytes, to_bytes};

use crate::support::{bytes_of, read_back};

/// A struct of one field, and so a way to convert one value.
macro_rules! one {
    ($($name:ident: $ty:ty as $format:ident;)+) => {$(
        #[derive(VertexObject, Debug, PartialEq)]
        #[layout(packed)]
        struct $name(#[layout(format = $format)] $ty);
    )+};
}

/// The bytes, which the vector path and the portable path must agree on.
fn both_ways<T: BufferObject>(values: &[T]) -> Vec<u8> {
    let mut portable = vec![0xff; values.len() * T::SIZE];
    write_bytes_portably(values, &mut portable).unwrap();
    assert_eq!(to_bytes(values), portable);
    portable
}

/// Checks the first component that each float becomes, by each route.
macro_rules! edges {
    ($($test:ident: $ty:ty as $format:ident in $code:ty { $($float:expr => $expected:expr,)+ })+) => {$(
        #[test]
        fn $test() {
            one!(One: $ty as $format;);
            for (float, expected) in [$(($float, $expected)),+] {
                let bytes = both_ways(&[One(float)]);
                assert_eq!(bytemuck::pod_read_unaligned::<$code>(&bytes[..size_of::<$code>()]), expected, "{float:e}");
                assert_eq!(bytemuck::bytes_of(&One(float).to_padded()), bytes);
            }
        }
    )+};
}

edges! {
    unorm8_at_the_edges: f32 as Unorm8 in u8 {
        f32::NAN => 0, -f32::NAN => 0, f32::INFINITY => 255, f32::NEG_INFINITY => 0, -0.0 => 0, 1e-45 => 0,
        -0.3 => 0, 1.0 => 255, 1.001 => 255, f32::MAX => 255,
        0.5 => 128, 0.5 / 255.0 => 0, 2.5 / 255.0 => 2, 3.5 / 255.0 => 4,
    }
    snorm8_at_the_edges: f32 as Snorm8 in i8 {
        f32::NAN => 0, f32::INFINITY => 127, f32::NEG_INFINITY => -127, -0.0 => 0, -1e-45 => 0,
        -1.0 => -127, -2.0 => -127, 1.0 => 127, 0.5 => 64, -0.5 => -64, 2.5 / 127.0 => 2, -2.5 / 127.0 => -2,
    }
    unorm16_at_the_edges: f32 as Unorm16 in u16 {
        f32::NAN => 0, f32::INFINITY => 65535, -1.0 => 0, 1.0 => 65535, 0.5 => 32768, 0.25 => 16384,
    }
    snorm16_at_the_edges: f32 as Snorm16 in i16 {
        f32::NAN => 0, f32::NEG_INFINITY => -32767, -1.0 => -32767, 7.0 => 32767, 0.5 => 16384, -0.5 => -16384,
    }
    halves_at_the_edges: f32 as Float16 in u16 {
        f32::NAN => 0x7e00, f32::INFINITY => 0x7c00, f32::NEG_INFINITY => 0xfc00, -0.0 => 0x8000, 1.0 => 0x3c00,
        65504.0 => 0x7bff, 65519.9 => 0x7bff, 65520.0 => 0x7c00, -1e10 => 0xfc00,
        2049.0 => 0x6800, 2051.0 => 0x6802,
        1.0 / 16_777_216.0 => 1, 0.5 / 16_777_216.0 => 0, 1.5 / 16_777_216.0 => 2, 1023.0 / 16_777_216.0 => 0x3ff,
        -1e-45 => 0x8000,
    }
    a_double_is_rounded_to_a_half_only_once: f64 as Float16 in u16 {
        2_049.000_000_001_f64 => 0x6801, 2_050.999_999_999 => 0x6801, 2049.0 => 0x6800,
        1e300 => 0x7c00, -1e-300 => 0x8000,
    }
    a_double_narrows_to_a_float: f64 as Float32 in f32 {
        0.1_f64 => 0.1, 1e300 => f32::INFINITY,
    }
    a_half_widens_or_is_normalised: f16 as Unorm8 in u8 {
        f16::ONE => 255, f16::NAN => 0, f16::from_f32(0.25) => 64,
    }
}

#[test]
fn every_code_that_has_a_float_of_its_own_comes_back() {
    macro_rules! check {
        ($($format:ident: $codes:expr, $float:expr;)+) => {$({
            one!(Two: [f32; 2] as $format;);
            let codes: Vec<_> = $codes.collect();
            let pairs = codes.iter().map(|&code| bytemuck::bytes_of(&[code, codes[0]]).to_vec());
            let bytes: Vec<u8> = pairs.flat_map(|mut pair| { pair.resize(4, 0); pair }).collect();
            let values = from_bytes::<Two>(&bytes).unwrap();
            for (value, &code) in values.iter().zip(&codes) {
                assert_eq!(value.0[0].to_bits(), f32::to_bits($float(code)), "{} {code}", stringify!($format));
            }
            assert!(both_ways(&values) == bytes, stringify!($format));
        })+};
    }
    check! {
        Unorm8x2: 0..=u8::MAX, |code| f32::from(code) / 255.0;
        Snorm8x2: -127..=i8::MAX, |code| f32::from(code) / 127.0;
        Unorm16x2: 0..=u16::MAX, |code| f32::from(code) / 65535.0;
        Snorm16x2: -32767..=i16::MAX, |code| f32::from(code) / 32767.0;
        Float16x2: (0..=u16::MAX).filter(|&bits| !f16::from_bits(bits).is_nan()), |bits| f16::from_bits(bits).to_f32();
    }
}

#[test]
fn the_most_negative_code_reads_as_minus_one() {
    one!(Bytes: [f32; 4] as Snorm8x4;);
    assert_eq!(
        from_bytes(&[0x80, 0x81, 0, 0x7f]),
        Ok(vec![Bytes([-1.0, -1.0, 0.0, 1.0])])
    );
}

#[test]
fn three_lanes_fill_a_four_lane_format_with_zero() {
    one!(Normal: [f32; 3] as Snorm8x4; Position: glam::Vec3A as Float16x4;);
    assert_eq!(Normal([1.0, -1.0, 1.0]).to_padded()._0, [127, -127, 127, 0]);
    assert_eq!(
        both_ways(&[Position(glam::Vec3A::ONE)]),
        [0, 0x3c, 0, 0x3c, 0, 0x3c, 0, 0]
    );
}

#[test]
fn bgra_exchanges_red_and_blue_in_memory() {
    one!(Color: [f32; 4] as Unorm8x4Bgra;);
    let color = Color([1.0, 0.2, 0.0, 0.4]);
    assert_eq!(bytes_of(&color), [0, 51, 255, 102]);
    assert_eq!(read_back(&color), color);
}

#[test]
fn ten_bit_lanes_start_at_the_low_end() {
    one!(Unsigned: [f32; 4] as Unorm10_10_10_2; Signed: [f32; 4] as Snorm10_10_10_2;);
    let unsigned = Unsigned([1.0, 1.0 / 1023.0, 0.0, 2.0 / 3.0]);
    let signed = Signed([-1.0, 1.0, -1.0 / 511.0, -1.0]);
    assert_eq!(
        both_ways(std::slice::from_ref(&unsigned)),
        (0x3ff_u32 | 1 << 10 | 2 << 30).to_le_bytes()
    );
    assert_eq!(
        both_ways(std::slice::from_ref(&signed)),
        (0x201_u32 | 0x1ff << 10 | 0x3ff << 20 | 3 << 30).to_le_bytes()
    );
    assert_eq!(
        (read_back(&unsigned), read_back(&signed)),
        (unsigned, signed)
    );
}

#[test]
fn on_integers_a_format_only_labels() {
    one!(Color: [u8; 4] as Unorm8x4Bgra; Word: u32 as Unorm10_10_10_2;);
    assert_eq!(bytes_of(&Color([1, 2, 3, 4])), [1, 2, 3, 4]);
    assert_eq!(Word(0xdead_beef).to_padded()._0, 0xdead_beef);
    assert_eq!(
        Word::LAYOUT.attributes[0].format,
        wgpu::VertexFormat::Unorm10_10_10_2
    );
}

#[test]
fn a_format_reaches_each_column_and_each_element() {
    one!(Basis: [[f32; 3]; 2] as Snorm8x4; Weights: [f32; 5] as Unorm8;);
    assert_eq!(
        Basis([[1.0, 0.0, 0.0], [0.0, -1.0, 0.0]]).to_padded()._0,
        [[127, 0, 0, 0], [0, -127, 0, 0]]
    );
    assert_eq!(
        both_ways(&[Weights([0.0, 0.2, 0.4, 0.6, 1.0])]),
        [0, 51, 102, 153, 255, 0, 0, 0]
    );
}

#[test]
fn a_float_widens_to_the_64_bit_formats() {
    one!(A: f32 as Float64; B: [f32; 2] as Float64x2; C: [f32; 3] as Float64x3; D: [f16; 4] as Float64x4;);
    assert_eq!({ A(0.5).to_padded()._0 }, 0.5_f64);
    assert_eq!({ C([1.0, 2.0, 3.0]).to_padded()._0 }, [1.0_f64, 2.0, 3.0]);
    assert_eq!(
        (read_back(&B([1.0, 0.1])), read_back(&D([f16::PI; 4]))),
        (B([1.0, 0.1]), D([f16::PI; 4]))
    );
}
