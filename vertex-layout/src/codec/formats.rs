//! What each format does to floats.

use bytemuck::{Pod, bytes_of, bytes_of_mut, cast};

use super::{Kernel, Out, Placement};
use crate::layout::{Composition, Encoding, Format, GpuType, Scalar};

/// How one scalar or vector of floats is converted.
#[derive(Clone, Copy)]
pub struct Conversion {
    pub(super) format: Format,
    pub(super) host: Scalar,
    pub(super) stored: Scalar,
    encoding: Encoding,
    size: usize,
    /// For a normalised format, the least float.
    pub(super) least: f32,
    /// For a normalised format, the code that stands for 1 in each component.
    scale: [f32; 4],
}

impl Conversion {
    pub(crate) const fn of(ty: &GpuType) -> Option<Self> {
        let Composition::Vector(vector) = ty.composition() else {
            return None;
        };
        let Some(format) = vector.conversion() else {
            return None;
        };
        Some(Self {
            format,
            host: vector.host,
            stored: vector.scalar,
            encoding: format.encoding(),
            size: format.size(),
            least: if vector.scalar.is_signed_integer() {
                -1.0
            } else {
                0.0
            },
            scale: scale(format),
        })
    }
}

const fn scale(format: Format) -> [f32; 4] {
    match (format.encoding(), format.storage().0) {
        (Encoding::Unorm10, _) => [1023.0, 1023.0, 1023.0, 3.0],
        (Encoding::Snorm10, _) => [511.0, 511.0, 511.0, 1.0],
        (_, Scalar::U8) => [255.0; 4],
        (_, Scalar::I8) => [127.0; 4],
        (_, Scalar::U16) => [65535.0; 4],
        (_, Scalar::I16) => [32767.0; 4],
        _ => [1.0; 4],
    }
}

/// Four components from up to four; those that are missing are zero.
#[inline(always)]
pub(super) fn components<T: Pod>(bytes: &[u8]) -> [T; 4] {
    let mut components = [T::zeroed(); 4];
    bytes_of_mut(&mut components)[..bytes.len()].copy_from_slice(bytes);
    components
}

/// Converts the floats in `host`, and fills `out` with the format's bytes and zeros.
#[inline(always)]
pub(super) fn encode<P: Placement, K: Kernel>(host: &[u8], out: Out<'_>, kernel: K) {
    let Some(conversion) = P::CONVERSION else {
        unreachable!()
    };
    if K::INSPECTS {
        kernel.inspect(conversion, host, out);
    }
    let Conversion {
        host: from,
        stored,
        encoding,
        size,
        least,
        scale,
        ..
    } = conversion;
    let floats: [f32; 4] = match (from, stored) {
        (Scalar::F16, _) => kernel.unpack_halves(components(host)),
        (Scalar::F64, Scalar::F16) => components(host).map(narrow_to_odd),
        (Scalar::F64, _) => components(host).map(|component: f64| component as f32),
        _ => components(host),
    };
    match stored {
        Scalar::F16 => out.fill(&bytes_of(&kernel.pack_halves(floats))[..size]),
        Scalar::F32 => out.fill(&bytes_of(&floats)[..size]),
        Scalar::F64 => out.fill(&bytes_of(&floats.map(f64::from))[..size]),
        _ => {
            let codes @ [x, y, z, w] = kernel.quantize(floats, least, scale);
            match (encoding, stored) {
                (Encoding::UnormBgra, _) => out.fill(&kernel.low_bytes([z, y, x, w])),
                (_, Scalar::U8 | Scalar::I8) => out.fill(&kernel.low_bytes(codes)[..size]),
                (_, Scalar::U16 | Scalar::I16) => {
                    out.fill(&bytes_of(&kernel.low_words(codes))[..size])
                }
                _ => out.fill(&pack_10_10_10_2(codes).to_ne_bytes()),
            }
        }
    }
}

#[inline(always)]
fn pack_10_10_10_2([x, y, z, w]: [i32; 4]) -> i32 {
    const TEN_BITS: i32 = 0x3ff;
    (x & TEN_BITS) | ((y & TEN_BITS) << 10) | ((z & TEN_BITS) << 20) | (w << 30)
}

/// Reads the format's bytes, and returns four components of the host's float at the start of an
/// array.
#[inline(always)]
pub(super) fn decode<P: Placement>(bytes: &[u8], kernel: impl Kernel) -> [u8; 32] {
    let mut host = [0; 32];
    let Some(Conversion {
        host: to,
        stored,
        encoding,
        size,
        scale,
        ..
    }) = P::CONVERSION
    else {
        unreachable!()
    };
    let bytes = &bytes[..size];
    let floats: [f32; 4] = match stored {
        Scalar::F16 => kernel.unpack_halves(components(bytes)),
        Scalar::F32 => components(bytes),
        Scalar::F64 if to.is(Scalar::F16) => components(bytes).map(narrow_to_odd),
        Scalar::F64 => components(bytes).map(|component: f64| component as f32),
        _ => kernel.dequantize(codes(bytes, stored, encoding), scale),
    };
    match to {
        Scalar::F16 => host[..8].copy_from_slice(bytes_of(&kernel.pack_halves(floats))),
        Scalar::F64 => host = cast(floats.map(f64::from)),
        _ => host[..16].copy_from_slice(bytes_of(&floats)),
    }
    host
}

#[inline(always)]
fn codes(bytes: &[u8], stored: Scalar, encoding: Encoding) -> [i32; 4] {
    #[inline(always)]
    fn widen<T: Pod + Into<i32>>(bytes: &[u8]) -> [i32; 4] {
        let [x, y, z, w] = components::<T>(bytes);
        [x.into(), y.into(), z.into(), w.into()]
    }
    match (encoding, stored) {
        (Encoding::UnormBgra, _) => widen::<u8>(&[bytes[2], bytes[1], bytes[0], bytes[3]]),
        (Encoding::Unorm10, _) => {
            let [word, ..] = components::<i32>(bytes);
            [
                word & 0x3ff,
                word >> 10 & 0x3ff,
                word >> 20 & 0x3ff,
                word >> 30 & 3,
            ]
        }
        (Encoding::Snorm10, _) => {
            let [word, ..] = components::<i32>(bytes);
            // Shifting a component to the top and back down extends its sign.
            [
                word << 22 >> 22,
                word << 12 >> 22,
                word << 2 >> 22,
                word >> 30,
            ]
        }
        (_, Scalar::U8) => widen::<u8>(bytes),
        (_, Scalar::I8) => widen::<i8>(bytes),
        (_, Scalar::U16) => widen::<u16>(bytes),
        _ => widen::<i16>(bytes),
    }
}

/// Narrows an `f64` that will then be rounded to an `f16`.
///
/// Rounding to nearest twice can go wrong: a value just above the middle of two halves may become
/// exactly the middle, which then rounds to even. So this cuts the extra bits off, and sets the
/// last bit if any were lost. The second rounding then gives what a single one would.
#[inline]
pub(super) fn narrow_to_odd(wide: f64) -> f32 {
    let near = wide as f32;
    if f64::from(near) == wide || !near.is_finite() {
        return near;
    }
    let mut toward_zero = near.to_bits();
    if f64::from(near).abs() > wide.abs() {
        toward_zero -= 1;
    }
    f32::from_bits(toward_zero | 1)
}
