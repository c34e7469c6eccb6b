use vertex_layout::VertexObject;

#[derive(VertexObject)]
#[layout(packed, portable)]
struct Data {
    at: [f64; 3],
}

fn main() {}
