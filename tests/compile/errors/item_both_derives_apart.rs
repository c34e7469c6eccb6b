use vertex_layout::{BufferObject, VertexObject};

#[derive(BufferObject)]
#[derive(VertexObject)]
struct Vertex {
    position: [f32; 3],
}

fn main() {
    let _ = (Vertex::LAYOUT, VertexPadded::default());
}
