use vertex_layout::BufferObject;

#[derive(BufferObject)]
#[layout(host)]
#[repr(C, packed)]
struct Data {
    kind: u8,
    mass: f32,
}

fn main() {}
