use vertex_layout::BufferObject;

#[derive(BufferObject)]
#[layout(host)]
struct Data {
    at: [f32; 2],
}

fn main() {}
