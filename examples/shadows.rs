//! A textured scene with a shadow pass. Its two shaders share a bind group and the vertex buffers.
//! On the desktop, it reloads a shader when you save it, unless the shader no longer fits the
//! structs here.

mod harness;
#[path = "shadows/reload.rs"]
mod reload;
#[path = "shadows/scenery.rs"]
mod scenery;

use glam::camera::rh::proj::directx::{orthographic, perspective};
use glam::camera::rh::view::look_at_mat4;
use glam::{Mat4, Quat, Vec3, Vec4, vec3};
use reload::LivePipeline;
use vertex_layout::shader::Shader;
use vertex_layout::wgpu_31::TypedBuffer;
use vertex_layout::{BindGroup, BufferObject, TightArray, VertexBuffers, VertexObject};
use wgpu::BufferUsages;

#[derive(VertexObject)]
#[layout(packed)]
struct Surface {
    #[layout(format = Snorm8x4)]
    normal: Vec3,
    #[layout(format = Snorm8x4)]
    tangent: Vec3,
}

#[derive(VertexObject)]
#[layout(packed, instance)]
struct Block {
    center: Vec3,
    size: Vec3,
    #[layout(format = Unorm8x4)]
    tint: Vec4,
}

#[derive(BufferObject, Default)]
#[layout(uniform)]
struct Scene {
    sun_view: Mat4,
    eye_view: Mat4,
    to_sun: Vec3,
    tile_size: f32,
}

/// The positions are a stream of their own, because the depth pass reads nothing else of a vertex.
#[derive(VertexBuffers)]
#[wgsl("examples/shaders/shadows_lit.wgsl", "vs_main")]
#[wgsl("examples/shaders/shadows_depth.wgsl", "vs_main")]
struct Mesh {
    positions: TypedBuffer<TightArray<Vec3>>,
    surfaces: TypedBuffer<Surface>,
    blocks: TypedBuffer<Block>,
}

#[derive(BindGroup)]
#[wgsl("examples/shaders/shadows_lit.wgsl")]
#[wgsl("examples/shaders/shadows_depth.wgsl", unread = ["eye_view", "to_sun", "tile_size"])]
struct Frame<'a> {
    scene: &'a TypedBuffer<Scene>,
}

#[derive(BindGroup)]
#[wgsl("examples/shaders/shadows_lit.wgsl")]
struct Textures<'a> {
    tiles: &'a wgpu::TextureView,
    repeat: &'a wgpu::Sampler,
    shadow_map: &'a wgpu::TextureView,
    compare: &'a wgpu::Sampler,
}

const DEPTH_FORMAT: wgpu::TextureFormat = wgpu::TextureFormat::Depth32Float;

struct Courtyard {
    depth: LivePipeline,
    lit: LivePipeline,
    mesh: Mesh,
    scene: TypedBuffer<Scene>,
    shadow_map: wgpu::TextureView,
    frame: wgpu::BindGroup,
    textures: wgpu::BindGroup,
    time: f32,
}

impl harness::Example for Courtyard {
    const DEPTH: Option<wgpu::TextureFormat> = Some(DEPTH_FORMAT);

    fn new(gpu @ harness::Gpu { device, .. }: &harness::Gpu) -> harness::Result<Self> {
        let (positions, surfaces) = scenery::cube();
        let mesh = Mesh {
            positions: TypedBuffer::init(device, &positions, BufferUsages::VERTEX)?,
            surfaces: TypedBuffer::new(device, &surfaces, BufferUsages::VERTEX)?,
            blocks: TypedBuffer::new(device, &scenery::blocks(), BufferUsages::VERTEX)?,
        };
        let scene = TypedBuffer::new(device, &[Scene::default()], BufferUsages::UNIFORM)?;
        let descriptor =
            scenery::square(1024, DEPTH_FORMAT, wgpu::TextureUsages::RENDER_ATTACHMENT);
        let shadow_map = device
            .create_texture(&descriptor)
            .create_view(&Default::default());

        let frame_layout = Frame::layout(device);
        let textures_layout = Textures::layout(device);
        let textures = Textures {
            tiles: &scenery::tiles(gpu),
            repeat: &sampler(device, wgpu::AddressMode::Repeat, None),
            shadow_map: &shadow_map,
            compare: &sampler(
                device,
                wgpu::AddressMode::ClampToEdge,
                Some(wgpu::CompareFunction::LessEqual),
            ),
        };
        Ok(Self {
            depth: depth_pipeline(device, &[Some(&frame_layout)]),
            lit: lit_pipeline(gpu, &[Some(&frame_layout), Some(&textures_layout)]),
            frame: Frame { scene: &scene }.create(device, &frame_layout),
            textures: textures.create(device, &textures_layout),
            mesh,
            scene,
            shadow_map,
            time: 0.0,
        })
    }

