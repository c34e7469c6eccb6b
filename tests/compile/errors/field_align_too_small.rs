use vertex_layout::VertexObject;

#[derive(VertexObject)]
struct Vertex {
    #[layout(align = 4)]
    position: [f32; 3],
}

fn main() {}
