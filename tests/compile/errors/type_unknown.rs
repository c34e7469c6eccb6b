use vertex_layout::VertexObject;

struct Color;

#[derive(VertexObject)]
struct Vertex {
    position: [f32; 3],
    color: Color,
}

fn main() {
    let _ = (Vertex::LAYOUT, Vertex::SIZE, VertexPadded::default());
    let _ = |vertices: &[Vertex]| (vertex_layout::to_bytes(vertices).len(), vertices[0].to_padded());
}
