//! The generated vertex inputs, through each language's compiler.

use vertex_layout::shader::{Shader, glsl_vertex_input, msl_vertex_input, wgsl_vertex_input};
use vertex_layout::{VertexObject, f16};

use crate::{clang, glslang, wgsl};

#[derive(VertexObject)]
struct Vertex {
    half: [f16; 3],
    #[layout(format = Unorm8x4)]
    filter: [f32; 4],
    r#in: i8,
}

#[derive(VertexObject)]
#[layout(instance, location = 5)]
struct Instance {
    float2: [[f32; 2]; 2],
    r#type: u64,
}

type Buffers = (Vertex, Instance);

#[test]
fn naga_accepts_the_wgsl() {
    let main =
        "@vertex fn main(input: VertexInput) -> @builtin(position) vec4f { return input.filter_; }";
    let source = format!("{} {main}", wgsl_vertex_input::<Buffers>());
    let module = wgsl::validate(&source);
    assert_eq!(
        Shader::from_naga_31("inputs", &module, None).check_vertex::<Buffers>("main"),
        Ok(())
    );
}

#[test]
fn glslang_finds_each_input_at_its_location() {
    let (reflection, _) =
        glslang::reflect("inputs.vert", &glsl_vertex_input::<Buffers>().to_string());
    let inputs = reflection["inputs"].as_array().unwrap().iter();
    let mut inputs: Vec<_> = inputs
        .map(|input| {
            (
                glslang::number(&input["location"]),
                input["type"].as_str().unwrap(),
            )
        })
        .collect();
    inputs.sort_unstable();
    assert_eq!(
        inputs,
        [
            (0, "vec3"),
            (1, "vec4"),
            (2, "int"),
            (5, "vec2"),
            (6, "vec2"),
            (7, "uvec2")
        ]
    );
}

#[test]
fn clang_accepts_the_msl() {
    let main = r#"int main() { VertexInput v; printf("%lu %lu", sizeof v.half_, sizeof v.type); }"#;
    assert_eq!(
        clang::run(&format!("{}{main}", msl_vertex_input::<Buffers>())),
        "16 8"
    );
}
