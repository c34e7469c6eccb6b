use vertex_layout::BufferObject;

struct Id(u32);

#[derive(BufferObject)]
struct Data {
    #[layout(cast = u32)]
    id: Id,
}

fn main() {}
