//! One struct, one buffer, two stages: a compute shader moves the particles that the vertex stage
//! draws. The bindings, the workgroup size and the number of particles are written only in the
//! shader, and read from it at compile time.

mod harness;

use glam::{Vec2, Vec3, vec2, vec3};
use vertex_layout::wgpu_31::TypedBuffer;
use vertex_layout::{
    BindGroup, BufferObject, VertexBuffers, VertexObject, wgsl_const, wgsl_workgroup_size,
};
use wgpu::BufferUsages;

#[derive(VertexObject)]
#[layout(wgsl, instance)]
struct Particle {
    position: Vec2,
    velocity: Vec2,
    color: Vec3,
    radius: f32,
}

#[derive(BufferObject, Default)]
#[layout(uniform)]
struct Frame {
    seconds: f32,
    scale: Vec2,
}

#[derive(BindGroup)]
#[wgsl("examples/shaders/particles.wgsl")]
struct FrameGroup<'a> {
    frame: &'a TypedBuffer<Frame>,
}

#[derive(BindGroup)]
#[wgsl("examples/shaders/particles.wgsl")]
struct Simulated<'a> {
    particles: &'a TypedBuffer<Particle>,
}

#[derive(VertexBuffers)]
#[wgsl("examples/shaders/particles.wgsl", "vs_main")]
struct Drawn<'a> {
    particles: &'a TypedBuffer<Particle>,
}

const COUNT: u32 = wgsl_const!("examples/shaders/particles.wgsl", "COUNT");
const CORNERS: u32 = wgsl_const!("examples/shaders/particles.wgsl", "CORNERS");
const WORKGROUP: [u32; 3] = wgsl_workgroup_size!("examples/shaders/particles.wgsl", "simulate");

struct Galaxy {
    simulate: wgpu::ComputePipeline,
    render: wgpu::RenderPipeline,
    particles: TypedBuffer<Particle>,
    frame: TypedBuffer<Frame>,
    frame_group: wgpu::BindGroup,
    simulated: wgpu::BindGroup,
}

impl harness::Example for Galaxy {
    const NEEDS_COMPUTE: bool = true;

    fn new(gpu @ harness::Gpu { device, .. }: &harness::Gpu) -> harness::Result<Self> {
        let usage = BufferUsages::STORAGE | BufferUsages::VERTEX;
        let particles = TypedBuffer::new(device, &bar(), usage)?;
        let frame = TypedBuffer::new(device, &[Frame::default()], BufferUsages::UNIFORM)?;

        let frame_layout = FrameGroup::layout(device);
        let simulated_layout = Simulated::layout(device);
        let frame_group = FrameGroup { frame: &frame }.create(device, &frame_layout);
        let simulated = Simulated {
            particles: &particles,
        }
        .create(device, &simulated_layout);

        let module = &device.create_shader_module(wgpu::include_wgsl!("shaders/particles.wgsl"));
        let layout = device.create_pipeline_layout(&wgpu::PipelineLayoutDescriptor {
            bind_group_layouts: &[Some(&frame_layout), Some(&simulated_layout)],
            ..Default::default()
        });
        let simulate = device.create_compute_pipeline(&wgpu::ComputePipelineDescriptor {
            label: None,
            layout: Some(&layout),
            module,
            entry_point: None,
            compilation_options: Default::default(),
            cache: None,
        });

        let layout = device.create_pipeline_layout(&wgpu::PipelineLayoutDescriptor {
            bind_group_layouts: &[Some(&frame_layout)],
            ..Default::default()
        });
        let render = device.create_render_pipeline(&wgpu::RenderPipelineDescriptor {
            layout: Some(&layout),
            ..harness::pipeline(Drawn::state(module), &[Some(glow(gpu.format))])
        });
        Ok(Self {
            simulate,
            render,
            particles,
            frame,
            frame_group,
            simulated,
        })
    }

    fn update(&mut self, gpu: &harness::Gpu, seconds: f32, aspect: f32) -> harness::Result<()> {
        let scale = vec2(1.0 / aspect, 1.0);
        self.frame
            .write(&gpu.queue, 0, &[Frame { seconds, scale }])?;

        let mut encoder = gpu.device.create_command_encoder(&Default::default());
        let mut pass = encoder.begin_compute_pass(&Default::default());
        pass.set_pipeline(&self.simulate);
        pass.set_bind_group(FrameGroup::GROUP, &self.frame_group, &[]);
        pass.set_bind_group(Simulated::GROUP, &self.simulated, &[]);
        pass.dispatch_workgroups(COUNT.div_ceil(WORKGROUP[0]), 1, 1);
        drop(pass);
        gpu.queue.submit([encoder.finish()]);
        Ok(())
    }

    fn draw(&self, pass: &mut wgpu::RenderPass<'_>) -> harness::Result<()> {
        let particles = &self.particles;
        pass.set_pipeline(&self.render);
        pass.set_bind_group(FrameGroup::GROUP, &self.frame_group, &[]);
        Drawn { particles }.set(pass);
        pass.draw(0..CORNERS, 0..COUNT);
        Ok(())
    }
}

/// A target in which overlapping particles add their light.
fn glow(format: wgpu::TextureFormat) -> wgpu::ColorTargetState {
    let add = wgpu::BlendComponent {
        dst_factor: wgpu::BlendFactor::One,
        ..wgpu::BlendComponent::REPLACE
    };
    wgpu::ColorTargetState {
        blend: Some(wgpu::BlendState {
            color: add,
            alpha: add,
        }),
        ..format.into()
    }
}

/// A straight bar, orange on the right and blue on the left. The inner particles orbit sooner, and
/// so wind it into a spiral.
fn bar() -> Vec<Particle> {
    let mut rng = fastrand::Rng::with_seed(7);
    let particle = |index| {
        let (side, color) = if index % 2 == 0 {
            (1.0, vec3(0.5, 0.16, 0.03))
        } else {
            (-1.0, vec3(0.04, 0.18, 0.55))
        };
        let spread = (rng.f32() + rng.f32() + rng.f32() - 1.5) * 0.6;
        let outward = Vec2::from_angle(spread) * side;
        let position = outward * (0.02 + 1.45 * rng.f32().powf(1.3) * (0.7 + 0.3 * rng.f32()));
        Particle {
            position,
            velocity: outward.perp() * 0.6,
            color,
            radius: 0.004 + 0.008 * rng.f32().powi(12),
        }
    };
    (0..COUNT).map(particle).collect()
}

fn main() -> std::process::ExitCode {
    harness::run::<Galaxy>()
}
