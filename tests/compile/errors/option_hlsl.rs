use vertex_layout::BufferObject;

#[derive(BufferObject)]
#[layout(hlsl)]
struct Data {
    mass: f32,
}

fn main() {}
