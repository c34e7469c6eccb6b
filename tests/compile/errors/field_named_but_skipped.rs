use vertex_layout::{BufferObject, Field, field};

#[derive(BufferObject)]
struct Sprite {
    at: [f32; 2],
    #[layout(skip)]
    id: u32,
}

const _: Field<Sprite, u32> = field!(Sprite, id);

fn main() {}
