//! Shows what the vertex stage fetches: each attribute goes, bit for bit, to a texel of its own.

use std::fmt::Write;

use vertex_layout::wgpu_31::TypedBuffer;
use vertex_layout::{BufferObject, VertexObject};

use crate::device::{Gpu, gpu};

/// One attribute, as a shader should see it.
#[derive(Clone, Debug, PartialEq)]
pub(crate) enum Components {
    Float(Vec<f32>),
    Signed(Vec<i32>),
    Unsigned(Vec<u32>),
}

impl Components {
    fn scalar_and_count(&self) -> (&'static str, usize) {
        match self {
            Self::Float(components) => ("f32", components.len()),
            Self::Signed(components) => ("i32", components.len()),
            Self::Unsigned(components) => ("u32", components.len()),
        }
    }

    /// A texel, read as the same kind of components.
    fn like(&self, texel: [u32; 4]) -> Self {
        let words = texel.into_iter().take(self.scalar_and_count().1);
        match self {
            Self::Float(_) => Self::Float(words.map(f32::from_bits).collect()),
            Self::Signed(_) => Self::Signed(words.map(u32::cast_signed).collect()),
            Self::Unsigned(_) => Self::Unsigned(words.collect()),
        }
    }
}

/// What the GPU fetches for each vertex. `declared` gives only the shader's types.
pub(crate) fn fetch<T: VertexObject>(
    vertices: &[T],
    declared: &[Components],
) -> Vec<Vec<Components>> {
    assert_eq!(T::LAYOUT.attributes.len(), declared.len(), "{}", T::INFO);
    let gpu = gpu();
    let buffer = TypedBuffer::new(&gpu.device, vertices, wgpu::BufferUsages::VERTEX).unwrap();
    fetch_from(
        &gpu,
        &[Some(T::LAYOUT)],
        &[buffer.slice(..).unwrap()],
        declared,
        vertices.len() as u32,
        1,
    )
}

const SIDE: u32 = 16;

#[derive(BufferObject, Clone, Copy)]
struct Row([[u32; 4]; SIDE as usize]);

/// What the GPU fetches for each vertex of each instance.
pub(crate) fn fetch_from(
    gpu: &Gpu,
    buffers: &[Option<wgpu::VertexBufferLayout<'_>>],
    slices: &[wgpu::BufferSlice<'_>],
    declared: &[Components],
    vertices: u32,
    instances: u32,
) -> Vec<Vec<Components>> {
    let (format, size) = (
        wgpu::TextureFormat::Rgba32Uint,
        wgpu::Extent3d {
            width: SIDE,
            height: SIDE,
            depth_or_array_layers: 1,
        },
    );
    let texture = gpu.device.create_texture(&wgpu::TextureDescriptor {
        label: None,
        size,
        mip_level_count: 1,
        sample_count: 1,
        dimension: wgpu::TextureDimension::D2,
        format,
        usage: wgpu::TextureUsages::RENDER_ATTACHMENT | wgpu::TextureUsages::COPY_SRC,
        view_formats: &[],
        texture_binding_view_dimension: None,
    });
    let module = &gpu.shader(&shader(declared, vertices));
    let pipeline = gpu
        .device
        .create_render_pipeline(&wgpu::RenderPipelineDescriptor {
            label: None,
            layout: None,
            vertex: wgpu::VertexState {
                module,
                entry_point: None,
                compilation_options: Default::default(),
                buffers,
            },
            fragment: Some(wgpu::FragmentState {
                module,
                entry_point: None,
                compilation_options: Default::default(),
                targets: &[Some(format.into())],
            }),
            primitive: wgpu::PrimitiveState {
                topology: wgpu::PrimitiveTopology::PointList,
                ..Default::default()
            },
            depth_stencil: None,
            multisample: Default::default(),
            multiview_mask: None,
            cache: None,
        });

    let blank = [Row([[0; 4]; SIDE as usize]); SIDE as usize];
    let rows = TypedBuffer::new(&gpu.device, &blank, wgpu::BufferUsages::empty()).unwrap();
    gpu.submit(|encoder| {
        let view = &texture.create_view(&Default::default());
        let target = wgpu::RenderPassColorAttachment {
            view,
            depth_slice: None,
            resolve_target: None,
            ops: Default::default(),
        };
        let mut pass = encoder.begin_render_pass(&wgpu::RenderPassDescriptor {
            color_attachments: &[Some(target)],
            ..Default::default()
        });
        pass.set_pipeline(&pipeline);
        (0..)
            .zip(slices)
            .for_each(|(slot, slice)| pass.set_vertex_buffer(slot, *slice));
        // A point is one pixel, so each attribute needs a draw. The viewport moves it to its
        // column.
        for column in 0..declared.len() {
            pass.set_viewport(column as f32, 0.0, 1.0, SIDE as f32, 0.0, 1.0);
            pass.draw(0..vertices, 0..instances);
        }
        drop(pass);
        let layout = wgpu::TexelCopyBufferLayout {
            bytes_per_row: Some(Row::SIZE as u32),
            ..Default::default()
        };
        encoder.copy_texture_to_buffer(
            texture.as_image_copy(),
            wgpu::TexelCopyBufferInfo {
                buffer: rows.raw(),
                layout,
            },
            size,
        );
    });
    let rows = rows.read(&gpu.device, &gpu.queue).unwrap();
    let read = |Row(texels): &Row| {
        declared
            .iter()
            .zip(texels)
            .map(|(components, texel)| components.like(*texel))
            .collect()
    };
    rows[..(vertices * instances) as usize]
        .iter()
        .map(read)
        .collect()
}

fn shader(declared: &[Components], vertices: u32) -> String {
    let (mut inputs, mut varyings, mut copies, mut choices) =
        (String::new(), String::new(), String::new(), String::new());
    for (index, components) in declared.iter().enumerate() {
        let (scalar, count) = components.scalar_and_count();
        let ty = if count == 1 {
            scalar.into()
        } else {
            format!("vec{count}<{scalar}>")
        };
        let zeros = ", 0".repeat(4 - count);
        write!(inputs, "@location({index}) a{index}: {ty}, ").unwrap();
        write!(
            varyings,
            "@location({index}) @interpolate(flat, either) v{index}: vec4u, "
        )
        .unwrap();
        write!(copies, "bitcast<vec4u>(vec4<{scalar}>(a{index}{zeros})), ").unwrap();
        write!(choices, "seen.v{index}, ").unwrap();
    }
    format!(
        "struct Seen {{ {varyings} @builtin(position) position: vec4f }}
        @vertex fn vs({inputs} @builtin(vertex_index) vertex: u32, @builtin(instance_index) instance: u32) -> Seen {{
            let row = f32(instance * {vertices} + vertex) + 0.5;
            return Seen({copies} vec4f(0.0, 1.0 - 2.0 * row / {SIDE}.0, 0.5, 1.0));
        }}
        @fragment fn fs(seen: Seen) -> @location(0) vec4u {{
            var choices = array({choices});
            return choices[u32(seen.position.x)];
        }}"
    )
}
