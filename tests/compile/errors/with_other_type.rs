use vertex_layout::BufferObject;

#[derive(BufferObject)]
struct Data {
    #[layout(with = vertex_layout::with::Octahedral)]
    normal: [f32; 2],
}

fn main() {}
