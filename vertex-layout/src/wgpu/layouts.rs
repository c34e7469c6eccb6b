//! Vertex buffer layouts in one release's types.

#![allow(
    dead_code,
    non_upper_case_globals,
    reason = "the stand-ins for missing formats are named like variants"
)]

pub use super::wgpu::VertexAttribute as __Attribute;
use super::wgpu::{
    VertexBufferLayout as __Layout, VertexFormat as __Format, VertexStepMode as __StepMode,
};
use crate::layout::MOST_ATTRIBUTES;
use crate::vertex::{SealedVertexBuffers, VertexObject};

crate::__for_each_format!(crate::__layout_functions);

/// The layout of one struct. Stable Rust cannot size an array from a generic type's constant, so
/// the attributes go into the smallest of three arrays. Only the branch that is taken is evaluated.
#[track_caller]
pub(crate) const fn layout_of<T: VertexObject>() -> __Layout<'static> {
    const fn stored<T: VertexObject, const N: usize>() -> &'static [__Attribute] {
        const { &__attributes::<N>(T::__BUFFERS) }
    }
    __check(T::__BUFFERS);
    let all = match T::__BUFFERS.attribute_count() {
        0..=16 => stored::<T, 16>(),
        17..=64 => stored::<T, 64>(),
        _ => stored::<T, { MOST_ATTRIBUTES as usize }>(),
    };
    __layout(T::__BUFFERS, 0, all, None)
}
