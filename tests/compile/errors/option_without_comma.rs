use vertex_layout::VertexObject;

#[derive(VertexObject)]
#[layout(packed instance)]
struct Vertex {
    position: [f32; 3],
}

fn main() {}
