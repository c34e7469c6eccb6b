use vertex_layout::VertexObject;

#[derive(VertexObject)]
struct Vertex {
    position: [f32; 3],
    #[layout(skip, location = 2)]
    name: String,
}

fn main() {}
