use vertex_layout::VertexObject;

#[derive(VertexObject)]
struct Vertex {
    position: [f32; 3],
}

fn main() {
    let _ = vertex_layout::wgpu_layouts![Vertex];
}
