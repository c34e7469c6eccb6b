use vertex_layout::VertexObject;

const ALIGN: usize = 24;

#[derive(VertexObject)]
struct Vertex {
    #[layout(align = ALIGN)]
    position: [f32; 3],
}

fn main() {}
