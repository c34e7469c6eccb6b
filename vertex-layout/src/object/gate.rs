//! Keeps one mistake to one error.
//!
//! # The problem
//!
//! A mistake in a layout is a panic in a constant, and much depends on that constant: the twin's
//! fields, `SIZE`, `LAYOUT` and each call of `to_bytes`. If they named it directly, rustc would add
//! "erroneous constant encountered" for each of them, and bury the one message that matters.
//!
//! # The trick
//!
//! rustc is silent about types. If a constant inside a type fails, rustc reports that once, marks
//! the type as an error, and says nothing more about anything that has this type. So the check that
//! can panic goes into the *type* of the constant that everything else uses:
//!
//! ```text
//! const PLAN: Gated<&Plan, { check(); true }> = make_plan();
//! const SIZE: usize = PLAN.info().size;
//! ```
//!
//! If `check` returns, the type is simply `&Plan`. If it panics, its message is the only error:
//! `PLAN` has no valid type, so rustc does not evaluate `SIZE`.
//!
//! An alias that ignored its constant would be expanded before the constant is evaluated. So
//! [`Gated`] goes through a trait impl, which rustc cannot select without the constant's value.

/// `T`, unless the constant failed.
pub type Gated<T, const CHECKED: bool> = <Gate<CHECKED> as Pass<T>>::Type;

/// The type that holds the constant.
pub struct Gate<const CHECKED: bool>;

/// Gives `T` back, if the [`Gate`] has a value.
pub trait Pass<T> {
    /// `T`
    type Type;
}

impl<T> Pass<T> for Gate<true> {
    type Type = T;
}
