use vertex_layout::VertexObject;

#[derive(VertexObject)]
struct Vertex {
    #[layout(format = Unorm8x4)]
    uv: [f32; 2],
}

fn main() {}
