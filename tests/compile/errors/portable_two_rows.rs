use vertex_layout::BufferObject;

#[derive(BufferObject)]
#[layout(uniform, portable)]
struct Data {
    m: [[f32; 2]; 2],
}

fn main() {}
