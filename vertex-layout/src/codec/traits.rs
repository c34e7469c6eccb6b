//! The traits that every field type has.

use core::mem::MaybeUninit;

use super::walk::{self, ReadCursor, ReadResult, WriteCursor, WriteResult};
use super::{Dimensions, Kernel, Out, Placement};
use crate::layout::{FieldInfo, HostType, Rule};

/// A type that can be a field: a scalar, an array, a derived struct or a
/// [`trait@crate::FieldType`].
///
/// Use it as a bound. To let a type of your own be a field, implement [`trait@crate::FieldType`].
///
/// ```
/// use vertex_layout::{BufferObject, GpuData, to_bytes};
///
/// #[derive(BufferObject)]
/// struct Range<T: GpuData> { low: T, high: T }
///
/// assert_eq!(to_bytes(&[Range { low: [0.0_f32; 2], high: [1.0; 2] }]).len(), 16);
/// ```
#[diagnostic::on_unimplemented(
    message = "`{Self}` cannot be stored in a GPU buffer",
    label = "use a number of fixed width, a `bool`, an array, or a type that derives `BufferObject` or `FieldType`",
    note = "a glam, mint or nalgebra type needs the feature of vertex-layout for its release, such as `glam-030`"
)]
pub trait GpuData: Encode {}

#[diagnostic::do_not_recommend]
impl<T: Encode> GpuData for T {}

/// A [`GpuData`] that can be read back. Use it as a bound; there is nothing to implement.
///
/// ```
/// use vertex_layout::{Error, ReadData, TightArray};
///
/// fn first<T: ReadData>(bytes: &[u8]) -> Result<Option<T>, Error> {
///     Ok(TightArray::<T>::from_bytes(bytes)?.into_iter().next())
/// }
/// assert_eq!(first::<u8>(&[7, 8]), Ok(Some(7)));
/// ```
#[diagnostic::on_unimplemented(
    message = "`{Self}` cannot be read back",
    label = "each skipped field needs `Default`, and each `into` needs a `TryInto` in the other direction"
)]
pub trait ReadData: GpuData + Decode {}

#[diagnostic::do_not_recommend]
impl<T: Encode + Decode> ReadData for T {}

/// How a type is written. Its items have a prefix because a [`GpuData`] bound brings them into a
/// user's scope.
///
/// # Safety
///
/// `__HOST_TYPE` and `__OFFSETS` must be true of the type's memory. Unless it panics, `__write`
/// must write every byte of its output.
#[diagnostic::on_unimplemented(
    message = "`{Self}` cannot be stored in a GPU buffer",
    label = "if it is from glam, mint or nalgebra, turn on vertex-layout's feature for your release, \
     such as `glam-030` for glam 0.30; if it is your own, derive `BufferObject` or `FieldType` for it",
    note = "a field is a number of fixed width, a `bool`, an array, a struct that derives `BufferObject`, \
     or an enum or a newtype that derives `FieldType`",
    note = "for another crate's type, add `#[layout(cast = ...)]`, `into = ...` or `with = ...` to the field",
    note = "to keep the field on the CPU, add `#[layout(skip)]`"
)]
pub unsafe trait Encode: Sized {
    /// What the type is to the GPU, and what is known of its memory.
    const __HOST_TYPE: HostType;
    /// The arrays around its scalars, for the padded twin.
    type __Dimensions: Dimensions;
    /// The offset in a derived struct's memory of each field in the derive's list.
    const __OFFSETS: &'static [usize] = &[];

    /// The type as a field under this rule. rustc evaluates it once, however many fields have the
    /// type.
    const __STD140: FieldInfo = FieldInfo::of_type(Self::__HOST_TYPE, Rule::Std140);
    /// As for `__STD140`.
    const __STD430: FieldInfo = FieldInfo::of_type(Self::__HOST_TYPE, Rule::Std430);
    /// As for `__STD140`.
    const __WGSL: FieldInfo = FieldInfo::of_type(Self::__HOST_TYPE, Rule::Wgsl);
    /// As for `__STD140`.
    const __METAL: FieldInfo = FieldInfo::of_type(Self::__HOST_TYPE, Rule::Metal);
    /// As for `__STD140`.
    const __PACKED: FieldInfo = FieldInfo::of_type(Self::__HOST_TYPE, Rule::Packed);
    /// As for `__STD140`.
    const __SCALAR: FieldInfo = FieldInfo::of_type(Self::__HOST_TYPE, Rule::Scalar);
    /// As for `__STD140`.
    const __HOST: FieldInfo = FieldInfo::of_type(Self::__HOST_TYPE, Rule::Host);

    /// Writes the value to the start of `out`, and zero to every other byte. The default is for a
    /// derived struct.
    #[inline(always)]
    fn __write<P: Placement, K: Kernel>(&self, out: Out<'_>, kernel: K) {
        walk::write_struct(self, out, kernel);
    }

    /// Starts a `Walker` on the list of a derived struct's fields.
    ///
    /// # Safety
    ///
    /// The cursor must be one for this type.
    unsafe fn __write_fields(_: WriteCursor<'_>, _: impl Kernel) -> WriteResult {
        unreachable!("only a derived struct has fields")
    }
}

/// How a type is read.
///
/// # Safety
///
/// If `__read` succeeds, it must have put a valid value in `value`.
pub unsafe trait Decode: Sized {
    /// Reads the start of `bytes`. It reads in place, so that a large value is never on the stack.
    /// After an error or a panic, `value` holds nothing that needs to be dropped. The default is
    /// for a derived struct.
    #[inline(always)]
    fn __read<P: Placement, K: Kernel>(
        bytes: &[u8],
        value: &mut MaybeUninit<Self>,
        kernel: K,
    ) -> ReadResult {
        walk::read_struct(bytes, value, kernel)
    }

    /// Starts a `Walker` on the list of a derived struct's fields, skipped ones included.
    ///
    /// # Safety
    ///
    /// The cursor must be one for this type.
    unsafe fn __read_fields(_: ReadCursor<'_>, _: impl Kernel) -> ReadResult {
        unreachable!("only a derived struct has fields")
    }
}
