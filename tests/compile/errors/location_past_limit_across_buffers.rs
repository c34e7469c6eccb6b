use vertex_layout::VertexObject;

#[derive(VertexObject)]
struct Vertex {
    position: [f32; 3],
}

#[derive(VertexObject)]
#[layout(instance)]
struct Instance {
    bones: [[[f32; 4]; 4]; 4],
}

fn main() {
    let _ = vertex_layout::vertex_buffers![Vertex, Instance];
}
