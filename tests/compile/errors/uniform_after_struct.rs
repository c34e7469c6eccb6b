use vertex_layout::BufferObject;

#[derive(BufferObject)]
struct Point {
    x: f32,
    y: f32,
    z: f32,
}

#[derive(BufferObject)]
#[layout(uniform)]
struct Block {
    origin: Point,
    scale: f32,
}

fn main() {}
