//! Buffers that grow. Each frame, an iterator over the living sparks refills the instance buffer.
//! At first, smaller views of the fountain are added to a uniform buffer, whose bind group follows
//! its `generation`.

mod harness;

use glam::{Vec2, Vec3, Vec4, vec2, vec3};
use vertex_layout::wgpu_31::TypedBuffer;
use vertex_layout::{BindGroup, BufferObject, TightArray, VertexBuffers, VertexObject};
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

#[derive(BufferObject)]
#[layout(uniform)]
struct View {
    scale: Vec2,
    shift: Vec2,
}

#[derive(VertexBuffers)]
#[wgsl("examples/shaders/fountain.wgsl", "vs_main")]
struct Sparks<'a> {
    instances: &'a TypedBuffer<Instance>,
}

#[derive(BindGroup)]
#[wgsl("examples/shaders/fountain.wgsl")]
struct ViewGroup<'a> {
    #[layout(dynamic)]
    view: &'a TypedBuffer<View>,
}

const SPARKS_A_SECOND: f32 = 1500.0;
/// The horizontal position and the size of each view.
const VIEWS: [(f32, f32); 5] = [
    (0.0, 1.0),
    (-0.55, 0.5),
    (0.55, 0.5),
    (-0.85, 0.25),
    (0.85, 0.25),
];

struct Fountain {
    pipeline: wgpu::RenderPipeline,
    layout: wgpu::BindGroupLayout,
    group: wgpu::BindGroup,
    /// The generation of `views` that `group` was created from.
    generation: u64,
    indices: TypedBuffer<TightArray<u16>>,
    instances: TypedBuffer<Instance>,
    views: TypedBuffer<View>,
    age: f32,
    sparks: Vec<Spark>,
    rng: fastrand::Rng,
}

impl harness::Example for Fountain {
    fn new(gpu @ harness::Gpu { device, .. }: &harness::Gpu) -> harness::Result<Self> {
        let indices = TypedBuffer::init(device, [0, 1, 2, 2, 1, 3], BufferUsages::INDEX)?;
        let instances =
            TypedBuffer::with_capacity_and_label(device, 64, "sparks", BufferUsages::VERTEX)?;
        let views = TypedBuffer::with_dynamic_offsets(device, &[], BufferUsages::UNIFORM)?;

        let layout = ViewGroup::layout(device);
        let group = ViewGroup { view: &views }.create(device, &layout);

        let module = &device.create_shader_module(wgpu::include_wgsl!("shaders/fountain.wgsl"));
        let groups = wgpu::PipelineLayoutDescriptor {
            bind_group_layouts: &[Some(&layout)],
            ..Default::default()
        };
        let target = wgpu::ColorTargetState {
            blend: Some(wgpu::BlendState::ALPHA_BLENDING),
            ..gpu.format.into()
        };
        let pipeline = device.create_render_pipeline(&wgpu::RenderPipelineDescriptor {
            layout: Some(&device.create_pipeline_layout(&groups)),
            ..harness::pipeline(Sparks::state(module), &[Some(target)])
        });
        let rng = fastrand::Rng::with_seed(3);
        Ok(Self {
            pipeline,
            layout,
            group,
            generation: views.generation(),
            indices,
            instances,
            views,
            age: 0.0,
            sparks: Vec::new(),
            rng,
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

        if self.instances.set(
            &gpu.device,
            &gpu.queue,
            self.sparks.iter().map(Spark::instance),
        )? {
            println!(
                "{} sparks: the buffer has grown to hold {}",
                self.instances.len(),
                self.instances.capacity()
            );
        }

        self.age += seconds;
        let view = |&(x, size): &(f32, f32)| View {
            scale: vec2(size / aspect, size),
            shift: vec2(x, 0.9 * (size - 1.0)),
        };
        self.views.set(
            &gpu.device,
            &gpu.queue,
            VIEWS.iter().take(1 + 2 * self.age as usize).map(view),
        )?;
        if self.views.generation() != self.generation {
            self.group = ViewGroup { view: &self.views }.create(&gpu.device, &self.layout);
            self.generation = self.views.generation();
        }
        Ok(())
    }

    fn draw(&self, pass: &mut wgpu::RenderPass<'_>) -> harness::Result<()> {
        pass.set_pipeline(&self.pipeline);
        pass.set_index_buffer(self.indices.slice(..)?, self.indices.index_format());
        let instances = &self.instances;
        Sparks { instances }.set(pass);
        for view in 0..self.views.len() {
            let offset = self.views.dynamic_offset(view)?;
            pass.set_bind_group(ViewGroup::GROUP, &self.group, &[offset]);
            pass.draw_indexed(0..self.indices.len() as u32, 0, 0..instances.len() as u32);
        }
        Ok(())
    }
}

impl Spark {
    fn new(rng: &mut fastrand::Rng) -> Self {
        let velocity =
            Vec2::from_angle((rng.f32() - rng.f32()) * 0.32).perp() * (2.1 + 0.5 * rng.f32());
        Self {
            position: vec2(0.0, -0.9),
            velocity,
            age: 0.0,
            lifetime: 1.6 + 0.8 * rng.f32(),
        }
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
        let color = Vec3::lerp(
            vec3(1.0, 0.45, 0.04),
            vec3(0.03, 0.25, 1.0),
            (1.8 * spent).min(1.0),
        );
        Instance {
            position: self.position,
            radius: 0.008 + 0.012 * spent,
            color: color.extend(1.0 - spent.powi(4)),
        }
    }
}

fn main() -> std::process::ExitCode {
    harness::run::<Fountain>()
}
