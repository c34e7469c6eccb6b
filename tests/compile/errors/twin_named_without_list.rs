use vertex_layout::BufferObject;

#[derive(BufferObject)]
#[layout(padded = GpuPoint)]
struct Point<T> {
    x: T,
}

fn main() {}
