use vertex_layout::VertexObject;

#[derive(VertexObject)]
struct Vertex {
    #[layout(skip)]
    name: String,
}

fn main() {}
