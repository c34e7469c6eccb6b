//! The standard library's wrappers around one number.

use core::cell::Cell;
use core::num::{NonZero, Saturating, Wrapping};

use crate::codec::unsafe_field_types;
use crate::codec::{FieldType, GpuData};

// Both are `repr(transparent)` around one public `T`, so any `T` is a valid one.
unsafe_field_types! {
    both_ways():
    impl<T: GpuData> for Wrapping<T>: T, |value| value.0, Self;
    impl<T: GpuData> for Saturating<T>: T, |value| value.0, Self;
}

macro_rules! non_zero {
    ($($integer:ident)+) => {$(
        // The standard library promises that a `NonZero` has its integer's bytes. Zero is not
        // valid, so reading has to check.
        unsafe_field_types! {
            one_way():
            impl for NonZero<$integer>: $integer, |value| value.get(), Self::new;
        }
        // It also promises that `None` is zero.
        unsafe_field_types! {
            both_ways():
            impl for Option<NonZero<$integer>>: $integer, |value| value.map_or(0, NonZero::get), NonZero::new;
        }
    )+};
}

non_zero!(i8 u8 i16 u16 i32 u32 i64 u64);

/// These can change behind a shared reference, so their bytes are never borrowed.
macro_rules! cells {
    ($(impl$(<$param:ident>)? for $ty:ty: $repr:ty, $get:ident($($order:expr)?);)+) => {$(
        impl$(<$param: GpuData + Copy>)? FieldType for $ty {
            type Repr = $repr;

            #[inline(always)]
            fn to_repr(&self) -> $repr {
                self.$get($($order)?)
            }

            #[inline(always)]
            fn from_repr(repr: $repr) -> Option<Self> {
                Some(Self::new(repr))
            }
        }
    )+};
}

cells! {
    impl<T> for Cell<T>: T, get();
}

#[cfg(target_has_atomic = "32")]
const _: () = {
    use core::sync::atomic::{AtomicI32, AtomicU32, Ordering::Relaxed};

    cells! {
        impl for AtomicI32: i32, load(Relaxed);
        impl for AtomicU32: u32, load(Relaxed);
    }
};
