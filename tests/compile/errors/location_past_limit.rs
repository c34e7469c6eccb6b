use vertex_layout::VertexObject;

#[derive(VertexObject)]
struct Vertex {
    a: [[f32; 4]; 4],
    b: [[f32; 4]; 4],
    c: [[f32; 4]; 4],
    d: [[f32; 4]; 4],
    id: u32,
}

fn main() {}
