use vertex_layout::VertexObject;

struct Handle;

#[derive(VertexObject)]
struct Vertex {
    position: [f32; 3],
    #[layout(skip)]
    handle: Handle,
}

fn main() {
    let _ = vertex_layout::from_bytes::<Vertex>(&[]);
}
