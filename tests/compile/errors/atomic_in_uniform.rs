use vertex_layout::BufferObject;

#[derive(BufferObject)]
#[layout(uniform)]
struct Data {
    #[layout(atomic)]
    total: u32,
}

fn main() {}
