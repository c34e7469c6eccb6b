use vertex_layout::BufferObject;

#[derive(BufferObject)]
#[layout(portable)]
struct Data {
    t: vertex_layout::f16,
}

fn main() {}
