use vertex_layout::VertexObject;

#[derive(VertexObject)]
#[layout(host)]
#[repr(C)]
struct Data {
    at: [u16; 2],
    kind: u16,
}

fn main() {}
