use vertex_layout::VertexObject;

#[derive(VertexObject)]
#[layout(padded_for(Vertex))]
struct Vertex {
    position: [f32; 3],
}

fn main() {}
