//! Finds the first value that a format cannot hold.
//!
//! Only the walk that writes a value knows each field's adapter and format. So this writes each
//! element to scratch memory, with a kernel that also looks at every float before it is converted.
//! The position in the scratch memory then tells which field that was.

use alloc::format;
use alloc::string::String;
use alloc::vec;
use core::cell::OnceCell;

use half::f16;

use super::formats::{Conversion, components, narrow_to_odd};
use super::invalid::part_at;
use super::kernels::Fallback;
use super::{Encode, Kernel, Out, Placement};
use crate::error::Error;
use crate::layout::Scalar;

/// The first value in `values` that would be clamped, would overflow, or is a NaN that would become
/// 0.
pub(crate) fn check_ranges<T: Encode, P: Placement>(values: &[T]) -> Result<(), Error> {
    if const { !P::TYPE.converts() } {
        return Ok(());
    }
    let mut scratch = vec![0; P::SIZE];
    for (element, value) in values.iter().enumerate() {
        let first = OnceCell::new();
        value.__write::<P, _>(Out::new(&mut scratch), RangeCheck(&first));
        if let Some(found) = first.into_inner() {
            let offset = found.address - scratch.as_ptr().addr();
            let (field, _) = part_at(P::TYPE, offset, 0);
            return Err(Error::OutOfRange {
                element,
                field,
                component: found.component,
                found: found.value,
                format: found.conversion.format.name(),
                range: range(&found.conversion),
            });
        }
    }
    Ok(())
}

struct ValueOutOfRange {
    /// Where its scalar or vector was written.
    address: usize,
    component: Option<usize>,
    value: String,
    conversion: Conversion,
}

/// The fallback kernel, with a place for the first value that is out of range.
#[derive(Clone, Copy)]
struct RangeCheck<'a>(&'a OnceCell<ValueOutOfRange>);

impl Kernel for RangeCheck<'_> {
    const INSPECTS: bool = true;

    fn inspect(self, conversion: Conversion, host: &[u8], out: Out<'_>) {
        let floats: [f64; 4] = match conversion.host {
            Scalar::F16 => components(host).map(f16::to_f64),
            Scalar::F32 => components::<f32>(host).map(f64::from),
            _ => components(host),
        };
        let Some(index) = floats.iter().position(|&float| !fits(&conversion, float)) else {
            return;
        };
        let is_vector = host.len() > conversion.host.size();
        self.0.get_or_init(|| ValueOutOfRange {
            address: out.as_ptr().addr(),
            component: is_vector.then_some(index),
            // Printed as an `f64`, the `f32` 1.1 would be 1.100000023841858.
            value: match conversion.host {
                Scalar::F64 => format!("{:?}", floats[index]),
                _ => format!("{:?}", floats[index] as f32),
            },
            conversion,
        });
    }

    fn detect() -> Option<Self> {
        None
    }

    fn pack_halves(self, lanes: [f32; 4]) -> [u16; 4] {
        Fallback.pack_halves(lanes)
    }

    fn unpack_halves(self, halves: [u16; 4]) -> [f32; 4] {
        Fallback.unpack_halves(halves)
    }

    fn quantize(self, lanes: [f32; 4], least: f32, scale: [f32; 4]) -> [i32; 4] {
        Fallback.quantize(lanes, least, scale)
    }

    fn dequantize(self, codes: [i32; 4], scale: [f32; 4]) -> [f32; 4] {
        Fallback.dequantize(codes, scale)
    }

    fn low_bytes(self, codes: [i32; 4]) -> [u8; 4] {
        Fallback.low_bytes(codes)
    }

    fn low_words(self, codes: [i32; 4]) -> [u16; 4] {
        Fallback.low_words(codes)
    }
}

/// A float format keeps a NaN or an infinity, so it fails only if a finite value rounds to
/// infinity.
fn fits(conversion: &Conversion, float: f64) -> bool {
    match conversion.stored {
        Scalar::F64 => true,
        Scalar::F32 => !float.is_finite() || (float as f32).is_finite(),
        Scalar::F16 => !float.is_finite() || f16::from_f32(narrow_to_odd(float)).is_finite(),
        _ => (f64::from(conversion.least)..=1.0).contains(&float),
    }
}

fn range(conversion: &Conversion) -> &'static str {
    match conversion.stored {
        Scalar::F16 => "-65504 to 65504",
        Scalar::F32 => "-3.4028235e38 to 3.4028235e38",
        stored if stored.is_signed_integer() => "-1 to 1",
        _ => "0 to 1",
    }
}
