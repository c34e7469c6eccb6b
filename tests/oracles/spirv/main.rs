//! The check of SPIR-V, on shaders that glslang compiles. The random structs are in
//! `suite/spirv.rs`.

/// Declares a Rust struct with these attributes and fields, and checks it against the binding
/// `name`.
macro_rules! binding {
    ($shader:expr, $name:literal, $(#[$option:meta])* { $($fields:tt)+ }) => {{
        #[derive(vertex_layout::BufferObject)]
        $(#[$option])*
        struct Block { $($fields)+ }
        $shader.check_binding::<Block>($name)
    }};
}

/// Declares a vertex with these fields, and checks it against the entry point `name`.
macro_rules! vertex {
    ($shader:expr, $name:literal, { $($fields:tt)+ }) => {{
        #[derive(vertex_layout::VertexObject)]
        struct Vertex { $($fields)+ }
        $shader.check_vertex::<Vertex>($name)
    }};
}

mod blocks;
mod hlsl;
mod matrices;
#[expect(dead_code, reason = "the other suite uses the rest")]
#[path = "../suite/tool.rs"]
mod tool;
mod vertices;

use vertex_layout::shader::{CheckError, CheckErrorKind, Shader};

type Mat4 = [[f32; 4]; 4];

/// The file's extension gives the stage.
fn compile(file: &str, source: &str, options: &[&str]) -> Shader {
    let folder = tool::scratch(file, source);
    tool::run(
        &folder,
        "glslangValidator",
        &[&["-V", file, "-o", "out.spv"], options].concat(),
    );
    Shader::from_spirv("out.spv", &std::fs::read(folder.join("out.spv")).unwrap()).unwrap()
}

fn glsl_with(declarations: &str, options: &[&str]) -> Shader {
    let extensions = [
        "shader_explicit_arithmetic_types",
        "scalar_block_layout",
        "buffer_reference",
    ];
    let extensions = extensions
        .map(|name| format!("#extension GL_EXT_{name} : require\n"))
        .concat();
    compile(
        "a.vert",
        &format!("#version 450\n{extensions}{declarations}\nvoid main() {{}}\n"),
        options,
    )
}

fn glsl(declarations: &str) -> Shader {
    glsl_with(declarations, &[])
}

#[track_caller]
fn assert_says(result: Result<(), CheckError>, kind: CheckErrorKind, part: &str) {
    let error = result.unwrap_err();
    assert!(
        error.kind() == kind && error.to_string().contains(part),
        "{error:?}"
    );
}
