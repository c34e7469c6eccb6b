use vertex_layout::VertexObject;

#[derive(VertexObject)]
#[layout]
struct Vertex(f32);

fn main() {}
