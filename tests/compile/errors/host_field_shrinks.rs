use vertex_layout::BufferObject;
use vertex_layout::with::Octahedral;

#[derive(BufferObject)]
#[layout(host)]
#[repr(C)]
struct Data {
    #[layout(with = Octahedral)]
    normal: [f32; 3],
}

fn main() {}
