//! Random bind groups, judged by naga and by wgpu. `build.rs` writes the shaders and the structs.

use naga::valid::{Capabilities, ValidationFlags, Validator};
use vertex_layout::shader::{CheckError, Shader};
use vertex_layout::wgpu_31::TypedBuffer;
use vertex_layout::{BindGroup, BufferObject};
use wgpu::CompareFunction::Less;
use wgpu::FilterMode::{Linear, Nearest};
use wgpu::{
    Device, ShaderStages, TextureFormat as Format, TextureUsages as Usages,
    TextureViewDimension as Dimension,
};

struct Case {
    source: &'static str,
    groups: [Group; 2],
}

struct Group {
    number: u32,
    /// From the whole file, and from the file as a list of one part.
    entries: [&'static [wgpu::BindGroupLayoutEntry]; 2],
    layout: fn(&Device) -> wgpu::BindGroupLayout,
    create: fn(&Device, &wgpu::BindGroupLayout) -> wgpu::BindGroup,
    check: fn(&Shader) -> Result<(), CheckError>,
}

const CASES: &[Case] = include!(concat!(env!("OUT_DIR"), "/cases.rs"));

#[derive(BufferObject)]
struct Light {
    position: [f32; 3],
    range: f32,
}

fn lights(device: &Device) -> TypedBuffer<Light> {
    TypedBuffer::zeroed(
        device,
        32,
        wgpu::BufferUsages::UNIFORM | wgpu::BufferUsages::STORAGE,
    )
    .unwrap()
}

fn view(
    device: &Device,
    dimension: Dimension,
    format: Format,
    sample_count: u32,
    usage: Usages,
) -> wgpu::TextureView {
    let depth_or_array_layers = match dimension {
        Dimension::D1 | Dimension::D2 => 1,
        _ => 6,
    };
    let texture = device.create_texture(&wgpu::TextureDescriptor {
        label: None,
        size: wgpu::Extent3d {
            width: 1,
            height: 1,
            depth_or_array_layers,
        },
        mip_level_count: 1,
        sample_count,
        dimension: dimension.compatible_texture_dimension(),
        format,
        usage,
        view_formats: &[],
        texture_binding_view_dimension: None,
    });
    texture.create_view(&wgpu::TextureViewDescriptor {
        dimension: Some(dimension),
        ..Default::default()
    })
}

fn sampler(
    device: &Device,
    mag_filter: wgpu::FilterMode,
    compare: Option<wgpu::CompareFunction>,
) -> wgpu::Sampler {
    device.create_sampler(&wgpu::SamplerDescriptor {
        mag_filter,
        compare,
        ..Default::default()
    })
}

/// The stages that use a binding, by the analysis in naga's validator.
fn stages_in_naga(
    module: &naga::Module,
    info: &naga::valid::ModuleInfo,
    group: u32,
    binding: u32,
) -> ShaderStages {
    let wanted = Some(naga::ResourceBinding { group, binding });
    let (variable, _) = module
        .global_variables
        .iter()
        .find(|(_, each)| each.binding == wanted)
        .unwrap();
    let mut stages = ShaderStages::NONE;
    for (index, entry) in module.entry_points.iter().enumerate() {
        let stage = match entry.stage {
            naga::ShaderStage::Vertex => ShaderStages::VERTEX,
            naga::ShaderStage::Fragment => ShaderStages::FRAGMENT,
            _ => ShaderStages::COMPUTE,
        };
        stages.set(stage, !info.get_entry_point(index)[variable].is_empty());
    }
    stages
}

#[test]
fn the_stages_are_those_in_nagas_analysis() {
    let mut seen = std::collections::HashSet::new();
    for Case { source, groups } in CASES {
        let module = naga::front::wgsl::parse_str(source).unwrap();
        let info = Validator::new(ValidationFlags::all(), Capabilities::all()).validate(&module);
        let info = info.unwrap_or_else(|error| panic!("{error:?}\n{source}"));
        for group in groups {
            assert_eq!(group.entries[0], group.entries[1], "{source}");
            for entry in group.entries[0] {
                let expected = stages_in_naga(&module, &info, group.number, entry.binding);
                assert_eq!(
                    entry.visibility, expected,
                    "{}, {}:\n{source}",
                    group.number, entry.binding
                );
                seen.insert(expected);
            }
            assert_eq!(
                (group.check)(&Shader::parse_wgsl("random", source).unwrap()),
                Ok(())
            );
        }
    }
    assert_eq!(seen.len(), 8, "not every set of stages came up");
}

/// wgpu panics on anything that it does not accept.
#[test]
fn wgpu_accepts_the_pipelines_and_the_bind_groups() {
    use wgpu::Features;
    let (device, _queue) = Device::noop(&wgpu::DeviceDescriptor {
        // Without `VERTEX_WRITABLE_STORAGE`, a writable buffer must not be visible to that stage.
        required_features: Features::TEXTURE_BINDING_ARRAY
            | Features::BUFFER_BINDING_ARRAY
            | Features::STORAGE_RESOURCE_BINDING_ARRAY,
        required_limits: wgpu::Limits {
            max_binding_array_elements_per_shader_stage: 64,
            max_binding_array_sampler_elements_per_shader_stage: 64,
            max_storage_textures_per_shader_stage: 16,
            ..Default::default()
        },
        ..Default::default()
    });
    for Case { source, groups } in CASES {
        println!("{source}");
        let layouts = groups.each_ref().map(|group| (group.layout)(&device));
        for (group, layout) in groups.iter().zip(&layouts) {
            (group.create)(&device, layout);
        }
        create_pipelines(&device, source, &layouts);
    }
}

fn create_pipelines(device: &Device, source: &str, groups: &[wgpu::BindGroupLayout; 2]) {
    let module = &device.create_shader_module(wgpu::ShaderModuleDescriptor {
        label: None,
        source: wgpu::ShaderSource::Wgsl(source.into()),
    });
    let layout = device.create_pipeline_layout(&wgpu::PipelineLayoutDescriptor {
        bind_group_layouts: &groups.each_ref().map(Some),
        ..Default::default()
    });
    _ = device.create_compute_pipeline(&wgpu::ComputePipelineDescriptor {
        label: None,
        layout: Some(&layout),
        module,
        entry_point: None,
        compilation_options: Default::default(),
        cache: None,
    });
    let vertex = wgpu::VertexState {
        module,
        entry_point: None,
        compilation_options: Default::default(),
        buffers: &[],
    };
    crate::pipelines::points(device, vertex, &layout);
}
