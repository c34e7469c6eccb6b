//! The standard library's wrappers around one number.

use core::cell::Cell;
use core::num::{NonZero, Saturating, Wrapping};

use crate::{FieldType, GpuData};

macro_rules! wrappers {
    ($(impl$(<$param:ident>)? for $ty:ty: $repr:ty, $to:expr, $from:expr;)+) => {$(
        impl$(<$param: GpuData + Copy>)? FieldType for $ty {
            type Repr = $repr;

            #[inline(always)]
            fn to_repr(&self) -> $repr {
                let to: fn(&Self) -> $repr = $to;
                to(self)
            }

            #[inline(always)]
            fn from_repr(repr: $repr) -> Option<Self> {
                let from: fn($repr) -> Option<Self> = $from;
                from(repr)
            }
        }
    )+};
}

wrappers! {
    impl<T> for Wrapping<T>: T, |value| value.0, |repr| Some(Self(repr));
    impl<T> for Saturating<T>: T, |value| value.0, |repr| Some(Self(repr));
    impl<T> for Cell<T>: T, Self::get, |repr| Some(Self::new(repr));
}

// In an `Option` of one of these, zero stands for `None`.
macro_rules! non_zero {
    ($($integer:ident)+) => {
        wrappers! {$(
            impl for NonZero<$integer>: $integer, |value| value.get(), Self::new;
            impl for Option<NonZero<$integer>>: $integer, |value| value.map_or(0, NonZero::get), |repr| Some(NonZero::new(repr));
        )+}
    };
}

non_zero!(i8 u8 i16 u16 i32 u32 i64 u64);

#[cfg(target_has_atomic = "32")]
const _: () = {
    use core::sync::atomic::{AtomicI32, AtomicU32, Ordering::Relaxed};

    wrappers! {
        impl for AtomicI32: i32, |value| value.load(Relaxed), |repr| Some(repr.into());
        impl for AtomicU32: u32, |value| value.load(Relaxed), |repr| Some(repr.into());
    }
};