    fn update(&mut self, gpu: &harness::Gpu, seconds: f32, aspect: f32) -> harness::Result<()> {
        self.depth.reload(&gpu.device);
        self.lit.reload(&gpu.device);

        self.time += seconds;
        let to_sun = Quat::from_rotation_y(self.time * 0.2) * vec3(-0.8, 0.7, -0.1).normalize();
        let from_sun = look_at_mat4(15.0 * to_sun, Vec3::ZERO, Vec3::Y);
        let from_eye = look_at_mat4(vec3(7.0, 11.0, 17.0), vec3(0.0, -0.8, 0.0), Vec3::Y);
        let scene = Scene {
            sun_view: orthographic(-12.0, 12.0, -12.0, 12.0, 0.0, 30.0) * from_sun,
            eye_view: perspective(0.65, aspect, 1.0, 50.0) * from_eye,
            to_sun,
            tile_size: 2.0,
        };
        self.scene.write(&gpu.queue, 0, &[scene])?;
        self.draw_shadow_map(gpu);
        Ok(())
    }

    fn draw(&self, pass: &mut wgpu::RenderPass<'_>) -> harness::Result<()> {
        pass.set_pipeline(&self.lit.pipeline);
        pass.set_bind_group(Textures::GROUP, &self.textures, &[]);
        self.draw_blocks(pass);
        Ok(())
    }
}

impl Courtyard {
    fn draw_shadow_map(&self, gpu: &harness::Gpu) {
        let attachment = wgpu::RenderPassDepthStencilAttachment {
            view: &self.shadow_map,
            depth_ops: Some(wgpu::Operations {
                load: wgpu::LoadOp::Clear(1.0),
                store: wgpu::StoreOp::Store,
            }),
            stencil_ops: None,
        };
        let mut encoder = gpu.device.create_command_encoder(&Default::default());
        let mut pass = encoder.begin_render_pass(&wgpu::RenderPassDescriptor {
            depth_stencil_attachment: Some(attachment),
            ..Default::default()
        });
        pass.set_pipeline(&self.depth.pipeline);
        self.draw_blocks(&mut pass);
        drop(pass);
        gpu.queue.submit([encoder.finish()]);
    }

    fn draw_blocks(&self, pass: &mut wgpu::RenderPass<'_>) {
        pass.set_bind_group(Frame::GROUP, &self.frame, &[]);
        self.mesh.set(pass);
        let vertices = self.mesh.positions.len() as u32;
        let blocks = self.mesh.blocks.len() as u32;
        pass.draw(0..vertices, 0..blocks);
    }
}

fn depth_pipeline(
    device: &wgpu::Device,
    groups: &[Option<&wgpu::BindGroupLayout>],
) -> LivePipeline {
    let check = |shader: &Shader| {
        Mesh::check(shader)?;
        Ok(Frame::check(shader)?)
    };
    let layout = pipeline_layout(device, groups);
    let owned_device = device.clone();
    let build = move |module: &wgpu::ShaderModule| {
        owned_device.create_render_pipeline(&wgpu::RenderPipelineDescriptor {
            layout: Some(&layout),
            depth_stencil: Some(depth_test()),
            fragment: None,
            multisample: Default::default(),
            ..harness::pipeline(Mesh::state(module), &[])
        })
    };
    let source = include_str!("shaders/shadows_depth.wgsl");
    LivePipeline::new(device, "shadows_depth.wgsl", source, check, Box::new(build))
}

fn lit_pipeline(gpu: &harness::Gpu, groups: &[Option<&wgpu::BindGroupLayout>]) -> LivePipeline {
    let check = |shader: &Shader| {
        Mesh::check(shader)?;
        Frame::check(shader)?;
        Ok(Textures::check(shader)?)
    };
    let layout = pipeline_layout(&gpu.device, groups);
    let device = gpu.device.clone();
    let targets = [Some(gpu.format.into())];
    let build = move |module: &wgpu::ShaderModule| {
        device.create_render_pipeline(&wgpu::RenderPipelineDescriptor {
            layout: Some(&layout),
            depth_stencil: Some(depth_test()),
            ..harness::pipeline(Mesh::state(module), &targets)
        })
    };
    let source = include_str!("shaders/shadows_lit.wgsl");
    LivePipeline::new(
        &gpu.device,
        "shadows_lit.wgsl",
        source,
        check,
        Box::new(build),
    )
}

fn pipeline_layout(
    device: &wgpu::Device,
    bind_group_layouts: &[Option<&wgpu::BindGroupLayout>],
) -> wgpu::PipelineLayout {
    device.create_pipeline_layout(&wgpu::PipelineLayoutDescriptor {
        bind_group_layouts,
        ..Default::default()
    })
}

fn depth_test() -> wgpu::DepthStencilState {
    wgpu::DepthStencilState {
        format: DEPTH_FORMAT,
        depth_write_enabled: Some(true),
        depth_compare: Some(wgpu::CompareFunction::Less),
        stencil: Default::default(),
        bias: Default::default(),
    }
}

fn sampler(
    device: &wgpu::Device,
    address_mode: wgpu::AddressMode,
    compare: Option<wgpu::CompareFunction>,
) -> wgpu::Sampler {
    device.create_sampler(&wgpu::SamplerDescriptor {
        address_mode_u: address_mode,
        address_mode_v: address_mode,
        mag_filter: wgpu::FilterMode::Linear,
        min_filter: wgpu::FilterMode::Linear,
        compare,
        ..Default::default()
    })
}

fn main() -> std::process::ExitCode {
    harness::run::<Courtyard>()
}
