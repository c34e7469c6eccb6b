//! Draws from separate streams, with both derives and with no number of a slot or a binding.

use glam::{Vec2, Vec3, Vec4, vec2, vec3, vec4};
use vertex_layout::shader::Binding;
use vertex_layout::wgpu_31::{TypedBuffer, layout_entry_for};
use vertex_layout::{BindGroup, StorageArray, TightArray, VertexBuffers};
use wgpu::util::DeviceExt;
use wgpu::{BufferUsages, TextureUsages};

use crate::device::{Gpu, gpu};

#[derive(VertexBuffers)]
#[wgsl("shaders/points.wgsl", "vs_main")]
struct Streams<'a> {
    positions: &'a TypedBuffer<TightArray<Vec2>>,
    #[layout(holds = TightArray<Vec3>)]
    colors: &'a wgpu::Buffer,
    #[layout(holds = TightArray<f32>, instance)]
    shifts: wgpu::BufferSlice<'a>,
}

#[derive(BindGroup)]
#[wgsl("shaders/points.wgsl")]
struct Paint<'a> {
    gain: &'a TypedBuffer<StorageArray<f32>>,
    #[layout(holds = Vec4, dynamic)]
    bias: &'a wgpu::Buffer,
    palette: &'a wgpu::TextureView,
    nearest: &'a wgpu::Sampler,
}

const FORMAT: wgpu::TextureFormat = wgpu::TextureFormat::Rgba8Unorm;

pub(crate) fn points(
    device: &wgpu::Device,
    vertex: wgpu::VertexState<'_>,
    layout: &wgpu::PipelineLayout,
) -> wgpu::RenderPipeline {
    device.create_render_pipeline(&wgpu::RenderPipelineDescriptor {
        label: None,
        layout: Some(layout),
        fragment: Some(wgpu::FragmentState {
            module: vertex.module,
            entry_point: None,
            compilation_options: Default::default(),
            targets: &[Some(FORMAT.into())],
        }),
        vertex,
        primitive: wgpu::PrimitiveState {
            topology: wgpu::PrimitiveTopology::PointList,
            ..Default::default()
        },
        depth_stencil: None,
        multisample: Default::default(),
        multiview_mask: None,
        cache: None,
    })
}

fn row(gpu: &Gpu, texels: &[[u8; 4]], usage: TextureUsages) -> wgpu::Texture {
    let descriptor = wgpu::TextureDescriptor {
        label: None,
        size: wgpu::Extent3d {
            width: texels.len() as u32,
            ..Default::default()
        },
        mip_level_count: 1,
        sample_count: 1,
        dimension: wgpu::TextureDimension::D2,
        format: FORMAT,
        usage,
        view_formats: &[],
        texture_binding_view_dimension: None,
    };
    gpu.device.create_texture_with_data(
        &gpu.queue,
        &descriptor,
        Default::default(),
        texels.as_flattened(),
    )
}

/// The group halves each colour, adds 20 to red through a dynamic offset, and adds an alpha of 200
/// from the texture.
fn paint(gpu: &Gpu, layout: &wgpu::BindGroupLayout) -> wgpu::BindGroup {
    let mut biases = [Vec4::ONE; 17];
    biases[16] = vec4(20.0 / 255.0, 0.0, 0.0, 0.0);
    let biases =
        TypedBuffer::<StorageArray<Vec4>>::init(&gpu.device, biases, BufferUsages::UNIFORM)
            .unwrap();
    let palette = row(gpu, &[[0, 0, 0, 200]], TextureUsages::TEXTURE_BINDING);
    let paint = Paint {
        gain: &TypedBuffer::init(&gpu.device, [0.5], BufferUsages::UNIFORM).unwrap(),
        bias: biases.raw(),
        palette: &palette.create_view(&Default::default()),
        nearest: &gpu.device.create_sampler(&Default::default()),
    };
    paint.create(&gpu.device, layout)
}

fn begin_pass<'a>(
    encoder: &'a mut wgpu::CommandEncoder,
    target: &wgpu::Texture,
) -> wgpu::RenderPass<'a> {
    encoder.begin_render_pass(&wgpu::RenderPassDescriptor {
        color_attachments: &[Some(wgpu::RenderPassColorAttachment {
            view: &target.create_view(&Default::default()),
            depth_slice: None,
            resolve_target: None,
            ops: Default::default(),
        })],
        ..Default::default()
    })
}

/// Draws two instances of two points.
fn draw(gpu: &Gpu, colors: &wgpu::Buffer) -> Vec<[u8; 4]> {
    let device = &gpu.device;
    let positions = TypedBuffer::init(
        device,
        [vec2(0.0, 0.0), vec2(1.0, 0.0)],
        BufferUsages::VERTEX,
    )
    .unwrap();
    let shifts =
        TypedBuffer::<TightArray<f32>>::init(device, [9.0, 2.0, 0.0], BufferUsages::VERTEX)
            .unwrap();
    let streams = Streams {
        positions: &positions,
        colors,
        shifts: shifts.slice(1..).unwrap(),
    };

    let group_layout = Paint::layout(device);
    let layout = device.create_pipeline_layout(&wgpu::PipelineLayoutDescriptor {
        bind_group_layouts: &[Some(&group_layout)],
        ..Default::default()
    });
    let module = gpu.shader(include_str!("shaders/points.wgsl"));
    let pipeline = points(device, Streams::state(&module), &layout);
    let group = paint(gpu, &group_layout);

    let target = row(
        gpu,
        &[[0; 4]; 4],
        TextureUsages::RENDER_ATTACHMENT | TextureUsages::COPY_SRC,
    );
    let texels =
        TypedBuffer::<TightArray<[u8; 4]>>::zeroed(device, 4, BufferUsages::empty()).unwrap();
    gpu.submit(|encoder| {
        let mut pass = begin_pass(encoder, &target);
        pass.set_pipeline(&pipeline);
        pass.set_bind_group(Paint::GROUP, &group, &[256]);
        streams.set(&mut pass);
        pass.draw(0..2, 0..2);
        drop(pass);
        let destination = wgpu::TexelCopyBufferInfo {
            buffer: texels.raw(),
            layout: Default::default(),
        };
        encoder.copy_texture_to_buffer(target.as_image_copy(), destination, target.size());
    });
    texels.read(device, &gpu.queue).unwrap()
}

