use vertex_layout::VertexObject;

#[derive(VertexObject)]
#[layout(host)]
#[repr(C)]
struct Data {
    kind: u8,
    tint: [u8; 4],
    rest: [u8; 3],
}

fn main() {}
