use vertex_layout::VertexObject;

#[derive(VertexObject)]
struct Vertex {
    #[layout(format = Unorm8x4)]
    color: [u32; 4],
}

fn main() {}
