use vertex_layout::VertexObject;

#[derive(VertexObject)]
struct Vertex {
    position: [f32; 3],
    uv: [f32; 2],
}

#[derive(VertexObject)]
#[layout(instance, location = 1)]
struct Instance {
    model: [[f32; 4]; 4],
}

fn main() {
    let _ = vertex_layout::vertex_buffers![Vertex, Instance];
}
