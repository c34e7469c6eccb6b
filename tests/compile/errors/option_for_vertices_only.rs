use vertex_layout::BufferObject;

#[derive(BufferObject)]
#[layout(instance)]
struct Vertex {
    position: [f32; 3],
}

fn main() {}
