use vertex_layout::FieldType;

#[derive(FieldType)]
struct Color(#[layout(format = Unorm8x4)] [f32; 4]);

fn main() {}
