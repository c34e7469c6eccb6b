//! The tables of other crates' types that can be fields, and of those that cannot.
//!
//! A row of `unsafe_field_types!` vouches that a type's components are in memory in the order of
//! its `Repr`. Where the type's fields are public, `in_order!` proves that for the release and the
//! target being built. Otherwise the comment on the table gives the reason, and the tests compare
//! each row with the type's own methods.

pub(crate) mod enums;
#[allow(unused, reason = "only the maths libraries need it")]
mod order;
mod rejected;
mod wrappers;

#[cfg(any(
    feature = "glam-029",
    feature = "glam-030",
    feature = "glam-031",
    feature = "glam-032",
    feature = "glam-033",
    feature = "glam-034"
))]
mod glam;
#[cfg(feature = "mint-05")]
mod mint;
#[cfg(feature = "nalgebra-035")]
mod nalgebra;
#[cfg(target_arch = "x86_64")]
mod x86_64;
