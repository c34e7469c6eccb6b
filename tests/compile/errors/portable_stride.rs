use vertex_layout::VertexObject;

#[derive(VertexObject)]
#[layout(packed, portable)]
struct Data {
    m: [[f32; 4]; 16],
}

fn main() {}
