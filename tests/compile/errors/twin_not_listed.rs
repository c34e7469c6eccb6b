use vertex_layout::BufferObject;

#[derive(BufferObject)]
#[layout(padded_for(Lights<4>))]
struct Lights<const N: usize> {
    colors: [[f32; 4]; N],
}

fn main() {
    let _ = |lights: Lights<8>| lights.to_padded();
}
