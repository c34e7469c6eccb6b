use vertex_layout::VertexObject;

#[derive(VertexObject)]
#[layout(padded = Vertex)]
struct Vertex {
    position: [f32; 3],
}

fn main() {}
