use vertex_layout::BufferObject;

#[derive(BufferObject)]
struct Data {
    mass: f32,
    #[layout(padding)]
    _pad: [bool; 4],
}

fn main() {}
