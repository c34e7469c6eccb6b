use vertex_layout::BufferObject;

#[derive(BufferObject)]
struct Vertex {
    position: [f32; 3],
}

fn main() {
    let _ = vertex_layout::vertex_buffers![Vertex];
}
