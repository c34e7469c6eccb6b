use vertex_layout::VertexObject;

#[derive(VertexObject)]
struct Vertex {
    position: [f32; 3],
    index: usize,
}

fn main() {}
