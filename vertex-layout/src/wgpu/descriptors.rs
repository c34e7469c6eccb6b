//! Features, limits and bind group layout entries, in one release's types.

use super::wgpu::{BindGroupLayoutEntry, BindingType, BufferBindingType, BufferSize, Features, Limits, ShaderStages};

use crate::bytes::Contents;
use crate::layout::Requirements;

/// The device features that `needs` asks for.
#[must_use]
pub fn features(needs: Requirements) -> Features {
    let mut features = Features::empty();
    features.set(Features::VERTEX_ATTRIBUTE_64BIT, needs.vertex_attribute_64bit);
    features.set(Features::SHADER_F16, needs.shader_f16);
    features.set(Features::SHADER_F64, needs.shader_f64);
    features.set(Features::SHADER_I16, needs.shader_i16);
    features.set(Features::SHADER_INT64, needs.shader_int64);
    features
}

/// `base`, raised wherever `needs` asks for more.
#[must_use]
pub fn limits(needs: Requirements, mut base: Limits) -> Limits {
    let narrow = |need| u32::try_from(need).unwrap_or(u32::MAX);
    let (uniform, storage) = (needs.uniform_binding_size as u64, needs.storage_binding_size as u64);
    base.max_vertex_attributes = base.max_vertex_attributes.max(narrow(needs.vertex_attributes));
    base.max_vertex_buffers = base.max_vertex_buffers.max(narrow(needs.vertex_buffers));
    base.max_vertex_buffer_array_stride = base.max_vertex_buffer_array_stride.max(narrow(needs.vertex_stride));
    base.max_uniform_buffer_binding_size = base.max_uniform_buffer_binding_size.max(uniform);
    base.max_storage_buffer_binding_size = base.max_storage_buffer_binding_size.max(storage);
    base.max_buffer_size = base.max_buffer_size.max(uniform).max(storage);
    base
}

/// The entry of a bind group layout for a buffer of `C`, with its `min_binding_size`. For a dynamic offset,
/// see [`binding_type`].
#[must_use]
pub const fn layout_entry<C: Contents>(
    binding: u32,
    visibility: ShaderStages,
    ty: BufferBindingType,
) -> BindGroupLayoutEntry {
    BindGroupLayoutEntry { binding, visibility, ty: binding_type::<C>(ty, false), count: None }
}

/// The type of a binding to a buffer of `C`. Its `min_binding_size` covers any header and one element.
#[must_use]
pub const fn binding_type<C: Contents>(ty: BufferBindingType, has_dynamic_offset: bool) -> BindingType {
    let min_binding_size = BufferSize::new(C::__ARRANGEMENT.min_binding_size as u64);
    BindingType::Buffer { ty, has_dynamic_offset, min_binding_size }
}
