//! The derives' warnings.
//!
//! On stable Rust a derive cannot emit a warning, and it never sees types. So it passes a constant
//! to [`Warn`], whose functions are deprecated when that constant is `true`. To learn whether a
//! type is `Pod` it asks [`Probe`], whose inherent constant exists only for `Pod` types and takes
//! precedence over the one in [`NotPod`].

use core::marker::PhantomData;

use bytemuck::Pod;

use super::BufferObject;
use crate::layout::{GpuType, Rule, StructInfo, TypeKind, has_same_offsets, max, round_up};

/// Tells whether casting a concrete `T` to bytes would give the wrong bytes.
pub struct Probe<T>(PhantomData<T>);

impl<T: Pod + BufferObject> Probe<T> {
    /// A cast would put a value at the wrong offset. A struct that converts a field is not meant to
    /// be cast.
    pub const CAST_MISLEADS: bool = {
        let memory = T::__HOST_TYPE.memory;
        let ty = T::INFO.as_type();
        memory.is_known
            && !ty.converts()
            && (memory.size != T::INFO.size || !has_same_offsets(&ty, memory.offsets))
    };
}

/// The answer for a type that is not `Pod`.
pub trait NotPod {
    /// It cannot be cast at all.
    const CAST_MISLEADS: bool = false;
}

impl<T> NotPod for Probe<T> {}

/// Whether a `std140` struct would have other bytes under `wgsl`. `has_align` says that it has
/// `align = N`.
#[must_use]
pub const fn differs_from_wgsl(info: &StructInfo, has_align: bool) -> bool {
    // If all strides are the same, so are all offsets. Only the rounding of the struct's size can
    // then differ.
    let mut align = 1;
    let mut fields = info.fields;
    while let [field, rest @ ..] = fields {
        align = max(align, field.align);
        fields = rest;
    }
    let has_other_size = !has_align && round_up(info.end(), align) != info.size;
    has_other_size || has_stride_unlike_wgsl(info)
}

const fn has_stride_unlike_wgsl(info: &StructInfo) -> bool {
    let mut fields = info.fields;
    while let [field, rest @ ..] = fields {
        let in_wgsl = GpuType {
            rule: Rule::Wgsl,
            ..field.ty
        };
        if in_wgsl.extent().size != field.ty.extent().size {
            return true;
        }
        if let TypeKind::Struct(inner) = field.ty.kind.innermost() {
            if has_stride_unlike_wgsl(inner) {
                return true;
            }
        }
        fields = rest;
    }
    false
}

/// Turns a constant into a warning.
pub struct Warn<const ACTIVE: bool>;

/// `since = "TBD"` selects the lint `deprecated_in_future`. Generated code has to set the lint's
/// level, to keep this a warning, and it could not set the level of `deprecated` in a crate that
/// forbids that lint.
macro_rules! warnings {
    ($($name:ident: $text:literal,)+) => {
        impl Warn<true> {$(
            /// Warns.
            #[deprecated(since = "TBD", note = $text)]
            pub const fn $name() {}
        )+}

        impl Warn<false> {$(
            /// Does nothing.
            pub const fn $name() {}
        )+}
    };
}

warnings! {
    pod_layout: "this struct is `Pod`, but its layout in memory differs from its GPU layout, so `cast_slice` would \
        upload the wrong bytes; add `#[layout(host)]` to keep using the cast, or upload with `to_bytes` and add \
        `#[layout(copied)]`",
    uniform_rule: "`uniform` does not select a layout rule, so this `VertexObject` uses `std140`, and its bytes \
        differ from those of the same struct in WGSL; write `#[layout(wgsl, uniform)]` to use WGSL's layout, or \
        `#[layout(std140, uniform)]` to keep these bytes",
    encase_attribute: "encase applies this attribute and vertex-layout does not, so their layouts can differ; \
        repeat it as `#[layout(size = N)]` or `#[layout(align = N)]`, or enable the feature `encase-012` or \
        `encase-013`, whichever is your release, to have the two layouts compared",
}
