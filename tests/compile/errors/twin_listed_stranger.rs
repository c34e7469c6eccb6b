use vertex_layout::BufferObject;

#[derive(BufferObject)]
#[layout(padded_for(Vec<f32>))]
struct Point<T> {
    x: T,
}

fn main() {}
