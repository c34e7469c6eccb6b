use vertex_layout::FieldType;

#[derive(FieldType)]
#[repr(u32)]
enum Kind {
    Point,
    Spot(f32),
}

fn main() {}
