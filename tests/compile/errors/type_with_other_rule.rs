use vertex_layout::BufferObject;

#[derive(BufferObject)]
struct Light {
    position: [f32; 3],
}

#[derive(BufferObject)]
#[layout(std140)]
struct Scene {
    lights: [Light; 4],
}

fn main() {}
