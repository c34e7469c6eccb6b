//! A device, and a way to see what its shaders see that needs no compute stage.

use vertex_layout::TightArray;
use vertex_layout::wgpu_31::TypedBuffer;
use wgpu::{BufferUsages, ErrorFilter};

use crate::platform;

#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) enum Api {
    Vulkan,
    OpenGl,
    WebGpu,
    WebGl2,
    /// One that has not been tried, and is expected to behave as Vulkan does.
    Other,
}

pub(crate) struct Gpu {
    pub(crate) device: wgpu::Device,
    pub(crate) queue: wgpu::Queue,
    pub(crate) api: Api,
}

/// Draws a row of points, each of which leaves four words in a texel.
#[derive(Default)]
pub(crate) struct Probe<'a> {
    /// WGSL that declares `fn seen(index: u32) -> vec4u`, for the fragment stage. With `vertices`,
    /// it declares `VertexInput` and `fn seen(input: VertexInput) -> vec4u`, for the vertex stage.
    pub(crate) source: &'a str,
    pub(crate) points: u32,
    pub(crate) vertices: Option<(wgpu::VertexBufferLayout<'a>, wgpu::BufferSlice<'a>)>,
    /// The points are these, and each lands in the texel of its index.
    pub(crate) indices: Option<(wgpu::BufferSlice<'a>, wgpu::IndexFormat)>,
    pub(crate) binding: Option<(wgpu::BindGroupLayoutEntry, wgpu::BindingResource<'a>)>,
    pub(crate) immediates: &'a [u8],
}

const WIDTH: u32 = 256;
const FORMAT: wgpu::TextureFormat = wgpu::TextureFormat::Rgba32Uint;

impl Gpu {
    pub(crate) async fn new() -> Self {
        Self::with(|_| {}).await
    }

    /// A device with the default limits of its kind, as `adjust` leaves them.
    pub(crate) async fn with(adjust: impl FnOnce(&mut wgpu::Limits)) -> Self {
        let adapter = platform::adapter().await;
        let api = match adapter.get_info().backend {
            wgpu::Backend::Vulkan => Api::Vulkan,
            wgpu::Backend::Gl if cfg!(target_family = "wasm") => Api::WebGl2,
            wgpu::Backend::Gl => Api::OpenGl,
            wgpu::Backend::BrowserWebGpu => Api::WebGpu,
            _ => Api::Other,
        };
        let mut limits = if api == Api::WebGl2 {
            wgpu::Limits::downlevel_webgl2_defaults()
        } else {
            Default::default()
        };
        let required_features = adapter.features() & wgpu::Features::IMMEDIATES;
        limits.max_immediate_size = if required_features.is_empty() { 0 } else { 64 };
        adjust(&mut limits);
        let descriptor = wgpu::DeviceDescriptor {
            required_features,
            required_limits: limits,
            ..Default::default()
        };
        let (device, queue) = adapter.request_device(&descriptor).await.unwrap();
        device.on_uncaptured_error(std::sync::Arc::new(|error| panic!("{error}")));
        Self { device, queue, api }
    }

    pub(crate) fn has_storage(&self) -> bool {
        self.api != Api::WebGl2
    }

    /// The first `count` texels that the probe leaves, or why the device rejected it.
    pub(crate) async fn see(
        &self,
        probe: Probe<'_>,
        count: usize,
    ) -> Result<Vec<[u32; 4]>, String> {
        let Self { device, queue, .. } = self;
        let texels = TypedBuffer::<TightArray<[u32; 4]>>::init(
            device,
            [[0; 4]; WIDTH as usize],
            BufferUsages::empty(),
        );
        let texels = texels.unwrap();

        let [outer, inner] = [ErrorFilter::Internal, ErrorFilter::Validation]
            .map(|kind| device.push_error_scope(kind));
        self.draw(probe, texels.raw());
        let (invalid, internal) = (inner.pop(), outer.pop());
        for error in [internal, invalid] {
            if let Some(error) = error.await {
                return Err(error.to_string());
            }
        }
        Ok(texels
            .read_range_async(device, queue, ..count)
            .await
            .unwrap())
    }

    fn draw(&self, probe: Probe<'_>, texels: &wgpu::Buffer) {
        let device = &self.device;
        let (layout, group) = probe
            .binding
            .clone()
            .map(|(entry, resource)| self.bind(entry, resource))
            .unzip();
        let pipeline = self.pipeline(&probe, layout.as_ref());
        let texture = device.create_texture(&wgpu::TextureDescriptor {
            size: wgpu::Extent3d {
                width: WIDTH,
                ..Default::default()
            },
            usage: wgpu::TextureUsages::COPY_SRC | wgpu::TextureUsages::RENDER_ATTACHMENT,
            format: FORMAT,
            dimension: wgpu::TextureDimension::D2,
            sample_count: 1,
            mip_level_count: 1,
            texture_binding_view_dimension: None,
            view_formats: &[],
            label: Some("probe"),
        });

        let mut encoder = device.create_command_encoder(&Default::default());
        let (view, ops) = (
            &texture.create_view(&Default::default()),
            Default::default(),
        );
        let color_attachments = &[Some(wgpu::RenderPassColorAttachment {
            view,
            ops,
            depth_slice: None,
            resolve_target: None,
        })];
        let mut pass = encoder.begin_render_pass(&wgpu::RenderPassDescriptor {
            color_attachments,
            ..Default::default()
        });
        pass.set_pipeline(&pipeline);
        if let Some(group) = &group {
            pass.set_bind_group(0, group, &[]);
        }
        if !probe.immediates.is_empty() {
            pass.set_immediates(0, probe.immediates);
        }
        if let Some((_, slice)) = probe.vertices {
            pass.set_vertex_buffer(0, slice);
        }
        if let Some((slice, format)) = probe.indices {
            pass.set_index_buffer(slice, format);
            pass.draw_indexed(0..probe.points, 0, 0..1);
        } else {
            pass.draw(0..probe.points, 0..1);
        }
        drop(pass);
        let destination = wgpu::TexelCopyBufferInfo {
            buffer: texels,
            layout: Default::default(),
        };
        encoder.copy_texture_to_buffer(texture.as_image_copy(), destination, texture.size());
        self.queue.submit([encoder.finish()]);
    }

    fn bind(
        &self,
        entry: wgpu::BindGroupLayoutEntry,
        resource: wgpu::BindingResource<'_>,
    ) -> (wgpu::BindGroupLayout, wgpu::BindGroup) {
        let layout = self
            .device
            .create_bind_group_layout(&wgpu::BindGroupLayoutDescriptor {
                label: None,
                entries: &[entry],
            });
        let entries = &[wgpu::BindGroupEntry {
            binding: entry.binding,
            resource,
        }];
        let group = self.device.create_bind_group(&wgpu::BindGroupDescriptor {
            label: None,
            layout: &layout,
            entries,
        });
        (layout, group)
    }

    fn pipeline(
        &self,
        probe: &Probe<'_>,
        group: Option<&wgpu::BindGroupLayout>,
    ) -> wgpu::RenderPipeline {
        let (input, fetched, result) = match probe.vertices {
            Some(_) => (", input: VertexInput", "seen(input)", "point.words"),
            None => ("", "vec4u()", "seen(u32(point.position.x))"),
        };
        let source = format!(
            "{}
            struct Point {{ @builtin(position) position: vec4f, @location(0) @interpolate(flat, either) words: vec4u }}
            @vertex fn place(@builtin(vertex_index) index: u32{input}) -> Point {{
                return Point(vec4f((2.0 * f32(index) + 1.0) / {WIDTH}.0 - 1.0, 0.0, 0.5, 1.0), {fetched});
            }}
            @fragment fn paint(point: Point) -> @location(0) vec4u {{ return {result}; }}",
            probe.source
        );
        let source = wgpu::ShaderSource::Wgsl(source.into());
        let module = &self
            .device
            .create_shader_module(wgpu::ShaderModuleDescriptor {
                label: None,
                source,
            });
        let groups = [group];
        let layout = self
            .device
            .create_pipeline_layout(&wgpu::PipelineLayoutDescriptor {
                label: None,
                bind_group_layouts: &groups[..usize::from(group.is_some())],
                immediate_size: probe.immediates.len() as u32,
            });
        let buffers: &Vec<_> = &probe
            .vertices
            .iter()
            .map(|(layout, _)| Some(layout.clone()))
            .collect();
        let (entry_point, targets) = (None, &[Some(FORMAT.into())]);
        self.device
            .create_render_pipeline(&wgpu::RenderPipelineDescriptor {
                layout: Some(&layout),
                primitive: wgpu::PrimitiveState {
                    topology: wgpu::PrimitiveTopology::PointList,
                    ..Default::default()
                },
                vertex: wgpu::VertexState {
                    module,
                    entry_point,
                    buffers,
                    compilation_options: Default::default(),
                },
                fragment: Some(wgpu::FragmentState {
                    module,
                    entry_point,
                    targets,
                    compilation_options: Default::default(),
                }),
                multisample: Default::default(),
                multiview_mask: None,
                depth_stencil: None,
                cache: None,
                label: Some("probe"),
            })
    }
}
