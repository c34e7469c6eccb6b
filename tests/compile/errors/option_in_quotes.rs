use vertex_layout::VertexObject;

#[derive(VertexObject)]
struct Vertex {
    #[layout(format = "Float32x3")]
    position: [f32; 3],
}

fn main() {}
