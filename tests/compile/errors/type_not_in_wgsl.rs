use vertex_layout::BufferObject;

#[derive(BufferObject)]
struct Block {
    flags: u16,
}

fn main() {}
