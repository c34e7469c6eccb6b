//! The layout arithmetic. All of it is `const`, and none of it knows of wgpu, glam or naga.
//!
//! A Rust type gives a [`Shape`]. A [`Rule`] and a field's options turn that into a [`Type`], which
//! has a size. A [`Plan`] places the types of a struct, and [`StructInfo`] is the result.

mod attribute;
mod buffers;
mod complaint;
mod format;
mod info;
mod leaf;
mod memory;
mod plan;
mod portable;
mod requirements;
mod rule;
mod runs;
mod scalar;
mod shape;
mod table;
mod ty;
mod wgsl;

pub use attribute::Attribute;
pub(crate) use attribute::Spelling;
pub(crate) use buffers::AttributeCursor;
pub use buffers::Buffers;
pub(crate) use complaint::Complaint;
pub(crate) use format::Encoding;
pub use format::Format;
#[cfg(any(feature = "wgpu-29", feature = "wgpu-30", feature = "wgpu-31"))]
pub(crate) use format::for_each_format;
pub(crate) use info::Twin;
pub use info::{FieldInfo, StepMode, StructInfo};
pub(crate) use leaf::Leaf;
pub use memory::offsets;
pub(crate) use memory::{Memory, lies_alike};
pub(crate) use plan::{DEFAULT_MAX_ATTRIBUTES, require_plain_strides};
pub use plan::{Plan, Steps};
pub use portable::is_portable;
pub use requirements::Requirements;
pub use rule::Rule;
pub(crate) use runs::{Run, Runs, SMALL};
pub(crate) use scalar::Scalar;
pub(crate) use shape::Kind;
pub use shape::Shape;
pub(crate) use ty::{Extent, Form, Type};
pub(crate) use wgsl::{check_wgsl_scalars, require_wgsl_scalars};

pub(crate) const fn min(a: usize, b: usize) -> usize {
    if a < b { a } else { b }
}

pub(crate) const fn max(a: usize, b: usize) -> usize {
    if a > b { a } else { b }
}

/// Saturates, so that an overflow surfaces as a size that [`Plan`] refuses by name.
pub(crate) const fn round_up(size: usize, align: usize) -> usize {
    size.saturating_add((align - size % align) % align)
}
