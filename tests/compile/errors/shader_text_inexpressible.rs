use vertex_layout::BufferObject;

#[derive(BufferObject)]
struct Body {
    mass: f64,
}

const _: vertex_layout::shader::StructSource = vertex_layout::shader::msl_struct::<Body>();

fn main() {}
