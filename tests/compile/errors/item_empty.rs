use vertex_layout::VertexObject;

#[derive(VertexObject)]
struct Vertex {}

fn main() {}
