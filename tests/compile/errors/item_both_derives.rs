use vertex_layout::{BufferObject, VertexObject};

#[derive(VertexObject, BufferObject)]
struct Vertex {
    position: [f32; 3],
}

fn main() {
    let _ = (Vertex::LAYOUT, VertexPadded::default());
}
