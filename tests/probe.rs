//! Shows what a shader sees, with no compute stage, so that it also works on WebGL2. Both
//! `tests/gpu` and `tests/devices` use it.
//!
//! It draws a row of points. For each, it calls a WGSL function and stores the four words of the
//! result in a texel. Several functions fill several rows.

use vertex_layout::TightArray;
use vertex_layout::wgpu_31::TypedBuffer;
use wgpu::{BufferUsages, Device, ErrorFilter, Queue};

type Texel = [u32; 4];

/// The most points in a row.
const WIDTH: u32 = 256;
const FORMAT: wgpu::TextureFormat = wgpu::TextureFormat::Rgba32Uint;

pub(crate) struct Probe<'a> {
    /// WGSL that declares `fn seen(index: u32) -> vec4u`, for the fragment stage. With `vertices`,
    /// it declares `VertexInput` and `fn seen(input: VertexInput) -> vec4u`, for the vertex stage.
    pub(crate) source: &'a str,
    /// The names of such functions, one for each row.
    pub(crate) functions: &'a [&'a str],
    /// The number of points in each instance.
    pub(crate) points: u32,
    /// The points of each instance follow those of the one before it.
    pub(crate) instances: u32,
    pub(crate) vertices: Vec<(wgpu::VertexBufferLayout<'a>, wgpu::BufferSlice<'a>)>,
    /// The points are these, and each lands in the texel of its index.
    pub(crate) indices: Option<(wgpu::BufferSlice<'a>, wgpu::IndexFormat)>,
    pub(crate) binding: Option<(wgpu::BindGroupLayoutEntry, wgpu::BindingResource<'a>)>,
    pub(crate) immediates: &'a [u8],
}

impl Default for Probe<'_> {
    fn default() -> Self {
        Self {
            source: "",
            functions: &["seen"],
            points: 0,
            instances: 1,
            vertices: Vec::new(),
            indices: None,
            binding: None,
            immediates: &[],
        }
    }
}

