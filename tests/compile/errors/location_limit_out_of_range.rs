use vertex_layout::VertexObject;

#[derive(VertexObject)]
#[layout(max_attributes = 0)]
struct Vertex {
    position: [f32; 3],
}

fn main() {}
