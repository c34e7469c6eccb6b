//! Scalars, and `PhantomData`.

use core::marker::PhantomData;
use core::mem::MaybeUninit;

use half::f16;

use super::data::{read_whole, write_whole};
use super::{GpuData, One, ReadData};
use crate::codec::kernels::Kernel;
use crate::codec::{Invalid, Out, Site};
use crate::layout::{HostType, Scalar};

macro_rules! numbers {
    ($($number:ident $scalar:ident,)+) => {$(
        // SAFETY: a number has no padding, and any bits are one.
        unsafe impl GpuData for $number {
            const __SHAPE: HostType = HostType::scalar(Scalar::$scalar);
            type __Nest = One<Self>;

            #[inline(always)]
            fn __write<S: Site, K: Kernel>(&self, out: Out<'_>) {
                write_whole::<Self, S, K>(self, out);
            }
        }

        // SAFETY: `read_whole` fills the value.
        unsafe impl ReadData for $number {
            #[inline(always)]
            fn __read<S: Site, K: Kernel>(bytes: &[u8], value: &mut MaybeUninit<Self>, _: &mut Invalid) -> bool {
                read_whole::<Self, S, K>(bytes, value)
            }
        }
    )+};
}

numbers! {
    i8 I8, u8 U8, i16 I16, u16 U16, i32 I32, u32 U32, i64 I64, u64 U64, f16 F16, f32 F32, f64 F64,
}

// SAFETY: a `bool` is one initialised byte.
unsafe impl GpuData for bool {
    const __SHAPE: HostType = HostType::scalar(Scalar::Bool);
    type __Nest = One<Self>;

    #[inline(always)]
    fn __write<S: Site, K: Kernel>(&self, out: Out<'_>) {
        if const { S::TYPE.is_verbatim() } {
            out.put(0, &[u8::from(*self)]);
        } else {
            out.put(0, &u32::from(*self).to_ne_bytes());
        }
    }
}

// SAFETY: it always writes the value.
unsafe impl ReadData for bool {
    /// Anything but zero is true, as it is in a shader.
    #[inline(always)]
    fn __read<S: Site, K: Kernel>(bytes: &[u8], value: &mut MaybeUninit<Self>, _: &mut Invalid) -> bool {
        value.write(bytes[..const { S::TYPE.data_size() }].iter().any(|&byte| byte != 0));
        true
    }
}

// SAFETY: it has no bytes.
unsafe impl<T: ?Sized> GpuData for PhantomData<T> {
    const __SHAPE: HostType = HostType::MARKER;
    type __Nest = One<()>;

    #[inline(always)]
    fn __write<S: Site, K: Kernel>(&self, _: Out<'_>) {}
}

// SAFETY: there is nothing to fill.
unsafe impl<T: ?Sized> ReadData for PhantomData<T> {
    #[inline(always)]
    fn __read<S: Site, K: Kernel>(_: &[u8], _: &mut MaybeUninit<Self>, _: &mut Invalid) -> bool {
        true
    }
}

/// The integer of a `repr(C)` enum: `u32`, unless a discriminant is negative.
pub type CEnum<const IS_SIGNED: bool> = <Signed<IS_SIGNED> as Word>::Integer;

pub struct Signed<const IS_SIGNED: bool>;

pub trait Word {
    type Integer;
}

impl Word for Signed<false> {
    type Integer = u32;
}

impl Word for Signed<true> {
    type Integer = i32;
}

/// The argument of [`CEnum`].
#[track_caller]
pub const fn is_signed(mut discriminants: &[i64]) -> bool {
    let (mut fits_u32, mut fits_i32) = (true, true);
    while let [value, rest @ ..] = discriminants {
        fits_u32 &= *value == *value as u32 as i64;
        fits_i32 &= *value == *value as i32 as i64;
        discriminants = rest;
    }
    assert!(fits_u32 || fits_i32, "a discriminant does not fit four bytes; write `#[repr(i64)]` on the enum");
    !fits_u32
}
