use vertex_layout::VertexObject;

#[derive(VertexObject)]
#[layout(host)]
#[repr(C)]
struct Data {
    #[layout(format = Unorm8x4)]
    tint: [f32; 4],
}

fn main() {}
