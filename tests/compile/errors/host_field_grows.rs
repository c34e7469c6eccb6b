use vertex_layout::BufferObject;

#[derive(BufferObject)]
#[layout(host)]
#[repr(C)]
struct Data {
    #[layout(into = u32)]
    kind: u8,
}

fn main() {}
