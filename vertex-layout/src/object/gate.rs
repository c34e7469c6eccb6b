//! Keeps one mistake to one error.
//!
//! rustc says nothing more about whatever depends on a type that is an error, and a type is one if
//! a constant in it failed. So the derive makes a check in such a constant, and names through it
//! whatever would fail again.

/// `T`, unless the constant failed.
pub type Gated<T, const CHECKED: bool> = <Gate<CHECKED> as Pass<T>>::Type;

/// An error, if the constant failed.
pub struct Gate<const CHECKED: bool>;

/// Names a type through a [`Gate`].
pub trait Pass<T> {
    /// `T`
    type Type;
}

impl<T> Pass<T> for Gate<true> {
    type Type = T;
}
