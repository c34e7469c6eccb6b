use vertex_layout::VertexObject;

#[derive(VertexObject)]
#[layout(location = -1)]
struct Vertex {
    position: [f32; 3],
}

fn main() {}
