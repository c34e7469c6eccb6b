//! The check of SPIR-V, on shaders that glslang and Slang compile. The random structs are in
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
mod slang;
#[expect(dead_code, reason = "the other suite uses the rest")]
#[path = "../suite/tool.rs"]
mod tool;
mod vertices;

use vertex_layout::__private::{Buffers, has_column_at};
use vertex_layout::VertexObject;
use vertex_layout::shader::{CheckError, CheckErrorKind, Shader};
use vertex_layout_shader::{Spirv, WarningCondition};

type Mat4 = [[f32; 4]; 4];

/// Runs glslang. The file's extension gives the stage.
fn compile_to_bytes(file: &str, source: &str, options: &[&str]) -> Vec<u8> {
    let folder = tool::scratch(file, source);
    let arguments = [&["-V", file, "-o", "out.spv"], options].concat();
    tool::run(&folder, "glslangValidator", &arguments);
    std::fs::read(folder.join("out.spv")).unwrap()
}

fn compile(file: &str, source: &str, options: &[&str]) -> Shader {
    load(&compile_to_bytes(file, source, options))
}

fn load(module: &[u8]) -> Shader {
    Shader::from_spirv("out.spv", module).unwrap()
}

/// The warnings that an assertion on the struct `name` may give.
fn warnings(module: &[u8], defs: &[&str], name: &str) -> Vec<String> {
    let module = Spirv::parse("out.spv", module).unwrap().with_defs(defs);
    let warnings = module.struct_warnings(name).into_iter();
    warnings.map(|warning| warning.failure.text).collect()
}

/// The warnings that an assertion of `V` against the entry point `main` gives.
fn vertex_warnings<V: VertexObject>(module: &[u8]) -> Vec<String> {
    let buffers = const { Buffers::new(&[V::INFO]) };
    let mut warnings = Spirv::parse("out.spv", module)
        .unwrap()
        .vertex_warnings("main");
    warnings.retain(|warning| match warning.condition {
        WarningCondition::ColumnAt(location) => has_column_at(buffers, location),
        _ => true,
    });
    warnings
        .into_iter()
        .map(|warning| warning.failure.text)
        .collect()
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
