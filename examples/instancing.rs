//! Thousands of lit rings: glam types, compact formats, a matrix for each instance, a uniform
//! block, and a hand-written shader that is checked while this file compiles.

mod harness;

use std::f32::consts::TAU;

use glam::{Mat4, Quat, Vec3, Vec4, vec2, vec3};
use vertex_layout::wgpu_31::TypedBuffer;
use vertex_layout::{BindGroup, BufferObject, VertexBuffers, VertexObject};
use wgpu::BufferUsages;

#[derive(VertexObject)]
#[layout(packed)]
struct Vertex {
    #[layout(format = Float16x4)]
    position: Vec3,
    #[layout(format = Snorm8x4)]
    normal: Vec3,
}

#[derive(VertexObject)]
#[layout(packed, instance)]
struct Instance {
    model: Mat4,
    #[layout(format = Unorm8x4)]
    color: Vec4,
}

#[derive(BufferObject, Default)]
#[layout(uniform)]
struct Globals {
    view_projection: Mat4,
    eye: Vec3,
    sun: Vec3,
    fog_distance: f32,
}

#[derive(VertexBuffers)]
#[wgsl("examples/shaders/instancing.wgsl", "vs_main")]
struct Mesh {
    vertices: TypedBuffer<Vertex>,
    instances: TypedBuffer<Instance>,
}

#[derive(BindGroup)]
#[wgsl("examples/shaders/instancing.wgsl")]
struct Frame<'a> {
    globals: &'a TypedBuffer<Globals>,
}

struct Rings {
    pipeline: wgpu::RenderPipeline,
    bind_group: wgpu::BindGroup,
    mesh: Mesh,
    globals: TypedBuffer<Globals>,
    time: f32,
}

impl harness::Example for Rings {
    const DEPTH: Option<wgpu::TextureFormat> = Some(wgpu::TextureFormat::Depth32Float);

    fn new(gpu @ harness::Gpu { device, .. }: &harness::Gpu) -> harness::Result<Self> {
        let vertices = TypedBuffer::new(device, &ring(), BufferUsages::VERTEX)?;
        let instances = TypedBuffer::new(device, &field(), BufferUsages::VERTEX)?;
        let globals = TypedBuffer::new(device, &[Globals::default()], BufferUsages::UNIFORM)?;
        report(&vertices);
        report(&instances);

        let layout = Frame::layout(device);
        let bind_group = Frame { globals: &globals }.create(device, &layout);
        let pipeline_layout = device.create_pipeline_layout(&wgpu::PipelineLayoutDescriptor {
            bind_group_layouts: &[Some(&layout)],
            ..Default::default()
        });
        let module = &device.create_shader_module(wgpu::include_wgsl!("shaders/instancing.wgsl"));
        let pipeline = device.create_render_pipeline(&wgpu::RenderPipelineDescriptor {
            layout: Some(&pipeline_layout),
            primitive: wgpu::PrimitiveState {
                topology: wgpu::PrimitiveTopology::TriangleStrip,
                cull_mode: Some(wgpu::Face::Back),
                ..Default::default()
            },
            depth_stencil: Self::DEPTH.map(|format| wgpu::DepthStencilState {
                format,
                depth_write_enabled: Some(true),
                depth_compare: Some(wgpu::CompareFunction::Less),
                stencil: Default::default(),
                bias: Default::default(),
            }),
            ..harness::pipeline(Mesh::state(module), &[Some(gpu.format.into())])
        });
        Ok(Self {
            pipeline,
            bind_group,
            mesh: Mesh {
                vertices,
                instances,
            },
            globals,
            time: 0.0,
        })
    }

    fn update(&mut self, gpu: &harness::Gpu, seconds: f32, aspect: f32) -> harness::Result<()> {
        self.time += seconds;
        let eye = Quat::from_rotation_y(self.time * 0.15) * vec3(0.0, 7.5, 17.0);
        let view = glam::camera::rh::view::look_at_mat4(eye, vec3(0.0, 2.6, 0.0), Vec3::Y);
        let projection = glam::camera::rh::proj::directx::perspective(0.7, aspect, 0.5, 100.0);
        let sun = vec3(-0.4, 0.8, 0.6).normalize();
        let globals = Globals {
            view_projection: projection * view,
            eye,
            sun,
            fog_distance: 46.0,
        };
        Ok(self.globals.write(&gpu.queue, 0, &[globals])?)
    }

    fn draw(&self, pass: &mut wgpu::RenderPass<'_>) -> harness::Result<()> {
        pass.set_pipeline(&self.pipeline);
        pass.set_bind_group(Frame::GROUP, &self.bind_group, &[]);
        self.mesh.set(pass);
        let vertices = self.mesh.vertices.len() as u32;
        let instances = self.mesh.instances.len() as u32;
        pass.draw(0..vertices, 0..instances);
        Ok(())
    }
}

/// Prints the layout, and what its formats save against an `f32` for each component.
fn report<T: VertexObject>(buffer: &TypedBuffer<T>) {
    let components: usize = T::INFO.attributes().map(|attribute| attribute.lanes).sum();
    let count = buffer.len();
    let compact = T::SIZE;
    let plain = components * size_of::<f32>();
    println!("\n{}", T::INFO);
    println!(
        "{count} of them save {} bytes: {compact} each, against {plain} as plain floats",
        count * (plain - compact)
    );
}

/// A torus, as one triangle strip.
fn ring() -> Vec<Vertex> {
    const AROUND: u16 = 32;
    const ACROSS: u16 = 8;
    let vertex = |around: u16, across: u16| {
        let turn = Quat::from_rotation_z(TAU * f32::from(around) / f32::from(AROUND));
        let normal =
            turn * Quat::from_rotation_y(TAU * f32::from(across) / f32::from(ACROSS)) * Vec3::X;
        Vertex {
            position: turn * Vec3::X + 0.36 * normal,
            normal,
        }
    };
    let band = |across| {
        (0..=AROUND).flat_map(move |around| [vertex(around, across), vertex(around, across + 1)])
    };
    (0..ACROSS).flat_map(band).collect()
}

/// One large gold ring, over a rippling disc of small ones arranged like a sunflower's seeds.
fn field() -> Vec<Instance> {
    let place =
        |scale, turn, at| Mat4::from_scale_rotation_translation(Vec3::splat(scale), turn, at);
    let gold = Instance {
        model: place(2.3, Quat::IDENTITY, vec3(0.0, 4.2, 0.0)),
        color: Vec4::new(1.0, 0.56, 0.08, 1.0),
    };
    let small = (1..4000_u16).map(f32::from).map(|index| {
        let (angle, radius) = (index * 2.399_963, 0.56 * index.sqrt());
        let (wave, at) = (
            (radius * 0.55).sin(),
            vec2(angle.cos(), angle.sin()) * radius,
        );
        let turn = Quat::from_rotation_y(-angle + TAU / 4.0)
            * Quat::from_rotation_x(TAU / 4.0 + radius * 0.55);
        let color = vec3(0.02, 0.42, 0.62).lerp(vec3(0.55, 0.07, 0.62), 0.5 + 0.5 * wave);
        Instance {
            model: place(0.31, turn, vec3(at.x, 0.7 * wave, at.y)),
            color: color.extend(1.0),
        }
    });
    std::iter::once(gold).chain(small).collect()
}

fn main() -> std::process::ExitCode {
    harness::run::<Rings>()
}
