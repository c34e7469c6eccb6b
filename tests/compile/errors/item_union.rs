use vertex_layout::VertexObject;

#[derive(VertexObject)]
union Vertex {
    float: f32,
    bits: u32,
}

fn main() {}
