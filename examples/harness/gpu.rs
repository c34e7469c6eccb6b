//! A device, and the textures that a frame is drawn through.

use std::cell::OnceCell;

use super::platform::NO_ADAPTER;
use super::{Example, Result};

const SAMPLES: u32 = 4;
const BACKGROUND: wgpu::Color = wgpu::Color {
    r: 0.004,
    g: 0.005,
    b: 0.012,
    a: 1.0,
};

pub(crate) struct Gpu {
    pub(crate) device: wgpu::Device,
    pub(crate) queue: wgpu::Queue,
    /// The format that pipelines draw to.
    pub(crate) format: wgpu::TextureFormat,
    pub(super) adapter: wgpu::Adapter,
}

impl Gpu {
    pub(super) async fn new<E: Example>(
        instance: &wgpu::Instance,
        surface: Option<&wgpu::Surface<'_>>,
    ) -> Result<Self> {
        let options = wgpu::RequestAdapterOptions {
            compatible_surface: surface,
            ..Default::default()
        };
        let adapter = instance
            .request_adapter(&options)
            .await
            .map_err(|_| NO_ADAPTER)?;
        let abilities = adapter.get_downlevel_capabilities().flags;
        if E::NEEDS_COMPUTE && !abilities.contains(wgpu::DownlevelFlags::COMPUTE_SHADERS) {
            return Err("this example needs a compute stage, which this adapter lacks; in a browser, use WebGPU".into());
        }
        let descriptor = wgpu::DeviceDescriptor {
            required_limits: adapter.limits(),
            ..Default::default()
        };
        let (device, queue) = adapter.request_device(&descriptor).await?;
        println!(
            "Drawing with {} through {}.",
            adapter.get_info().name,
            adapter.get_info().backend
        );

        let offered = surface
            .map(|surface| surface.get_capabilities(&adapter).formats)
            .unwrap_or_default();
        let format = offered
            .iter()
            .find(|format| format.has_srgb_suffix())
            .or(offered.first());
        let format = format.map_or(
            wgpu::TextureFormat::Rgba8UnormSrgb,
            wgpu::TextureFormat::add_srgb_suffix,
        );
        Ok(Self {
            device,
            queue,
            format,
            adapter,
        })
    }

    pub(super) fn texture(
        &self,
        [width, height]: [u32; 2],
        format: wgpu::TextureFormat,
        samples: u32,
    ) -> wgpu::Texture {
        let copy = if samples == 1 {
            wgpu::TextureUsages::COPY_SRC
        } else {
            wgpu::TextureUsages::empty()
        };
        self.device.create_texture(&wgpu::TextureDescriptor {
            label: None,
            size: wgpu::Extent3d {
                width,
                height,
                depth_or_array_layers: 1,
            },
            mip_level_count: 1,
            sample_count: samples,
            dimension: wgpu::TextureDimension::D2,
            format,
            usage: wgpu::TextureUsages::RENDER_ATTACHMENT | copy,
            view_formats: &[],
            texture_binding_view_dimension: None,
        })
    }
}

/// A pipeline that draws triangles to the canvas. Its fragment stage is the only one in the module
/// of `vertex`.
pub(crate) fn pipeline<'a>(
    vertex: wgpu::VertexState<'a>,
    targets: &'a [Option<wgpu::ColorTargetState>],
) -> wgpu::RenderPipelineDescriptor<'a> {
    wgpu::RenderPipelineDescriptor {
        label: None,
        layout: None,
        fragment: Some(wgpu::FragmentState {
            module: vertex.module,
            entry_point: None,
            compilation_options: Default::default(),
            targets,
        }),
        vertex,
        primitive: Default::default(),
        depth_stencil: None,
        multisample: wgpu::MultisampleState {
            count: SAMPLES,
            ..Default::default()
        },
        multiview_mask: None,
        cache: None,
    }
}

/// The multisampled colour and depth buffers for one size.
pub(super) struct Canvas {
    color: wgpu::TextureView,
    depth: Option<wgpu::TextureView>,
    size: [u32; 2],
    detour: OnceCell<wgpu::Texture>,
}

impl Canvas {
    pub(super) fn new<E: Example>(gpu: &Gpu, size: [u32; 2]) -> Self {
        let view = |format| {
            gpu.texture(size, format, SAMPLES)
                .create_view(&Default::default())
        };
        Self {
            color: view(gpu.format),
            depth: E::DEPTH.map(view),
            size,
            detour: OnceCell::new(),
        }
    }

    pub(super) fn draw(
        &self,
        gpu: &Gpu,
        example: &impl Example,
        target: &wgpu::Texture,
    ) -> Result<()> {
        // WebGPU's canvas is never sRGB, and SwiftShader resolves wrongly into an sRGB view of it.
        // So it gets a copy.
        let detour = (target.format() != gpu.format).then(|| {
            self.detour
                .get_or_init(|| gpu.texture(self.size, gpu.format, 1))
        });
        let mut encoder = gpu.device.create_command_encoder(&Default::default());
        example.draw(&mut encoder.begin_render_pass(&wgpu::RenderPassDescriptor {
            color_attachments: &[Some(wgpu::RenderPassColorAttachment {
                view: &self.color,
                depth_slice: None,
                resolve_target: Some(&detour.unwrap_or(target).create_view(&Default::default())),
                ops: wgpu::Operations {
                    load: wgpu::LoadOp::Clear(BACKGROUND),
                    store: wgpu::StoreOp::Store,
                },
            })],
            depth_stencil_attachment: self.depth.as_ref().map(|view| {
                wgpu::RenderPassDepthStencilAttachment {
                    view,
                    depth_ops: Some(wgpu::Operations {
                        load: wgpu::LoadOp::Clear(1.0),
                        store: wgpu::StoreOp::Discard,
                    }),
                    stencil_ops: None,
                }
            }),
            ..Default::default()
        }))?;
        if let Some(detour) = detour {
            encoder.copy_texture_to_texture(
                detour.as_image_copy(),
                target.as_image_copy(),
                target.size(),
            );
        }
        gpu.queue.submit([encoder.finish()]);
        Ok(())
    }
}
