use vertex_layout::FieldType;

#[derive(FieldType)]
struct Range(f32, f32);

fn main() {}
