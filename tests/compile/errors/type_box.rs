use vertex_layout::VertexObject;

#[derive(VertexObject)]
struct Vertex {
    position: [f32; 3],
    payload: Box<dyn std::any::Any>,
}

fn main() {}
