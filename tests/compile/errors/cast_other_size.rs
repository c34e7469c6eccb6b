use vertex_layout::BufferObject;

#[derive(BufferObject)]
struct Data {
    #[layout(cast = u32)]
    cell: [u16; 3],
}

fn main() {}
