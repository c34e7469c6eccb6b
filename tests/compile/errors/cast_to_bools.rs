use vertex_layout::BufferObject;

#[derive(BufferObject)]
struct Data {
    #[layout(cast = [bool; 4])]
    flags: u32,
}

fn main() {}
