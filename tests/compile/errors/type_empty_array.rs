use vertex_layout::VertexObject;

#[derive(VertexObject)]
struct Vertex {
    position: [f32; 3],
    none: [f32; 0],
}

fn main() {}
