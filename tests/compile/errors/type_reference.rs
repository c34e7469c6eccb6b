use vertex_layout::VertexObject;

#[derive(VertexObject)]
struct Vertex<'a> {
    position: [f32; 3],
    name: &'a str,
}

fn main() {}
