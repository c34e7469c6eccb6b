use vertex_layout::{FieldType, VertexObject};

#[derive(FieldType)]
enum Kind {
    Point,
    Spot,
}

#[derive(VertexObject)]
struct Vertex {
    kind: Kind,
}

fn main() {}
