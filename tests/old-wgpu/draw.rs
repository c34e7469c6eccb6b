//! Draws with wgpu 22. It fails if there is no adapter.

use vertex_layout::shader::wgsl_vertex_input;
use vertex_layout::{to_bytes, wgpu_layouts};
use wgpu::util::{BufferInitDescriptor, DeviceExt};
use wgpu::{BufferUsages, TextureUsages};
use wgpu_22 as wgpu;

use crate::{Placement, Vertex};

/// Each point lands in the texel `x + shift` of a row of four.
const SHADER: &str = "
    struct Point { @builtin(position) position: vec4f, @location(0) color: vec4f }
    @vertex fn place(input: VertexInput) -> Point {
        let swizzle = mat4x4(input.swizzle_0, input.swizzle_1, input.swizzle_2, input.swizzle_3);
        return Point(vec4f((input.x + input.shift) / 2.0 - 0.75, 0.0, 0.5, 1.0), swizzle * input.color);
    }
    @fragment fn paint(point: Point) -> @location(0) vec4f { return point.color; }";
const FORMAT: wgpu::TextureFormat = wgpu::TextureFormat::Rgba8Unorm;

fn pipeline(device: &wgpu::Device) -> wgpu::RenderPipeline {
    let source = format!("{}{SHADER}", wgsl_vertex_input::<(Vertex, Placement)>());
    let source = wgpu::ShaderSource::Wgsl(source.into());
    let module = &device.create_shader_module(wgpu::ShaderModuleDescriptor {
        label: None,
        source,
    });
    let (buffers, targets) = (
        &wgpu_layouts![wgpu; Vertex, Placement as instance],
        &[Some(FORMAT.into())],
    );
    let options = wgpu::PipelineCompilationOptions::default;
    device.create_render_pipeline(&wgpu::RenderPipelineDescriptor {
        vertex: wgpu::VertexState {
            module,
            entry_point: "place",
            buffers,
            compilation_options: options(),
        },
        fragment: Some(wgpu::FragmentState {
            module,
            entry_point: "paint",
            targets,
            compilation_options: options(),
        }),
        primitive: wgpu::PrimitiveState {
            topology: wgpu::PrimitiveTopology::PointList,
            ..Default::default()
        },
        multisample: Default::default(),
        label: None,
        layout: None,
        depth_stencil: None,
        multiview: None,
        cache: None,
    })
}

#[test]
fn wgpu_22_draws_instances_from_two_buffers() {
    let adapter = pollster::block_on(wgpu::Instance::default().request_adapter(&Default::default()))
        .expect("this test needs a graphics adapter; `scripts/install-tools` installs Mesa's software drivers");
    let (device, queue) =
        pollster::block_on(adapter.request_device(&Default::default(), None)).unwrap();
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
            color: [1.0, 0.2, 0.0, 1.0],
        },
        Vertex {
            x: 1.0,
            color: [0.0, 0.4, 0.6, 0.8],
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
    let vertices = buffer(&to_bytes(&vertices), BufferUsages::VERTEX);
    let placements = buffer(&to_bytes(&placements), BufferUsages::VERTEX);
    let texels = buffer(&[0; 16], BufferUsages::COPY_DST | BufferUsages::MAP_READ);
    let texture = device.create_texture(&wgpu::TextureDescriptor {
        size: wgpu::Extent3d {
            width: 4,
            ..Default::default()
        },
        usage: TextureUsages::RENDER_ATTACHMENT | TextureUsages::COPY_SRC,
        format: FORMAT,
        dimension: wgpu::TextureDimension::D2,
        sample_count: 1,
        mip_level_count: 1,
        view_formats: &[],
        label: None,
    });

    let mut encoder = device.create_command_encoder(&Default::default());
    let (view, ops) = (
        &texture.create_view(&Default::default()),
        Default::default(),
    );
    let color_attachments = &[Some(wgpu::RenderPassColorAttachment {
        view,
        ops,
        resolve_target: None,
    })];
    let mut pass = encoder.begin_render_pass(&wgpu::RenderPassDescriptor {
        color_attachments,
        ..Default::default()
    });
    pass.set_pipeline(&pipeline(&device));
    pass.set_vertex_buffer(0, vertices.slice(..));
    pass.set_vertex_buffer(1, placements.slice(..));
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
        [255, 51, 0, 255],
        [0, 102, 153, 204],
        [255, 0, 51, 255],
        [204, 153, 102, 0],
    ];
    assert_eq!(
        *texels.slice(..).get_mapped_range(),
        *expected.as_flattened()
    );
}
