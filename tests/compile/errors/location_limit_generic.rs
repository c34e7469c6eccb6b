use vertex_layout::VertexObject;

#[derive(VertexObject)]
#[layout(max_attributes = N as u32)]
struct Weights<const N: usize> {
    values: [[f32; 4]; N],
}

fn main() {}
