use vertex_layout::BufferObject;

#[derive(Clone)]
struct Point;

#[derive(BufferObject)]
struct Data {
    #[layout(into = [f32; 2])]
    at: Point,
}

fn main() {}
