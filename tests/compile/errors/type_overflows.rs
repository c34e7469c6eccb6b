use vertex_layout::BufferObject;

#[derive(BufferObject)]
#[layout(std140)]
struct Block {
    all: [[u8; 1 << 30]; 1 << 30],
}

fn main() {}
