use vertex_layout::BufferObject;

#[derive(BufferObject)]
struct Wrap<T>(T);

#[derive(BufferObject)]
#[layout(uniform, portable)]
struct Data {
    deep: Wrap<Wrap<Wrap<[f32; 4]>>>,
}

fn main() {}
