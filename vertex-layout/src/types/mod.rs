//! The types that a field can have.

mod arrays;
pub(crate) mod data;
mod field_type;
pub(crate) mod many;
mod nest;
mod one;
mod read_fields;
mod refused;
mod scalars;
pub(crate) mod slots;
pub(crate) mod stand_in;
pub(crate) mod tables;
mod wrappers;
mod write_fields;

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

pub(crate) use data::dense_bytes;
pub use data::{GpuData, ReadData};
pub use field_type::FieldType;
pub(crate) use nest::Nest;
pub use nest::One;
pub(crate) use one::{read_one, write_one};
pub use read_fields::{ReadFields, Skipped, Unaligned, read_fields};
pub use scalars::{CEnum, is_signed};
pub use stand_in::SameBytes;
pub use write_fields::{Visitor, require_copy};
