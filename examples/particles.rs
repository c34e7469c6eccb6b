//! One struct, one buffer, two stages: a compute shader moves the particles that the vertex stage
//! draws. Every declaration that the shader needs is generated.

mod harness;

use glam::{Vec2, Vec3, vec2, vec3};
use vertex_layout::shader::{wgsl_struct, wgsl_vertex_input};
use vertex_layout::wgpu_31::TypedBuffer;
use vertex_layout::{BufferObject, VertexObject};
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

const COUNT: u32 = 40_000;

struct Galaxy {
    simulate: (wgpu::ComputePipeline, wgpu::BindGroup),
    render: (wgpu::RenderPipeline, wgpu::BindGroup),
    particles: TypedBuffer<Particle>,
    frame: TypedBuffer<Frame>,
}

impl harness::Example for Galaxy {
    const NEEDS_COMPUTE: bool = true;

    fn new(gpu @ harness::Gpu { device, .. }: &harness::Gpu) -> harness::Result<Self> {
        let particles = TypedBuffer::new(device, &bar(), BufferUsages::STORAGE | BufferUsages::VERTEX)?;
        let frame = TypedBuffer::new(device, &[Frame::default()], BufferUsages::UNIFORM)?;

        let declarations = format!("{}\n{}", wgsl_struct::<(Particle, Frame)>(), wgsl_vertex_input::<Particle>());
        println!("\n{declarations}");
        let source = wgpu::ShaderSource::Wgsl((declarations + include_str!("shaders/particles.wgsl")).into());
        let module = &device.create_shader_module(wgpu::ShaderModuleDescriptor { label: None, source });

        let simulate = device.create_compute_pipeline(&wgpu::ComputePipelineDescriptor {
            label: None,
            layout: None,
            module,
            entry_point: None,
            compilation_options: Default::default(),
            cache: None,
        });
        let add = wgpu::BlendComponent { dst_factor: wgpu::BlendFactor::One, ..wgpu::BlendComponent::REPLACE };
        let glow =
            wgpu::ColorTargetState { blend: Some(wgpu::BlendState { color: add, alpha: add }), ..gpu.format.into() };
        let render =
            device.create_render_pipeline(&harness::pipeline(module, &[Some(Particle::LAYOUT)], &[Some(glow)]));

        let entries = [
            wgpu::BindGroupEntry { binding: 0, resource: frame.binding() },
            wgpu::BindGroupEntry { binding: 1, resource: particles.binding() },
        ];
        let bind = |layout, entries| {
            device.create_bind_group(&wgpu::BindGroupDescriptor { label: None, layout: &layout, entries })
        };
        let simulate = (simulate.clone(), bind(simulate.get_bind_group_layout(0), &entries[..]));
        let render = (render.clone(), bind(render.get_bind_group_layout(0), &entries[..1]));
        Ok(Self { simulate, render, particles, frame })
    }

    fn update(&mut self, gpu: &harness::Gpu, seconds: f32, aspect: f32) -> harness::Result<()> {
        self.frame.write(&gpu.queue, 0, &[Frame { seconds, scale: vec2(1.0 / aspect, 1.0) }])?;
        let mut encoder = gpu.device.create_command_encoder(&Default::default());
        let mut pass = encoder.begin_compute_pass(&Default::default());
        pass.set_pipeline(&self.simulate.0);
        pass.set_bind_group(0, &self.simulate.1, &[]);
        pass.dispatch_workgroups(COUNT.div_ceil(64), 1, 1);
        drop(pass);
        gpu.queue.submit([encoder.finish()]);
        Ok(())
    }

    fn draw(&self, pass: &mut wgpu::RenderPass<'_>) -> harness::Result<()> {
        pass.set_pipeline(&self.render.0);
        pass.set_bind_group(0, &self.render.1, &[]);
        pass.set_vertex_buffer(0, self.particles.slice(..)?);
        pass.draw(0..3, 0..COUNT);
        Ok(())
    }
}

/// A straight bar, orange on the right and blue on the left. The inner particles orbit sooner, and
/// so wind it into a spiral.
fn bar() -> Vec<Particle> {
    let mut rng = fastrand::Rng::with_seed(7);
    let particle = |index| {
        let (side, color) = if index % 2 == 0 { (1.0, vec3(0.5, 0.16, 0.03)) } else { (-1.0, vec3(0.04, 0.18, 0.55)) };
        let spread = (rng.f32() + rng.f32() + rng.f32() - 1.5) * 0.6;
        let outward = Vec2::from_angle(spread) * side;
        let position = outward * (0.02 + 1.45 * rng.f32().powf(1.3) * (0.7 + 0.3 * rng.f32()));
        Particle { position, velocity: outward.perp() * 0.6, color, radius: 0.004 + 0.008 * rng.f32().powi(12) }
    };
    (0..COUNT).map(particle).collect()
}

fn main() -> std::process::ExitCode {
    harness::run::<Galaxy>()
}
