use vertex_layout::VertexObject;

#[derive(VertexObject)]
#[layout(std140, metal)]
struct Vertex {
    position: [f32; 3],
}

fn main() {}
