//! One struct, one buffer, two stages: a compute shader moves the particles that the vertex stage
//! draws. The bindings, the workgroup size and the number of particles are written only in the
//! shader, and read from it at compile time.

mod harness;

use glam::{Vec2, Vec3, vec2, vec3};
use vertex_layout::shader::Binding;
use vertex_layout::wgpu_31::{TypedBuffer, layout_entry_for};
use vertex_layout::{
    BufferObject, VertexObject, assert_wgsl_vertex, wgsl_binding, wgsl_const, wgsl_workgroup_size,
};
use wgpu::{BufferUsages, ShaderStages};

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

const FRAME: Binding<Frame> = wgsl_binding!("examples/shaders/particles.wgsl", "frame", Frame);
const PARTICLES: Binding<Particle> =
    wgsl_binding!("examples/shaders/particles.wgsl", "particles", Particle);
const COUNT: u32 = wgsl_const!("examples/shaders/particles.wgsl", "COUNT");
const CORNERS: u32 = wgsl_const!("examples/shaders/particles.wgsl", "CORNERS");
const WORKGROUP: [u32; 3] = wgsl_workgroup_size!("examples/shaders/particles.wgsl", "simulate");
assert_wgsl_vertex!("examples/shaders/particles.wgsl", "vs_main", [Particle]);

/// A buffer, in a bind group of its own.
struct Bound<T> {
    buffer: TypedBuffer<T>,
    index: u32,
    layout: wgpu::BindGroupLayout,
    group: wgpu::BindGroup,
}

impl<T: BufferObject> Bound<T> {
    fn new(
        device: &wgpu::Device,
        buffer: TypedBuffer<T>,
        binding: Binding<T>,
        stages: ShaderStages,
    ) -> Self {
        let entries = &[layout_entry_for(binding, stages)];
        let layout = device.create_bind_group_layout(&wgpu::BindGroupLayoutDescriptor {
            label: None,
            entries,
        });
        let entries = &[buffer.entry(binding)];
        let group = device.create_bind_group(&wgpu::BindGroupDescriptor {
            label: None,
            layout: &layout,
            entries,
        });
        Self {
            buffer,
            index: binding.group(),
            layout,
            group,
        }
    }
}

/// Puts each layout at the index of its group.
fn pipeline_layout(
    device: &wgpu::Device,
    groups: &[(u32, &wgpu::BindGroupLayout)],
) -> wgpu::PipelineLayout {
    let count = groups
        .iter()
        .map(|(index, _)| index + 1)
        .max()
        .unwrap_or_default();
    let layout_at = |wanted| {
        groups
            .iter()
            .find(|(index, _)| *index == wanted)
            .map(|(_, layout)| *layout)
    };
    let bind_group_layouts = &(0..count).map(layout_at).collect::<Vec<_>>();
    device.create_pipeline_layout(&wgpu::PipelineLayoutDescriptor {
        bind_group_layouts,
        ..Default::default()
    })
}

struct Galaxy {
    simulate: wgpu::ComputePipeline,
    render: wgpu::RenderPipeline,
    particles: Bound<Particle>,
    frame: Bound<Frame>,
}

impl harness::Example for Galaxy {
    const NEEDS_COMPUTE: bool = true;

    fn new(gpu @ harness::Gpu { device, .. }: &harness::Gpu) -> harness::Result<Self> {
        let particles =
            TypedBuffer::new(device, &bar(), BufferUsages::STORAGE | BufferUsages::VERTEX)?;
        let particles = Bound::new(device, particles, PARTICLES, ShaderStages::COMPUTE);
        let frame = TypedBuffer::new(device, &[Frame::default()], BufferUsages::UNIFORM)?;
        let frame = Bound::new(
            device,
            frame,
            FRAME,
            ShaderStages::COMPUTE | ShaderStages::VERTEX,
        );

        let module = &device.create_shader_module(wgpu::include_wgsl!("shaders/particles.wgsl"));
        let layout = pipeline_layout(
            device,
            &[
                (frame.index, &frame.layout),
                (particles.index, &particles.layout),
            ],
        );
        let simulate = device.create_compute_pipeline(&wgpu::ComputePipelineDescriptor {
            label: None,
            layout: Some(&layout),
            module,
            entry_point: None,
            compilation_options: Default::default(),
            cache: None,
        });
        let add = wgpu::BlendComponent {
            dst_factor: wgpu::BlendFactor::One,
            ..wgpu::BlendComponent::REPLACE
        };
        let glow = wgpu::ColorTargetState {
            blend: Some(wgpu::BlendState {
                color: add,
                alpha: add,
            }),
            ..gpu.format.into()
        };
        let render = device.create_render_pipeline(&wgpu::RenderPipelineDescriptor {
            layout: Some(&pipeline_layout(device, &[(frame.index, &frame.layout)])),
            ..harness::pipeline(module, &[Some(Particle::LAYOUT)], &[Some(glow)])
        });
        Ok(Self {
            simulate,
            render,
            particles,
            frame,
        })
    }

    fn update(&mut self, gpu: &harness::Gpu, seconds: f32, aspect: f32) -> harness::Result<()> {
        self.frame.buffer.write(
            &gpu.queue,
            0,
            &[Frame {
                seconds,
                scale: vec2(1.0 / aspect, 1.0),
            }],
        )?;
        let mut encoder = gpu.device.create_command_encoder(&Default::default());
        let mut pass = encoder.begin_compute_pass(&Default::default());
        pass.set_pipeline(&self.simulate);
        pass.set_bind_group(self.frame.index, &self.frame.group, &[]);
        pass.set_bind_group(self.particles.index, &self.particles.group, &[]);
        pass.dispatch_workgroups(COUNT.div_ceil(WORKGROUP[0]), 1, 1);
        drop(pass);
        gpu.queue.submit([encoder.finish()]);
        Ok(())
    }

    fn draw(&self, pass: &mut wgpu::RenderPass<'_>) -> harness::Result<()> {
        pass.set_pipeline(&self.render);
        pass.set_bind_group(self.frame.index, &self.frame.group, &[]);
        pass.set_vertex_buffer(0, self.particles.buffer.slice(..)?);
        pass.draw(0..CORNERS, 0..COUNT);
        Ok(())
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
