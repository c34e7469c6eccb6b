//! The integer that a `repr(C)` enum is stored as.

/// The integer of a `repr(C)` enum: `u32`, unless a discriminant is negative.
pub type CEnum<const IS_SIGNED: bool> = <Signed<IS_SIGNED> as HasInteger>::Integer;

pub struct Signed<const IS_SIGNED: bool>;

pub trait HasInteger {
    type Integer;
}

impl HasInteger for Signed<false> {
    type Integer = u32;
}

impl HasInteger for Signed<true> {
    type Integer = i32;
}

/// The argument of [`CEnum`].
#[track_caller]
pub const fn is_signed(mut discriminants: &[i64]) -> bool {
    let mut fits_u32 = true;
    let mut fits_i32 = true;
    while let [value, rest @ ..] = discriminants {
        if *value < 0 || *value > u32::MAX as i64 {
            fits_u32 = false;
        }
        if *value < i32::MIN as i64 || *value > i32::MAX as i64 {
            fits_i32 = false;
        }
        discriminants = rest;
    }
    assert!(
        fits_u32 || fits_i32,
        "a discriminant does not fit four bytes; write `#[repr(i64)]` on the enum"
    );
    !fits_u32
}
