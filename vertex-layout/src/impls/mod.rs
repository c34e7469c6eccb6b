//! The tables of other crates' types that can be fields, and of those that cannot.
//!
//! A row of `unsafe_field_types!` vouches that a type's components are in memory in the order of
//! its `Repr`. The rows are the only claims about memory outside `codec`, and the tests compare
//! each with the type's own methods.

pub(crate) mod enums;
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
