use vertex_layout::VertexObject;

#[derive(VertexObject)]
struct Inner {
    position: [f32; 3],
}

#[derive(VertexObject)]
struct Vertex {
    #[layout(format = Float32x3)]
    inner: Inner,
}

fn main() {}
