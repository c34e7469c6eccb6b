//! The types that a field can have.

mod arrays;
pub(crate) mod data;
mod field_type;
pub(crate) mod fields;
mod nest;
mod refused;
mod scalars;
pub(crate) mod stand_in;
mod wrappers;

#[cfg(any(feature = "glam-033", feature = "glam-034"))]
mod glam;
#[cfg(feature = "mint-05")]
mod mint;
#[cfg(feature = "nalgebra-035")]
mod nalgebra;
#[cfg(target_arch = "x86_64")]
mod x86_64;

pub use data::{GpuData, ReadData};
pub(crate) use data::{dense_bytes, read_one, write_one};
pub use field_type::FieldType;
pub use fields::{FieldsJob, ReadFields, Skipped, Two, Unaligned, read_fields};
pub(crate) use nest::Nest;
pub use nest::One;
pub use scalars::{CEnum, is_signed};
pub use stand_in::SameBytes;
