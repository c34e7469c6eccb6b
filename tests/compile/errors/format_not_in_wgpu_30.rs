use vertex_layout::VertexObject;

#[derive(VertexObject)]
struct Vertex {
    #[layout(format = Snorm10_10_10_2)]
    normal: [f32; 3],
}

const _: usize = vertex_layout::wgpu_30::vertex_buffers![Vertex].len();

fn main() {}
