use vertex_layout::BufferObject;

#[derive(BufferObject)]
struct Data {
    #[layout(atomic)]
    total: f32,
}

fn main() {}
