use vertex_layout::VertexObject;

#[derive(VertexObject)]
struct Vertex {
    position: [f32; 3],
    uv: (f32, f32),
}

fn main() {}
