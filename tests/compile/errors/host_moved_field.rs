use vertex_layout::BufferObject;

#[derive(BufferObject)]
#[layout(host)]
#[repr(C)]
struct Data {
    #[layout(align = 16)]
    mass: f32,
}

fn main() {}
