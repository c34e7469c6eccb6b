use vertex_layout::BufferObject;

#[derive(BufferObject)]
struct Data {
    #[layout(cast = u32, into = u32)]
    id: u32,
}

fn main() {}
