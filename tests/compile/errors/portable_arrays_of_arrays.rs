use vertex_layout::BufferObject;

#[derive(BufferObject)]
#[layout(uniform, portable)]
struct Data {
    rows: [[[f32; 4]; 5]; 2],
}

fn main() {}
