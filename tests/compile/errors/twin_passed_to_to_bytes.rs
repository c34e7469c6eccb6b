use vertex_layout::VertexObject;

#[derive(VertexObject)]
struct Vertex {
    position: [f32; 3],
}

fn main() {
    let twin = Vertex { position: [0.0; 3] }.to_padded();
    let _ = vertex_layout::to_bytes(&[twin]);
}
