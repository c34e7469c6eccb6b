//! Scalars, and anything else that is numbers with no gap between them.

use core::marker::PhantomData;
use core::mem::MaybeUninit;
use core::slice;

use half::f16;

use super::out::is_short;
use super::{Decode, Encode, Innermost, Kernel, Out, Placement, ReadResult, formats};
use crate::layout::{HostType, Scalar};

/// Whether a `T` moves in one step: it is either copied as it is, or is a scalar or vector of
/// floats to convert.
pub(super) const fn are_numbers<T: Encode, P: Placement>(is_reading: bool) -> bool {
    let memory = T::__HOST_TYPE.memory;
    memory.is_dense
        && (memory.takes_any_bits || !is_reading)
        && (P::TYPE.is_verbatim() || P::CONVERSION.is_some())
}

/// Writes a value for which [`are_numbers`] holds, and zero to the rest of `out`.
#[inline(always)]
pub(super) fn write_numbers<T: Encode, P: Placement, K: Kernel>(
    value: &T,
    out: Out<'_>,
    kernel: K,
) {
    let bytes = dense_bytes(slice::from_ref(value));
    if const { P::CONVERSION.is_some() } {
        formats::encode::<P, K>(bytes, out, kernel)
    } else if const { is_short::<T>() } {
        out.fill_short::<T>(bytes)
    } else {
        out.fill(bytes)
    }
}

/// Reads a value for which [`are_numbers`] holds.
#[inline(always)]
pub(super) fn read_numbers<T: Encode, P: Placement, K: Kernel>(
    bytes: &[u8],
    value: &mut MaybeUninit<T>,
    kernel: K,
) -> ReadResult {
    let room = slice::from_mut(value);
    if const { P::CONVERSION.is_some() } {
        read_whole(&formats::decode::<P>(bytes, kernel), room)
    } else {
        read_whole(bytes, room)
    }
}

/// The memory of dense values.
#[inline(always)]
pub(super) fn dense_bytes<T: Encode>(values: &[T]) -> &[u8] {
    assert!(const { T::__HOST_TYPE.memory.is_dense });
    // SAFETY: `Encode` vouches that a dense type is scalars with no gap, which cannot change behind
    // a shared reference. So each of these bytes is initialised, and stays as it is while it is
    // borrowed.
    unsafe { slice::from_raw_parts(values.as_ptr().cast(), size_of_val(values)) }
}

/// Copies dense values to the start of `out`, and writes zero to the rest.
#[inline]
pub(super) fn write_whole<T: Encode>(values: &[T], out: Out<'_>) {
    out.fill(dense_bytes(values));
}

/// Copies the start of `bytes` to dense values, for which any bits are valid.
#[inline(always)]
pub(super) fn read_whole<T: Encode>(bytes: &[u8], room: &mut [MaybeUninit<T>]) -> ReadResult {
    assert!(const { T::__HOST_TYPE.memory.is_dense && T::__HOST_TYPE.memory.takes_any_bits });
    let out = Out::of_uninit(room);
    out.put(&bytes[..out.len()]);
    Ok(())
}

/// Implements both traits for types that are initialised bytes, any of which are valid.
macro_rules! plain_data {
    ($($(#[$attribute:meta])* [$($params:tt)*] $ty:ty: $host_type:expr, $innermost:ty;)+) => {$(
        $(#[$attribute])*
        // SAFETY: the host type claims that all of the type's bytes are initialised. That is true
        // of a number, of `PhantomData`, which has none, and of `Padding`, which wraps a `Pod`
        // value. `write_numbers` fills its output.
        unsafe impl<$($params)*> Encode for $ty {
            const __HOST_TYPE: HostType = $host_type;
            type __Dimensions = Innermost<$innermost>;

            #[inline(always)]
            fn __write<P: Placement, K: Kernel>(&self, out: Out<'_>, kernel: K) {
                write_numbers::<Self, P, K>(self, out, kernel);
            }
        }

        // SAFETY: `read_numbers` writes every byte of the value, and any bits are a valid one.
        unsafe impl<$($params)*> Decode for $ty {
            #[inline(always)]
            fn __read<P: Placement, K: Kernel>(
                bytes: &[u8],
                value: &mut MaybeUninit<Self>,
                kernel: K,
            ) -> ReadResult {
                read_numbers::<Self, P, K>(bytes, value, kernel)
            }
        }
    )+};
    ($($number:ident $scalar:ident,)+) => {
        plain_data! { $([] $number: HostType::scalar(Scalar::$scalar), Self;)+ }
    };
}

plain_data! {
    i8 I8, u8 U8, i16 I16, u16 U16, i32 I32, u32 U32, i64 I64, u64 U64, f16 F16, f32 F32, f64 F64,
}

plain_data! {
    [T: ?Sized] PhantomData<T>: HostType::MARKER, ();
    #[doc(hidden)]
    [T: bytemuck::Pod] super::Padding<T>: HostType::bytes(size_of::<T>()), ();
}

// SAFETY: a `bool` is one initialised byte, and `HostType::scalar` does not claim that any byte is
// a valid `bool`. Both branches of `__write` fill their output.
unsafe impl Encode for bool {
    const __HOST_TYPE: HostType = HostType::scalar(Scalar::Bool);
    type __Dimensions = Innermost<Self>;

    #[inline(always)]
    fn __write<P: Placement, K: Kernel>(&self, out: Out<'_>, _: K) {
        if const { P::TYPE.is_verbatim() } {
            out.fill(&[u8::from(*self)]);
        } else {
            out.fill(&u32::from(*self).to_ne_bytes());
        }
    }
}

// SAFETY: `__read` always writes a `bool` that comes from a comparison, and never the stored byte.
unsafe impl Decode for bool {
    /// Anything but zero is true, as it is in a shader.
    #[inline(always)]
    fn __read<P: Placement, K: Kernel>(
        bytes: &[u8],
        value: &mut MaybeUninit<Self>,
        _: K,
    ) -> ReadResult {
        let stored = &bytes[..const { P::TYPE.data_size() }];
        value.write(stored.iter().any(|&byte| byte != 0));
        Ok(())
    }
}
