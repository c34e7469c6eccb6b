use vertex_layout::VertexObject;

#[derive(VertexObject)]
struct Vertex {
    #[layout(metal)]
    position: [f32; 3],
}

fn main() {}
