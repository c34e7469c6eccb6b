use vertex_layout::VertexObject;

#[derive(VertexObject)]
struct Vertex {
    #[layout(size = 8)]
    position: [f32; 3],
}

fn main() {}
