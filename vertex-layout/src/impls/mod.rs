//! The tables of other crates' types that can be fields, and of those that cannot.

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
