use vertex_layout::VertexObject;

#[derive(VertexObject)]
struct Vertex {
    #[layout(array)]
    weight: f32,
}

fn main() {}
