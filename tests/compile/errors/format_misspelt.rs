use vertex_layout::VertexObject;

#[derive(VertexObject)]
struct Vertex {
    #[layout(format = unorm8x3)]
    position: [f32; 3],
}

fn main() {}
