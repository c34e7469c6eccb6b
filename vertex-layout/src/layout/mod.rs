//! The layout arithmetic. All of it is `const`, and none of it knows of wgpu, glam or naga.
//!
//! A Rust type gives a [`HostType`]. A [`Rule`] and a field's options turn that into a [`GpuType`],
//! which has a size. A [`Plan`] places the types of a struct, and [`StructInfo`] is the result.

mod attribute;
mod bare;
mod buffers;
mod display;
mod field_error;
mod fingerprint;
mod format;
mod gpu_type;
mod host_memory;
mod host_type;
mod info;
mod plan;
mod portable;
mod requirements;
mod rule;
mod scalar;
mod vector;
mod wgsl;

pub use attribute::Attribute;
pub(crate) use attribute::Spelling;
pub(crate) use buffers::AttributeCursor;
pub use buffers::{BufferField, Buffers};
pub(crate) use field_error::FieldError;
pub(crate) use format::Encoding;
pub use format::Format;
pub(crate) use gpu_type::{Composition, Extent, GpuType};
pub(crate) use host_memory::{HostMemory, has_same_offsets};
pub use host_type::HostType;
pub(crate) use host_type::TypeKind;
pub(crate) use info::{Bare, Twin};
pub use info::{FieldInfo, StepMode, StructInfo};
#[allow(unused_imports, reason = "only wgpu's layouts need it")]
pub(crate) use plan::MOST_ATTRIBUTES;
pub(crate) use plan::require_plain_strides;
pub use plan::{Plan, Steps};
pub use portable::is_portable;
pub use requirements::Requirements;
pub use rule::Rule;
pub(crate) use scalar::Scalar;
pub(crate) use vector::StoredVector;
pub(crate) use wgsl::{check_wgsl_scalars, require_wgsl_scalars};

pub(crate) const fn min(a: usize, b: usize) -> usize {
    if a < b { a } else { b }
}

pub(crate) const fn max(a: usize, b: usize) -> usize {
    if a > b { a } else { b }
}

/// Saturates, so that an overflow surfaces as a size that [`Plan`] rejects by name.
pub(crate) const fn round_up(size: usize, align: usize) -> usize {
    let padding = (align - size % align) % align;
    size.saturating_add(padding)
}

/// One step of a hash that a `const fn` can compute.
pub(crate) const fn mix(state: u64, value: u64) -> u64 {
    const ODD_CONSTANT: u64 = 0x9e37_79b9_7f4a_7c15;
    (state ^ value).wrapping_mul(ODD_CONSTANT).rotate_left(29)
}
