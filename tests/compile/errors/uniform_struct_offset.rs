use vertex_layout::BufferObject;

#[derive(BufferObject)]
struct Point {
    x: f32,
}

#[derive(BufferObject)]
#[layout(uniform)]
struct Block {
    scale: f32,
    origin: Point,
}

fn main() {}