impl Probe<'_> {
    /// The texels of each row, or why the device rejected the probe.
    pub(crate) async fn run(
        self,
        device: &Device,
        queue: &Queue,
    ) -> Result<Vec<Vec<Texel>>, String> {
        let blank = vec![[0; 4]; WIDTH as usize * self.functions.len()];
        let texels =
            TypedBuffer::<TightArray<Texel>>::init(device, &blank[..], BufferUsages::empty());
        let texels = texels.unwrap();

        let outer = device.push_error_scope(ErrorFilter::Internal);
        let inner = device.push_error_scope(ErrorFilter::Validation);
        queue.submit([self.record(device, texels.raw())]);
        let invalid = inner.pop();
        let internal = outer.pop();
        for error in [internal, invalid] {
            if let Some(error) = error.await {
                return Err(error.to_string());
            }
        }
        let all = texels.read_async(device, queue).await.unwrap();
        Ok(all.chunks(WIDTH as usize).map(Vec::from).collect())
    }

    fn record(&self, device: &Device, texels: &wgpu::Buffer) -> wgpu::CommandBuffer {
        let texture = device.create_texture(&wgpu::TextureDescriptor {
            size: wgpu::Extent3d {
                width: WIDTH,
                height: self.functions.len() as u32,
                depth_or_array_layers: 1,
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
        let target = wgpu::RenderPassColorAttachment {
            view: &texture.create_view(&Default::default()),
            ops: Default::default(),
            depth_slice: None,
            resolve_target: None,
        };
        let mut encoder = device.create_command_encoder(&Default::default());
        let pass = encoder.begin_render_pass(&wgpu::RenderPassDescriptor {
            color_attachments: &[Some(target)],
            ..Default::default()
        });
        self.draw(device, pass);

        let layout = wgpu::TexelCopyBufferLayout {
            bytes_per_row: Some(WIDTH * size_of::<Texel>() as u32),
            ..Default::default()
        };
        let destination = wgpu::TexelCopyBufferInfo {
            buffer: texels,
            layout,
        };
        encoder.copy_texture_to_buffer(texture.as_image_copy(), destination, texture.size());
        encoder.finish()
    }

    fn draw(&self, device: &Device, mut pass: wgpu::RenderPass<'_>) {
        let (layout, group) = self.bind_group(device).unzip();
        pass.set_pipeline(&self.pipeline(device, layout.as_ref()));
        if let Some(group) = &group {
            pass.set_bind_group(0, group, &[]);
        }
        if !self.immediates.is_empty() {
            pass.set_immediates(0, self.immediates);
        }
        for (slot, &(_, slice)) in (0..).zip(&self.vertices) {
            pass.set_vertex_buffer(slot, slice);
        }
        // A point is one pixel, so each row needs a draw of its own.
        for row in 0..self.functions.len() {
            pass.set_viewport(0.0, row as f32, WIDTH as f32, 1.0, 0.0, 1.0);
            if let Some((slice, format)) = self.indices {
                pass.set_index_buffer(slice, format);
                pass.draw_indexed(0..self.points, 0, 0..self.instances);
            } else {
                pass.draw(0..self.points, 0..self.instances);
            }
        }
    }

    fn bind_group(&self, device: &Device) -> Option<(wgpu::BindGroupLayout, wgpu::BindGroup)> {
        let (entry, resource) = self.binding.clone()?;
        let layout = device.create_bind_group_layout(&wgpu::BindGroupLayoutDescriptor {
            label: None,
            entries: &[entry],
        });
        let group = device.create_bind_group(&wgpu::BindGroupDescriptor {
            label: None,
            layout: &layout,
            entries: &[wgpu::BindGroupEntry {
                binding: entry.binding,
                resource,
            }],
        });
        Some((layout, group))
    }

    fn shader(&self) -> String {
        let has_vertices = !self.vertices.is_empty();
        let mut varyings = String::new();
        let mut fetched = String::new();
        let mut results = String::new();
        for (row, function) in self.functions.iter().enumerate() {
            let mut result = format!("{function}(u32(point.position.x))");
            if has_vertices {
                varyings +=
                    &format!("@location({row}) @interpolate(flat, either) row_{row}: vec4u, ");
                fetched += &format!("{function}(input), ");
                result = format!("point.row_{row}");
            }
            results += &format!("if u32(point.position.y) == {row} {{ return {result}; }}\n");
        }
        let input = if has_vertices {
            ", input: VertexInput"
        } else {
            ""
        };
        format!(
            "{source}
            struct Point {{ {varyings} @builtin(position) position: vec4f }}
            @vertex fn place(
                @builtin(vertex_index) vertex: u32, @builtin(instance_index) instance: u32{input}
            ) -> Point {{
                let index = f32(instance * {points} + vertex);
                return Point({fetched} vec4f((2.0 * index + 1.0) / {WIDTH}.0 - 1.0, 0.0, 0.5, 1.0));
            }}
            @fragment fn paint(point: Point) -> @location(0) vec4u {{ {results} return vec4u(); }}",
            source = self.source,
            points = self.points
        )
    }

    fn pipeline(
        &self,
        device: &Device,
        group: Option<&wgpu::BindGroupLayout>,
    ) -> wgpu::RenderPipeline {
        let module = &device.create_shader_module(wgpu::ShaderModuleDescriptor {
            label: None,
            source: wgpu::ShaderSource::Wgsl(self.shader().into()),
        });
        let groups: Vec<_> = group.into_iter().map(Some).collect();
        let layout = device.create_pipeline_layout(&wgpu::PipelineLayoutDescriptor {
            label: None,
            bind_group_layouts: &groups,
            immediate_size: self.immediates.len() as u32,
        });
        let buffers: Vec<_> = self
            .vertices
            .iter()
            .map(|(layout, _)| Some(layout.clone()))
            .collect();
        device.create_render_pipeline(&wgpu::RenderPipelineDescriptor {
            layout: Some(&layout),
            primitive: wgpu::PrimitiveState {
                topology: wgpu::PrimitiveTopology::PointList,
                ..Default::default()
            },
            vertex: wgpu::VertexState {
                module,
                entry_point: None,
                buffers: &buffers,
                compilation_options: Default::default(),
            },
            fragment: Some(wgpu::FragmentState {
                module,
                entry_point: None,
                targets: &[Some(FORMAT.into())],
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
