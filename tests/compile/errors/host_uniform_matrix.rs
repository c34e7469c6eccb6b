use vertex_layout::BufferObject;

#[derive(BufferObject)]
#[layout(host, uniform)]
#[repr(C)]
struct Data {
    normal: [[f32; 3]; 3],
}

fn main() {}
