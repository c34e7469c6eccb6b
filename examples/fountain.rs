//! Instances that come and go: each frame, an iterator over the living sparks refills one buffer, which grows when
//! it must. The quad has a buffer of bare indices, and the bind group's layout comes from its type.

mod harness;

use glam::{Vec2, Vec3, Vec4, vec2, vec3};
use vertex_layout::shader::{wgsl_struct, wgsl_vertex_input};
use vertex_layout::wgpu_31::{TypedBuffer, layout_entry};
use vertex_layout::{BufferObject, TightArray, VertexObject};
use wgpu::BufferUsages;

/// What the simulation keeps.
struct Spark {
    position: Vec2,
    velocity: Vec2,
    age: f32,
    lifetime: f32,
}

/// What the GPU needs of it.
#[derive(VertexObject)]
#[layout(packed, instance)]
struct Instance {
    position: Vec2,
    radius: f32,
    #[layout(format = Unorm8x4)]
    color: Vec4,
}

#[derive(BufferObject, Default)]
#[layout(uniform, align = 16)]
struct View {
    scale: Vec2,
}

const SPARKS_A_SECOND: f32 = 1500.0;

struct Fountain {
    pipeline: wgpu::RenderPipeline,
    bind_group: wgpu::BindGroup,
    indices: TypedBuffer<TightArray<u16>>,
    instances: TypedBuffer<Instance>,
    view: TypedBuffer<View>,
    sparks: Vec<Spark>,
    rng: fastrand::Rng,
}

impl harness::Example for Fountain {
    fn new(gpu @ harness::Gpu { device, .. }: &harness::Gpu) -> harness::Result<Self> {
        let indices = TypedBuffer::init(device, [0, 1, 2, 2, 1, 3], BufferUsages::INDEX)?;
        let instances = TypedBuffer::with_capacity_and_label(device, 64, "sparks", BufferUsages::VERTEX)?;
        let view = TypedBuffer::new(device, &[View::default()], BufferUsages::UNIFORM)?;

        let entries = &[layout_entry::<View>(0, wgpu::ShaderStages::VERTEX, wgpu::BufferBindingType::Uniform)];
        let layout = &device.create_bind_group_layout(&wgpu::BindGroupLayoutDescriptor { label: None, entries });
        let entries = &[wgpu::BindGroupEntry { binding: 0, resource: view.binding() }];
        let bind_group = device.create_bind_group(&wgpu::BindGroupDescriptor { label: None, layout, entries });

        let body = include_str!("shaders/fountain.wgsl");
        let source = format!("{}{}{body}", wgsl_struct::<View>(), wgsl_vertex_input::<Instance>());
        let source = wgpu::ShaderSource::Wgsl(source.into());
        let module = &device.create_shader_module(wgpu::ShaderModuleDescriptor { label: None, source });
        let groups = wgpu::PipelineLayoutDescriptor { bind_group_layouts: &[Some(layout)], ..Default::default() };
        let target = wgpu::ColorTargetState { blend: Some(wgpu::BlendState::ALPHA_BLENDING), ..gpu.format.into() };
        let pipeline = device.create_render_pipeline(&wgpu::RenderPipelineDescriptor {
            layout: Some(&device.create_pipeline_layout(&groups)),
            ..harness::pipeline(module, &[Some(Instance::LAYOUT)], &[Some(target)])
        });
        Ok(Self {
            pipeline,
            bind_group,
            indices,
            instances,
            view,
            sparks: Vec::new(),
            rng: fastrand::Rng::with_seed(3),
        })
    }

    fn update(&mut self, gpu: &harness::Gpu, seconds: f32, aspect: f32) -> harness::Result<()> {
        self.sparks.retain_mut(|spark| spark.advance(seconds));
        for _ in 0..(SPARKS_A_SECOND * seconds + self.rng.f32()) as u32 {
            // Each was born at some time during the frame.
            let mut spark = Spark::new(&mut self.rng);
            spark.advance(seconds * self.rng.f32());
            self.sparks.push(spark);
        }

        if self.instances.set(&gpu.device, &gpu.queue, self.sparks.iter().map(Spark::instance))? {
            println!("{} sparks: the buffer has grown to hold {}", self.instances.len(), self.instances.capacity());
        }
        Ok(self.view.write(&gpu.queue, 0, &[View { scale: vec2(1.0 / aspect, 1.0) }])?)
    }

    fn draw(&self, pass: &mut wgpu::RenderPass<'_>) -> harness::Result<()> {
        pass.set_pipeline(&self.pipeline);
        pass.set_bind_group(0, &self.bind_group, &[]);
        pass.set_index_buffer(self.indices.slice(..)?, self.indices.index_format());
        pass.set_vertex_buffer(0, self.instances.slice(..)?);
        pass.draw_indexed(0..self.indices.len() as u32, 0, 0..self.instances.len() as u32);
        Ok(())
    }
}

impl Spark {
    fn new(rng: &mut fastrand::Rng) -> Self {
        let velocity = Vec2::from_angle((rng.f32() - rng.f32()) * 0.32).perp() * (2.1 + 0.5 * rng.f32());
        Self { position: vec2(0.0, -0.9), velocity, age: 0.0, lifetime: 1.6 + 0.8 * rng.f32() }
    }

    /// Returns whether it is still alive.
    fn advance(&mut self, seconds: f32) -> bool {
        self.velocity.y -= 2.0 * seconds;
        self.position += self.velocity * seconds;
        self.age += seconds;
        self.age < self.lifetime
    }

    /// It starts orange, and turns blue as it fades.
    fn instance(&self) -> Instance {
        let spent = self.age / self.lifetime;
        let color = Vec3::lerp(vec3(1.0, 0.45, 0.04), vec3(0.03, 0.25, 1.0), (1.8 * spent).min(1.0));
        Instance { position: self.position, radius: 0.008 + 0.012 * spent, color: color.extend(1.0 - spent.powi(4)) }
    }
}

fn main() -> std::process::ExitCode {
    harness::run::<Fountain>()
}
