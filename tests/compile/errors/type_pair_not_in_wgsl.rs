use vertex_layout::BufferObject;

#[derive(BufferObject)]
struct Data {
    wh: [u16; 2],
}

fn main() {}
