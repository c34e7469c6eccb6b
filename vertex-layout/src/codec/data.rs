//! The two traits that every field type has underneath.

use core::mem::MaybeUninit;
use core::slice;

use super::Nest;
use super::slots::Number;
use super::write_fields::{Visitor, visit, write_fields};
use crate::codec::kernels::Kernel;
use crate::codec::{Invalid, Out, Site, decode, encode};
use crate::layout::{FieldInfo, GpuType, HostType, Rule, SMALL};

/// Anything that can be a field: a scalar, an array, a derived struct or a
/// [`trait@crate::FieldType`].
///
/// Name it in bounds. To make a type of your own one, implement [`trait@crate::FieldType`].
///
/// # Safety
///
/// Only this crate and its derives implement it. What its shape says of its memory must be so.
#[diagnostic::on_unimplemented(
    message = "`{Self}` cannot go to a GPU",
    label = "if it is your own, derive `BufferObject` or `FieldType` for it; \
     if not, write `cast`, `into` or `with` on the field",
    note = "a field is a number of fixed width, a `bool`, an array of them, or a type that derives \
     `BufferObject` or `FieldType`",
    note = "another crate's type goes through `#[layout(cast = ...)]`, `into = ...` or `with = ...`; \
     `skip` keeps a field on the CPU",
    note = "a glam, mint or nalgebra type needs the feature for its release, such as `glam-034`"
)]
pub unsafe trait GpuData: Sized {
    #[doc(hidden)]
    const __SHAPE: HostType;
    #[doc(hidden)]
    type __Nest: Nest;
    /// Where each slot of a derived struct lies.
    #[doc(hidden)]
    const __OFFSETS: &'static [usize] = &[];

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
    #[doc(hidden)]
    const __SCALAR: FieldInfo = FieldInfo::of_type(Self::__SHAPE, Rule::Scalar);
    #[doc(hidden)]
    const __HOST: FieldInfo = FieldInfo::of_type(Self::__SHAPE, Rule::Host);

    /// Writes the values to the start of `out`. A small type leaves the other bytes as they are. One
    /// that `is_large` writes zero to all of them, so that they need no pass of their own.
    #[doc(hidden)]
    #[inline(always)]
    fn __write<S: Site, K: Kernel>(&self, out: Out<'_>) {
        write_fields::<Self, S, K>(self, out);
    }

    /// Calls `__visit` for each slot of a derived struct, which must be the visitor's `Owner`.
    #[doc(hidden)]
    unsafe fn __fields<V: Visitor>(_visitor: &V) {}

    /// See `visit`. As an item of this trait, it gives a type that is no `GpuData` the very error that
    /// its other uses give, and rustc prints that once.
    #[doc(hidden)]
    #[inline(always)]
    unsafe fn __visit<N: Number, V: Visitor>(visitor: &V) {
        // SAFETY: this is the caller's promise.
        unsafe { visit::<Self, N, V>(visitor) };
    }
}

/// A [`GpuData`] that can be read back. Name it in bounds; there is nothing to implement.
///
/// # Safety
///
/// Only this crate and its derives implement it. A read that succeeds must leave a valid value.
pub unsafe trait ReadData: GpuData {
    /// Reads the start of `bytes` into `value`, so that no large value lies on the stack. If that
    /// fails, `invalid` says where, and `value` holds nothing that needs dropping.
    #[doc(hidden)]
    fn __read<S: Site, K: Kernel>(bytes: &[u8], value: &mut MaybeUninit<Self>, invalid: &mut Invalid) -> bool;
}

/// The values' own memory, if every byte of it is a value's.
#[inline(always)]
pub(crate) fn dense_bytes<T: GpuData>(values: &[T]) -> Option<&[u8]> {
    if const { T::__SHAPE.memory.is_dense } {
        // SAFETY: a dense type is scalars with no gap, so each byte is initialised and immutable.
        Some(unsafe { slice::from_raw_parts(values.as_ptr().cast(), size_of_val(values)) })
    } else {
        None
    }
}

/// Whether a `T` goes piece by piece.
pub(super) const fn is_large<T: GpuData, S: Site>() -> bool {
    GpuType { kind: T::__SHAPE.kind, ..S::TYPE }.extent().size > SMALL
}

/// Whether a `T` is written in one step: it can be copied, or is a float leaf to convert.
pub(crate) const fn writes_whole<T: GpuData, S: Site>() -> bool {
    T::__SHAPE.memory.is_dense && (S::TYPE.is_verbatim() || S::CONVERSION.is_some())
}

/// The same for reading.
pub(crate) const fn reads_whole<T: GpuData, S: Site>() -> bool {
    T::__SHAPE.memory.takes_any_bits && writes_whole::<T, S>()
}

/// Writes a value for which [`writes_whole`] holds.
#[inline(always)]
pub(crate) fn write_whole<T: GpuData, S: Site, K: Kernel>(value: &T, out: Out<'_>) {
    let bytes = dense_bytes(slice::from_ref(value)).expect("the caller saw that it is dense");
    if const { S::CONVERSION.is_some() } {
        encode::<S, K>(bytes, out)
    } else {
        out.put(0, bytes)
    }
    if const { is_large::<T, S>() } {
        out.skip(size_of::<T>()).zero();
    }
}

/// Reads a value for which [`reads_whole`] holds.
#[inline(always)]
pub(crate) fn read_whole<T: GpuData, S: Site, K: Kernel>(bytes: &[u8], value: &mut MaybeUninit<T>) -> bool {
    assert!(const { reads_whole::<T, S>() });
    let out = Out::of_slots(slice::from_mut(value));
    if const { S::CONVERSION.is_some() } {
        out.put(0, &decode::<S, K>(bytes)[..size_of::<T>()]);
    } else {
        out.put(0, &bytes[..size_of::<T>()]);
    }
    true
}

/// Writes one value, and zero to every other byte of `out`.
#[inline(always)]
pub(super) fn fill<T: GpuData, S: Site, K: Kernel>(value: &T, out: Out<'_>) {
    if const { !is_large::<T, S>() } {
        out.zero();
    }
    value.__write::<S, K>(out);
}

/// Reads one value, to be handed on by value.
#[inline(always)]
pub(crate) fn read_value<T: ReadData, S: Site, K: Kernel>(bytes: &[u8], invalid: &mut Invalid) -> Option<T> {
    let mut value = MaybeUninit::uninit();
    // SAFETY: a read that succeeds leaves a valid value.
    if T::__read::<S, K>(bytes, &mut value, invalid) { Some(unsafe { value.assume_init() }) } else { None }
}
