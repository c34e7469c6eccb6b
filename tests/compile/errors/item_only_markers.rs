use vertex_layout::VertexObject;

#[derive(VertexObject)]
struct Vertex {
    marker: std::marker::PhantomData<u8>,
}

fn main() {}
