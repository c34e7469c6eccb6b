use vertex_layout::VertexObject;

#[derive(VertexObject)]
struct Vertex {
    position: [f32; 3],
    weights: Vec<f32>,
}

fn main() {}
