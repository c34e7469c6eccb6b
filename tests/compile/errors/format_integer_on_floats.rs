use vertex_layout::VertexObject;

#[derive(VertexObject)]
struct Vertex {
    #[layout(format = Uint8x4)]
    color: [f32; 4],
}

fn main() {}
