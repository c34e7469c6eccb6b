use vertex_layout::VertexObject;

#[derive(VertexObject)]
#[layout(metal)]
struct Vertex {
    flag: u8,
    #[layout(packed)]
    color: [u8; 4],
}

fn main() {}
