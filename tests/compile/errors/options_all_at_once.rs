use vertex_layout::VertexObject;

#[derive(VertexObject)]
#[layout(std141, align = 12, instance, instance)]
struct Vertex {
    #[layout(locaton = 1)]
    position: [f32; 3],
    #[layout(format = Unorm8x5, size)]
    color: [f32; 4],
}

fn main() {
    let _ = (Vertex::LAYOUT, Vertex::SIZE, VertexPadded::default());
    let _ = |vertices: &[Vertex]| (vertex_layout::to_bytes(vertices).len(), vertices[0].to_padded());
}
