use vertex_layout::VertexObject;

#[derive(VertexObject)]
struct Vertex {
    #[layout(location = 0)]
    model: [[f32; 4]; 4],
    #[layout(location = 2)]
    tint: [f32; 4],
}

fn main() {
    let _ = (Vertex::LAYOUT, Vertex::SIZE, VertexPadded::default());
    let _ = |vertices: &[Vertex]| (vertex_layout::to_bytes(vertices).len(), vertices[0].to_padded());
}
