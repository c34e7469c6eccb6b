//! Draws with wgpu 22, on the back end that `WGPU_BACKEND` names. It fails if there is no adapter.

use vertex_layout::{BindGroup, StorageArray, VertexBuffers, to_bytes};
use wgpu::util::{BufferInitDescriptor, DeviceExt};
use wgpu::{BufferUsages, TextureUsages};
use wgpu_22 as wgpu;

use crate::{Placement, Vertex};

#[derive(VertexBuffers)]
#[wgsl("points.wgsl", "place")]
struct Points<'a> {
    #[layout(holds = Vertex)]
    vertices: &'a wgpu::Buffer,
    #[layout(holds = Placement, instance)]
    placements: wgpu::BufferSlice<'a>,
}

#[derive(BindGroup)]
#[wgsl("points.wgsl")]
struct Paint<'a> {
    #[layout(holds = f32)]
    gain: &'a wgpu::Buffer,
    bias: &'a wgpu::TextureView,
}

const FORMAT: wgpu::TextureFormat = wgpu::TextureFormat::Rgba8Unorm;

fn device() -> (wgpu::Device, wgpu::Queue) {
    let instance = wgpu::Instance::new(wgpu::InstanceDescriptor {
        backends: wgpu::util::backend_bits_from_env().unwrap_or_default(),
        ..Default::default()
    });
    let adapter = pollster::block_on(instance.request_adapter(&Default::default())).expect(
        "this test needs a graphics adapter; `scripts/install-tools` installs Mesa's software drivers",
    );
    pollster::block_on(adapter.request_device(&Default::default(), None)).unwrap()
}

fn pipeline(device: &wgpu::Device, group: &wgpu::BindGroupLayout) -> wgpu::RenderPipeline {
    let module = &device.create_shader_module(wgpu::include_wgsl!("points.wgsl"));
    let layout = device.create_pipeline_layout(&wgpu::PipelineLayoutDescriptor {
        bind_group_layouts: &[group],
        ..Default::default()
    });
    device.create_render_pipeline(&wgpu::RenderPipelineDescriptor {
        vertex: Points::state(module),
        fragment: Some(wgpu::FragmentState {
            module,
            entry_point: "paint",
            targets: &[Some(FORMAT.into())],
            compilation_options: Default::default(),
        }),
        primitive: wgpu::PrimitiveState {
            topology: wgpu::PrimitiveTopology::PointList,
            ..Default::default()
        },
        multisample: Default::default(),
        label: None,
        layout: Some(&layout),
        depth_stencil: None,
        multiview: None,
        cache: None,
    })
}

fn row(width: u32, usage: TextureUsages) -> wgpu::TextureDescriptor<'static> {
    wgpu::TextureDescriptor {
        size: wgpu::Extent3d {
            width,
            ..Default::default()
        },
        usage,
        format: FORMAT,
        dimension: wgpu::TextureDimension::D2,
        sample_count: 1,
        mip_level_count: 1,
        view_formats: &[],
        label: None,
    }
}

#[test]
fn wgpu_22_draws_instances_from_two_buffers_and_a_group() {
    let (device, queue) = device();
    let buffer = |contents: &[u8], usage| {
        device.create_buffer_init(&BufferInitDescriptor {
            label: None,
            contents,
            usage,
        })
    };

    let vertices = [
        Vertex {
            x: 0.0,
            color: [0.4, 0.2, 0.0, 0.4],
        },
        Vertex {
            x: 1.0,
            color: [0.0, 0.4, 0.2, 0.2],
        },
    ];
    let [x, y, z, w] =
        [0, 1, 2, 3].map(|axis| std::array::from_fn(|index| f32::from(index == axis)));
    let placements = [
        Placement {
            shift: 0.0,
            swizzle: [x, y, z, w],
        },
        Placement {
            shift: 2.0,
            swizzle: [w, z, y, x],
        },
    ];
    let placements = buffer(&to_bytes(&placements), BufferUsages::VERTEX);
    let points = Points {
        vertices: &buffer(&to_bytes(&vertices), BufferUsages::VERTEX),
        placements: placements.slice(..),
    };

    let bias = row(1, TextureUsages::TEXTURE_BINDING);
    let bias = device.create_texture_with_data(&queue, &bias, Default::default(), &[1, 2, 3, 4]);
    let paint = Paint {
        gain: &buffer(
            &StorageArray::to_bytes(&[2.0_f32]).unwrap(),
            BufferUsages::UNIFORM,
        ),
        bias: &bias.create_view(&Default::default()),
    };
    let layout = Paint::layout(&device);

    let texels = buffer(&[0; 16], BufferUsages::COPY_DST | BufferUsages::MAP_READ);
    let texture = device.create_texture(&row(
        4,
        TextureUsages::RENDER_ATTACHMENT | TextureUsages::COPY_SRC,
    ));
    let mut encoder = device.create_command_encoder(&Default::default());
    let mut pass = encoder.begin_render_pass(&wgpu::RenderPassDescriptor {
        color_attachments: &[Some(wgpu::RenderPassColorAttachment {
            view: &texture.create_view(&Default::default()),
            ops: Default::default(),
            resolve_target: None,
        })],
        ..Default::default()
    });
    pass.set_pipeline(&pipeline(&device, &layout));
    pass.set_bind_group(Paint::GROUP, &paint.create(&device, &layout), &[]);
    points.set(&mut pass);
    pass.draw(0..2, 0..2);
    drop(pass);
    let destination = wgpu::ImageCopyBuffer {
        buffer: &texels,
        layout: Default::default(),
    };
    encoder.copy_texture_to_buffer(texture.as_image_copy(), destination, texture.size());
    queue.submit([encoder.finish()]);

    texels
        .slice(..)
        .map_async(wgpu::MapMode::Read, Result::unwrap);
    device.poll(wgpu::Maintain::Wait);
    let expected = [
        [205, 104, 3, 208],
        [1, 206, 105, 106],
        [205, 2, 105, 208],
        [103, 104, 207, 4],
    ];
    assert_eq!(
        *texels.slice(..).get_mapped_range(),
        *expected.as_flattened()
    );
}
