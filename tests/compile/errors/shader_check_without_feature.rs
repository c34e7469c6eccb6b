#[derive(vertex_layout::BufferObject)]
struct Globals {
    time: f32,
}

vertex_layout::assert_wgsl_struct!("mesh.wgsl", "Globals", Globals);

fn main() {}
