//! Features, limits and bind group layout entries, in one release's types.

use super::wgpu::{
    BindGroupLayoutEntry, BindingType, BufferBindingType, BufferSize, Features, Limits,
    ShaderStages,
};

use crate::bytes::Contents;
use crate::layout::Requirements;
use crate::shader::{Access, AddressSpace, Binding};

/// The device features that `needs` calls for. [`Requirements`] has an example.
#[must_use]
pub fn features(needs: Requirements) -> Features {
    let mut features = Features::empty();
    features.set(
        Features::VERTEX_ATTRIBUTE_64BIT,
        needs.vertex_attribute_64bit,
    );
    features.set(Features::SHADER_F16, needs.shader_f16);
    features.set(Features::SHADER_F64, needs.shader_f64);
    features.set(Features::SHADER_I16, needs.shader_i16);
    features.set(Features::SHADER_INT64, needs.shader_int64);
    features
}

/// Returns `base` with each limit raised to what `needs` calls for. [`Requirements`] has an
/// example.
#[must_use]
pub fn limits(needs: Requirements, mut base: Limits) -> Limits {
    let raise = |limit: &mut u32, need: usize| {
        let need = u32::try_from(need).unwrap_or(u32::MAX);
        *limit = need.max(*limit);
    };
    raise(&mut base.max_vertex_attributes, needs.vertex_attributes);
    raise(&mut base.max_vertex_buffers, needs.vertex_buffers);
    raise(
        &mut base.max_vertex_buffer_array_stride,
        needs.vertex_stride,
    );

    let uniform = needs.uniform_binding_size as u64;
    let storage = needs.storage_binding_size as u64;
    base.max_uniform_buffer_binding_size = base.max_uniform_buffer_binding_size.max(uniform);
    base.max_storage_buffer_binding_size = base.max_storage_buffer_binding_size.max(storage);
    base.max_buffer_size = base.max_buffer_size.max(uniform).max(storage);
    base
}

/// The bind group layout entry for a shader's variable, with the shader's binding number, address
/// space, access mode and minimum size. [`wgsl_binding!`](crate::wgsl_binding) gives the `binding`.
///
/// ```
/// # use wgpu_31 as wgpu;
/// use vertex_layout::{shader::Binding, wgpu_31::layout_entry_for};
///
/// fn layout<T>(device: &wgpu::Device, binding: Binding<T>) -> wgpu::BindGroupLayout {
///     let entries = &[layout_entry_for(binding, wgpu::ShaderStages::COMPUTE)];
///     device.create_bind_group_layout(&wgpu::BindGroupLayoutDescriptor { label: None, entries })
/// }
/// ```
#[must_use]
pub const fn layout_entry_for<T>(
    binding: Binding<T>,
    visibility: ShaderStages,
) -> BindGroupLayoutEntry {
    entry_for(binding, visibility, false)
}

/// The same as [`layout_entry_for`], for a binding that takes a dynamic offset.
#[must_use]
pub const fn dynamic_layout_entry_for<T>(
    binding: Binding<T>,
    visibility: ShaderStages,
) -> BindGroupLayoutEntry {
    entry_for(binding, visibility, true)
}

const fn entry_for<T>(
    binding: Binding<T>,
    visibility: ShaderStages,
    has_dynamic_offset: bool,
) -> BindGroupLayoutEntry {
    let ty = match binding.address_space() {
        AddressSpace::Uniform => BufferBindingType::Uniform,
        AddressSpace::Storage => BufferBindingType::Storage {
            read_only: matches!(binding.access(), Access::Read),
        },
    };
    let ty = BindingType::Buffer {
        ty,
        has_dynamic_offset,
        min_binding_size: BufferSize::new(binding.min_size()),
    };
    BindGroupLayoutEntry {
        binding: binding.binding(),
        visibility,
        ty,
        count: None,
    }
}

/// The bind group layout entry for a buffer of `C`, with its `min_binding_size`. For a dynamic
/// offset, use [`binding_type`]. To take the number and the type from the shader, use
/// [`layout_entry_for`].
///
/// ```
/// # use wgpu_31 as wgpu;
/// use vertex_layout::{BufferObject, wgpu_31::layout_entry};
///
/// #[derive(BufferObject)]
/// struct Light { position: [f32; 3] }
///
/// let entry = layout_entry::<Light>(0, wgpu::ShaderStages::VERTEX, wgpu::BufferBindingType::Uniform);
/// let wgpu::BindingType::Buffer { min_binding_size, .. } = entry.ty else { unreachable!() };
/// assert_eq!(min_binding_size, wgpu::BufferSize::new(16));
/// ```
#[must_use]
pub const fn layout_entry<C: Contents>(
    binding: u32,
    visibility: ShaderStages,
    ty: BufferBindingType,
) -> BindGroupLayoutEntry {
    BindGroupLayoutEntry {
        binding,
        visibility,
        ty: binding_type::<C>(ty, false),
        count: None,
    }
}

/// The type of a binding to a buffer of `C`. Its `min_binding_size` covers any header and one
/// element.
#[must_use]
pub const fn binding_type<C: Contents>(
    ty: BufferBindingType,
    has_dynamic_offset: bool,
) -> BindingType {
    let min_binding_size = BufferSize::new(C::__ARRANGEMENT.min_binding_size as u64);
    BindingType::Buffer {
        ty,
        has_dynamic_offset,
        min_binding_size,
    }
}
