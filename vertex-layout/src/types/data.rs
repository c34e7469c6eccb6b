//! The two traits that every field type has underneath.

use core::slice;

use super::Nest;
use crate::convert::{Fallback, Kernel};
use crate::error::Error;
use crate::layout::{FieldInfo, Rule, Shape};
use crate::value::{Invalid, Out, Site, decode, encode};

/// Anything that can be a field: a scalar, an array, a derived struct or a
/// [`trait@crate::FieldType`].
///
/// Name it in bounds. To make a type of your own one, implement [`trait@crate::FieldType`].
///
/// # Safety
///
/// Only this crate and its derives implement it. A shape that claims to be dense must be so.
#[diagnostic::on_unimplemented(
    message = "`{Self}` cannot go to a GPU",
    label = "derive `BufferObject` or `FieldType` for it, turn on its library's feature, or add `#[layout(skip)]`",
    note = "a field is a number of fixed width, a `bool`, an array of them, or a type that derives \
     `BufferObject` or `FieldType`",
    note = "a glam, mint or nalgebra type needs the feature for its release, such as `glam-034`"
)]
pub unsafe trait GpuData: Sized {
    #[doc(hidden)]
    const __SHAPE: Shape;
    #[doc(hidden)]
    type __Nest: Nest;

    // rustc evaluates each of these once, however many fields have the type.
    #[doc(hidden)]
    const __STD140: FieldInfo = FieldInfo::of_type(Self::__SHAPE, Rule::Std140);
    #[doc(hidden)]
    const __STD430: FieldInfo = FieldInfo::of_type(Self::__SHAPE, Rule::Std430);
    #[doc(hidden)]
    const __WGSL: FieldInfo = FieldInfo::of_type(Self::__SHAPE, Rule::Wgsl);
    #[doc(hidden)]
    const __METAL: FieldInfo = FieldInfo::of_type(Self::__SHAPE, Rule::Metal);
    #[doc(hidden)]
    const __PACKED: FieldInfo = FieldInfo::of_type(Self::__SHAPE, Rule::Packed);

    /// Writes the values, and leaves the padding as it is.
    #[doc(hidden)]
    fn __write<S: Site, K: Kernel>(&self, out: Out<'_>);
}

/// A [`GpuData`] that can be read back. Name it in bounds; there is nothing to implement.
pub trait ReadData: GpuData {
    /// A `Result` would overlay the error on the value, and so split the copies of its first field.
    #[doc(hidden)]
    fn __read<S: Site, K: Kernel>(bytes: &[u8], invalid: &mut Invalid) -> Option<Self>;
}

/// The values' own memory, if every byte of it is a value's.
#[inline(always)]
pub(crate) fn dense_bytes<T: GpuData>(values: &[T]) -> Option<&[u8]> {
    if const { T::__SHAPE.dense } {
        // SAFETY: a dense type is scalars with no gap, so each byte is initialised and immutable.
        Some(unsafe { slice::from_raw_parts(values.as_ptr().cast(), size_of_val(values)) })
    } else {
        None
    }
}

/// Writes a value in one step if it can be copied, or is a float leaf to convert. Returns whether
/// it did.
#[inline(always)]
pub(super) fn write_whole<T: GpuData, S: Site, K: Kernel>(value: &T, out: Out<'_>) -> bool {
    let Some(bytes) = dense_bytes(slice::from_ref(value)) else { return false };
    if const { S::TYPE.is_verbatim() } {
        out.put(S::OFFSET, bytes);
        true
    } else if const { S::CONVERSION.is_some() } {
        encode::<S, K>(bytes, out.skip(S::OFFSET));
        true
    } else {
        false
    }
}

/// The reverse of [`write_whole`], for numbers and arrays of them.
#[inline(always)]
pub(super) fn read_whole<T: GpuData, S: Site, K: Kernel>(bytes: &[u8]) -> Option<T> {
    let decoded;
    let bytes = if const { !T::__SHAPE.is_any_bit_pattern() } {
        return None;
    } else if const { S::TYPE.is_verbatim() } {
        &bytes[S::OFFSET..]
    } else if const { S::CONVERSION.is_some() } {
        decoded = decode::<S, K>(&bytes[S::OFFSET..]);
        &decoded
    } else {
        return None;
    };
    // SAFETY: the slice is as long as a `T`, and any bytes are a valid `T`.
    Some(unsafe { bytes[..size_of::<T>()].as_ptr().cast::<T>().read_unaligned() })
}

/// Reads `chunk`, which is a part of `input`.
#[inline(always)]
pub(crate) fn read_one<T: ReadData, S: Site>(input: &[u8], chunk: &[u8], element: Option<usize>) -> Result<T, Error> {
    let mut invalid = Invalid::NONE;
    T::__read::<S, Fallback>(chunk, &mut invalid).ok_or_else(|| invalid.describe(input, chunk, S::TYPE, element))
}

/// All but the first `count` bytes.
#[inline(always)]
pub fn skip(bytes: &[u8], count: usize) -> &[u8] {
    &bytes[count..]
}
