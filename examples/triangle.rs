//! The least that a user needs: derive, upload the padded twins, and hand `LAYOUT` to the pipeline.

mod harness;

use vertex_layout::VertexObject;
use wgpu::util::DeviceExt;

#[derive(VertexObject)]
struct Vertex {
    position: [f32; 3],
    color: [f32; 4],
}

const VERTICES: [Vertex; 3] = [
    Vertex {
        position: [0.0, 0.8, 0.0],
        color: [1.0, 0.0, 0.0, 1.0],
    },
    Vertex {
        position: [-0.52, -0.8, 0.0],
        color: [0.0, 1.0, 0.0, 1.0],
    },
    Vertex {
        position: [0.52, -0.8, 0.0],
        color: [0.0, 0.0, 1.0, 1.0],
    },
];

struct Triangle {
    pipeline: wgpu::RenderPipeline,
    vertices: wgpu::Buffer,
}

impl harness::Example for Triangle {
    fn new(gpu: &harness::Gpu) -> harness::Result<Self> {
        let device = &gpu.device;
        // A twin's memory is the GPU's bytes, so it is `Pod`.
        let padded: [VertexPadded; 3] = VERTICES.map(|vertex| vertex.to_padded());
        let vertices = device.create_buffer_init(&wgpu::util::BufferInitDescriptor {
            label: None,
            contents: bytemuck::cast_slice(&padded),
            usage: wgpu::BufferUsages::VERTEX,
        });

        let vertex = wgpu::VertexState {
            module: &device.create_shader_module(wgpu::include_wgsl!("shaders/triangle.wgsl")),
            entry_point: None,
            compilation_options: Default::default(),
            buffers: &[Some(Vertex::LAYOUT)],
        };
        let targets = [Some(gpu.format.into())];
        let pipeline = device.create_render_pipeline(&harness::pipeline(vertex, &targets));
        Ok(Self { pipeline, vertices })
    }

    fn draw(&self, pass: &mut wgpu::RenderPass<'_>) -> harness::Result<()> {
        pass.set_pipeline(&self.pipeline);
        pass.set_vertex_buffer(0, self.vertices.slice(..));
        pass.draw(0..3, 0..1);
        Ok(())
    }
}

fn main() -> std::process::ExitCode {
    println!("{}\n", Vertex::INFO);
    harness::run::<Triangle>()
}
