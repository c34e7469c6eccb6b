use vertex_layout::BufferObject;

#[derive(BufferObject)]
#[layout(uniform, portable)]
struct Data {
    t: f32,
}

fn main() {}
