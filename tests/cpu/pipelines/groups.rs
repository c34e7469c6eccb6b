//! A group's layout comes from its shaders. The expected entries follow WebGPU's rules.

use glam::Mat4;
use vertex_layout::wgpu_31::TypedBuffer;
use vertex_layout::{BindGroup, StorageArray};
use wgpu::{BindingType, BufferBindingType, ShaderStages, TextureSampleType, TextureViewDimension};

use super::{Camera, Light, stages};

#[derive(BindGroup)]
#[wgsl("shaders/scene.wgsl")]
#[wgsl("shaders/scene_depth.wgsl", "vs_depth", "count", names = [("eye", "camera")], unread = ["eye", "exposure"])]
pub(super) struct Frame<'a> {
    #[layout(dynamic)]
    camera: &'a TypedBuffer<Camera>,
    #[layout(holds = Light)]
    lights: &'a wgpu::Buffer,
    #[layout(holds = u32)]
    hits: wgpu::BufferBinding<'a>,
    shadow_map: &'a wgpu::TextureView,
    #[layout(visibility = ShaderStages::COMPUTE.union(ShaderStages::VERTEX))]
    compare: wgpu::Sampler,
    gamma: std::sync::Arc<TypedBuffer<StorageArray<f32>>>,
    bones: &'a TypedBuffer<StorageArray<Mat4>>,
}

#[derive(BindGroup)]
#[wgsl("shaders/scene.wgsl")]
pub(super) struct Textures<'a> {
    #[layout(unfilterable)]
    heights: &'a wgpu::TextureView,
    #[layout(unfilterable)]
    nearest: &'a wgpu::Sampler,
    samples: &'a wgpu::TextureView,
    ids: &'a wgpu::TextureView,
    output: &'a wgpu::TextureView,
    layers: &'a [&'a wgpu::TextureView],
    all_samplers: [wgpu::Sampler; 3],
}

fn buffer(ty: BufferBindingType, has_dynamic_offset: bool, size: u64) -> BindingType {
    BindingType::Buffer {
        ty,
        has_dynamic_offset,
        min_binding_size: wgpu::BufferSize::new(size),
    }
}

fn texture(
    sample_type: TextureSampleType,
    view_dimension: TextureViewDimension,
    multisampled: bool,
) -> BindingType {
    BindingType::Texture {
        sample_type,
        view_dimension,
        multisampled,
    }
}

fn types(entries: &[wgpu::BindGroupLayoutEntry]) -> Vec<BindingType> {
    entries.iter().map(|entry| entry.ty).collect()
}

#[test]
fn each_buffer_has_the_shaders_address_space_and_size() {
    let storage = |read_only| BufferBindingType::Storage { read_only };
    let expected = [
        buffer(storage(true), false, 16),
        buffer(storage(false), false, 4),
        texture(
            TextureSampleType::Depth,
            TextureViewDimension::D2Array,
            false,
        ),
        BindingType::Sampler(wgpu::SamplerBindingType::Comparison),
        // The depth pass needs only 64 of these bytes.
        buffer(BufferBindingType::Uniform, true, 80),
        buffer(storage(true), false, 64),
        buffer(BufferBindingType::Uniform, false, 4),
    ];
    assert_eq!((Frame::GROUP, types(Frame::ENTRIES)), (1, expected.into()));
}

#[test]
fn each_texture_has_the_shaders_kind() {
    let float = |filterable| TextureSampleType::Float { filterable };
    let expected = [
        texture(float(false), TextureViewDimension::D2, false),
        BindingType::Sampler(wgpu::SamplerBindingType::NonFiltering),
        texture(float(false), TextureViewDimension::D2, true),
        texture(TextureSampleType::Uint, TextureViewDimension::Cube, false),
        BindingType::StorageTexture {
            access: wgpu::StorageTextureAccess::WriteOnly,
            format: wgpu::TextureFormat::Rgba16Float,
            view_dimension: TextureViewDimension::D3,
        },
        texture(float(true), TextureViewDimension::D2, false),
        BindingType::Sampler(wgpu::SamplerBindingType::Filtering),
    ];
    assert_eq!(
        (Textures::GROUP, types(Textures::ENTRIES)),
        (0, expected.into())
    );
    let counts = Textures::ENTRIES
        .iter()
        .map(|entry| entry.count.map_or(0, u32::from));
    assert_eq!(counts.collect::<Vec<_>>(), [0, 0, 0, 0, 0, 4, 3]);
}

#[test]
fn a_variable_is_visible_to_the_stages_that_use_it_in_any_listed_shader() {
    let all = ShaderStages::VERTEX_FRAGMENT | ShaderStages::COMPUTE;
    let expected = [
        (0, ShaderStages::FRAGMENT),
        // The vertex stage has only a local variable of this name.
        (1, ShaderStages::FRAGMENT),
        (2, ShaderStages::FRAGMENT),
        (3, all),
        (4, all),
        (5, ShaderStages::VERTEX),
        (7, ShaderStages::NONE),
    ];
    assert_eq!(stages(Frame::ENTRIES), expected);
}

#[derive(BindGroup)]
#[wgsl("shaders/scene_depth.wgsl", "count")]
pub(super) struct Counting<'a> {
    counts: &'a TypedBuffer<StorageArray<u32>>,
}

#[derive(BindGroup)]
#[wgsl("shaders/scene_depth.wgsl", "cull")]
struct Culling<'a> {
    limit: &'a TypedBuffer<StorageArray<u32>>,
}

#[test]
fn two_entry_points_may_use_one_number_for_different_things() {
    let writable = BufferBindingType::Storage { read_only: false };
    assert_eq!(types(Counting::ENTRIES), [buffer(writable, false, 4)]);
    assert_eq!(
        types(Culling::ENTRIES),
        [buffer(BufferBindingType::Uniform, false, 4)]
    );
}

#[test]
#[cfg(feature = "older-wgpu")]
fn the_entries_are_those_of_the_named_release() {
    #[derive(BindGroup)]
    #[layout(wgpu = wgpu_29)]
    #[wgsl("shaders/scene_depth.wgsl", "cull")]
    struct On29<'a> {
        #[layout(holds = u32)]
        limit: &'a wgpu_29::Buffer,
    }
    #[derive(BindGroup)]
    #[layout(wgpu = ::wgpu_30)]
    #[wgsl("shaders/scene_depth.wgsl", "cull")]
    struct On30<'a> {
        limit: &'a vertex_layout::wgpu_30::TypedBuffer<StorageArray<u32>>,
    }
    assert_eq!(On29::ENTRIES[0].visibility, wgpu_29::ShaderStages::COMPUTE);
    assert_eq!(On30::ENTRIES[0].visibility, wgpu_30::ShaderStages::COMPUTE);
}
