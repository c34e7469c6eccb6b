use vertex_layout::VertexObject;

#[derive(VertexObject)]
#[layout(packed, portable)]
struct Data {
    a: u8,
    b: u8,
}

fn main() {}
