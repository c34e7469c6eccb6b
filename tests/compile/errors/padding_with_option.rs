use vertex_layout::BufferObject;

#[derive(BufferObject)]
struct Data {
    mass: f32,
    #[layout(padding, align = 16)]
    _pad: u32,
}

fn main() {}
