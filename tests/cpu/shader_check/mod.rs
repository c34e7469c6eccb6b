//! The check of a shader against structs.

/// Checks a Rust struct with these attributes and fields against `struct Block { members } more`.
macro_rules! block {
    ($(#[$option:meta])* { $($fields:tt)+ }, $members:expr $(, $more:expr)?) => {{
        #[derive(vertex_layout::BufferObject)]
        $(#[$option])*
        struct Block { $($fields)+ }
        let source = [format!("enable f16, wgpu_int16; struct Block {{ {} }}", $members).as_str(), $($more)?].join(" ");
        $crate::shader_check::whole(&source).check_struct::<Block>("Block")
    }};
}

/// Checks a vertex with these fields against inputs such as `"at: vec2f, tint: vec4f"`, which take
/// the locations in order.
macro_rules! vertex {
    ({ $($fields:tt)+ }, $inputs:expr) => {{
        #[derive(vertex_layout::VertexObject)]
        struct Vertex { $($fields)+ }
        $crate::shader_check::entry_point($inputs).check_vertex::<Vertex>("main")
    }};
}

mod bad_input;
mod bare;
mod bindings;
mod blocks;
mod conditions;
mod dialects;
mod exact_names;
mod exceptions;
mod fuzz;
mod generated;
mod hints;
mod imports;
mod mutations;
mod names;
mod nesting;
mod parts;
mod portable;
mod regrouping;
mod vertices;

use vertex_layout::shader::{CheckError, CheckErrorKind, Shader};

#[track_caller]
fn whole(source: &str) -> Shader {
    Shader::parse_wgsl("a.wgsl", source).unwrap()
}

/// An input that is left empty leaves its location unread.
#[track_caller]
fn entry_point(inputs: &str) -> Shader {
    let inputs = inputs
        .split(',')
        .enumerate()
        .filter(|(_, input)| !input.trim().is_empty());
    let inputs: String = inputs
        .map(|(location, input)| format!("@location({location}) {input}, "))
        .collect();
    whole(&format!(
        "enable f16, wgpu_int16; @vertex fn main({inputs}) -> @builtin(position) vec4f {{ return vec4f(); }}"
    ))
}

#[track_caller]
fn kind(result: Result<(), CheckError>) -> CheckErrorKind {
    result.unwrap_err().kind()
}

#[track_caller]
fn assert_says(result: Result<(), CheckError>, kind: CheckErrorKind, part: &str) {
    let error = result.unwrap_err();
    assert!(
        error.kind() == kind && error.to_string().contains(part),
        "{error:?}"
    );
}
