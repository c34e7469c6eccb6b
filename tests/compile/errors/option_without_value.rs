use vertex_layout::VertexObject;

#[derive(VertexObject)]
#[layout(location)]
struct Vertex {
    position: [f32; 3],
}

fn main() {}
