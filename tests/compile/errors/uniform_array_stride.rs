use vertex_layout::BufferObject;

#[derive(BufferObject)]
#[layout(uniform)]
struct Block {
    weights: [f32; 5],
    n: u32,
}

fn main() {}
