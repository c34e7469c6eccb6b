//! This must not compile, because wgpu 22 has no 16-bit format with one component.

#[derive(vertex_layout::VertexObject)]
struct Vertex {
    position: [f32; 3],
    material: u16,
}

fn main() {
    let _ = vertex_layout::wgpu_layouts![wgpu_22; Vertex];
}
