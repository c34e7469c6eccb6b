use vertex_layout::VertexObject;

#[derive(VertexObject)]
#[layout(instanced)]
struct Vertex {
    position: [f32; 3],
}

fn main() {}
