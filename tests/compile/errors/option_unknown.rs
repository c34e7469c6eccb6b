use vertex_layout::VertexObject;

#[derive(VertexObject)]
#[layout(compact)]
struct Vertex {
    position: [f32; 3],
}

fn main() {
    let _ = (Vertex::LAYOUT, Vertex::SIZE, VertexPadded::default());
    let _ = |vertices: &[Vertex]| (vertex_layout::to_bytes(vertices).len(), vertices[0].to_padded());
}
