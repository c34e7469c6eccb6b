use vertex_layout::BufferObject;

#[derive(BufferObject)]
#[layout(host, uniform)]
#[repr(C)]
struct Data {
    view: [[f32; 4]; 4],
    eye: [f32; 3],
}

fn main() {}
