use vertex_layout::BufferObject;

#[derive(BufferObject)]
#[layout(host, uniform)]
#[repr(C)]
struct Data {
    zoom: f32,
    eye: [f32; 3],
}

fn main() {}