#[test]
fn separate_streams_reach_their_inputs() {
    let gpu = gpu();
    let colors = [vec3(0.8, 0.0, 0.4), vec3(0.0, 1.6, 0.0)];
    let colors =
        TypedBuffer::<TightArray<Vec3>>::init(&gpu.device, colors, BufferUsages::VERTEX).unwrap();
    let expected = [[122, 0, 51, 200], [20, 204, 0, 200]];
    assert_eq!(draw(&gpu, colors.raw()), expected.repeat(2));
}

/// The manual's recipe for a mesh that lacks an optional attribute.
#[test]
fn a_missing_stream_is_filled_with_its_default() {
    let gpu = gpu();
    let defaults = std::iter::repeat_n(Vec3::splat(0.4), 2);
    let colors =
        TypedBuffer::<TightArray<Vec3>>::init(&gpu.device, defaults, BufferUsages::VERTEX).unwrap();
    assert_eq!(draw(&gpu, colors.raw()), [[71, 51, 51, 200]; 4]);
}

#[test]
fn a_buffer_of_bare_values_takes_the_binding_of_one() {
    const GAIN: Binding<f32> = vertex_layout::wgsl_binding!("shaders/points.wgsl", "gain", f32);
    let gpu = gpu();
    let gains =
        TypedBuffer::<StorageArray<f32>>::init(&gpu.device, [0.25, 9.0], BufferUsages::UNIFORM)
            .unwrap();
    let output =
        TypedBuffer::<StorageArray<f32>>::zeroed(&gpu.device, 1, BufferUsages::STORAGE).unwrap();
    let source = "@group(0) @binding(2) var<uniform> gain: f32;
        @group(0) @binding(0) var<storage, read_write> output: f32;
        @compute @workgroup_size(1) fn main() { output = gain; }";
    let entries = [
        gains.entry(GAIN),
        wgpu::BindGroupEntry {
            binding: 0,
            resource: output.binding(),
        },
    ];
    let writable = wgpu::BufferBindingType::Storage { read_only: false };
    let layout = [
        layout_entry_for(GAIN, wgpu::ShaderStages::COMPUTE),
        vertex_layout::wgpu_31::layout_entry::<StorageArray<f32>>(
            0,
            wgpu::ShaderStages::COMPUTE,
            writable,
        ),
    ];
    gpu.dispatch(source, Some(&layout), &entries, |pass, group| {
        pass.set_bind_group(0, group, &[]);
        pass.dispatch_workgroups(1, 1, 1);
    });
    assert_eq!(output.read(&gpu.device, &gpu.queue).unwrap(), [0.25]);
}

/// A released program may leave the buffer's type to be inferred from the binding.
#[test]
fn a_binding_still_decides_the_type_of_a_buffer() {
    #[derive(vertex_layout::BufferObject)]
    struct Gain(f32);
    const GAIN: Binding<Gain> = vertex_layout::wgsl_binding!("shaders/points.wgsl", "gain", Gain);
    let gain = TypedBuffer::zeroed(&gpu().device, 1, BufferUsages::UNIFORM).unwrap();
    assert_eq!(gain.entry(GAIN).binding, 2);
}

#[derive(vertex_layout::VertexObject)]
#[layout(wgsl)]
struct Tint {
    color: Vec4,
}

fn spread_tints(gpu: &Gpu) -> TypedBuffer<Tint> {
    let tints = [Vec4::ZERO, Vec4::ONE].map(|color| Tint { color });
    let usage = BufferUsages::VERTEX | BufferUsages::UNIFORM;
    TypedBuffer::with_dynamic_offsets(&gpu.device, &tints, usage).unwrap()
}

#[test]
#[should_panic = "an array in the shader has a stride of 16, but `with_dynamic_offsets`"]
fn elements_that_are_spread_for_dynamic_offsets_are_no_array() {
    #[derive(BindGroup)]
    #[wgsl("shaders/points.wgsl")]
    struct Pair {
        #[layout(dynamic)]
        tints: TypedBuffer<Tint>,
    }
    let gpu = gpu();
    let tints = spread_tints(&gpu);
    _ = Pair { tints }.create(&gpu.device, &Pair::layout(&gpu.device));
}

#[test]
#[should_panic = "the vertex buffer layout has a stride of 16, but `with_dynamic_offsets`"]
fn elements_that_are_spread_for_dynamic_offsets_are_no_vertices() {
    #[derive(VertexBuffers)]
    struct Tints(TypedBuffer<Tint>);
    let gpu = gpu();
    let target = row(&gpu, &[[0; 4]], TextureUsages::RENDER_ATTACHMENT);
    let mut encoder = gpu.device.create_command_encoder(&Default::default());
    let mut pass = begin_pass(&mut encoder, &target);
    Tints(spread_tints(&gpu)).set(&mut pass);
}
