//! The check of SPIR-V, on stored modules. `tests/oracles` compiles many more with glslang and
//! Slang.

mod assemble;
mod bad_input;
mod compilers;
mod fuzz;

use vertex_layout::shader::{CheckError, CheckErrorKind, Shader};
use vertex_layout::with::Rows;
use vertex_layout::{
    BufferObject, HeaderAndArray, VertexObject, assert_spirv_binding, assert_spirv_struct,
    assert_spirv_vertex,
};

const LIT: &[u8] = include_bytes!("../shaders/lit.vert.spv");
const NAMELESS: &[u8] = include_bytes!("../shaders/nameless.vert.spv");

type Mat4 = [[f32; 4]; 4];

#[derive(BufferObject)]
struct Light {
    position: [f32; 3],
    range: f32,
}

#[derive(BufferObject)]
struct Camera {
    view: Mat4,
    #[layout(with = Rows)]
    projection: Mat4,
    splits: [glam::Vec4; 3],
}

#[derive(BufferObject)]
struct Count {
    count: u32,
}

type Lights = HeaderAndArray<Count, Light>;

#[derive(BufferObject)]
struct Draw {
    first: u64,
    time: f32,
}

#[derive(BufferObject)]
struct Timed {
    first: u64,
    seconds: f32,
    frame: u32,
}

#[derive(VertexObject)]
struct Vertex {
    position: [f32; 3],
}

#[derive(VertexObject)]
struct Instance {
    model: Mat4,
}

assert_spirv_struct!("shaders/lit.vert.spv", "Light", Light);
assert_spirv_binding!(
    "shaders/lit.vert.spv",
    "camera",
    Camera,
    defs = ["CASCADES=2"]
);
assert_spirv_binding!("shaders/lit.vert.spv", "Lights", Lights);
assert_spirv_binding!(
    "shaders/lit.vert.spv",
    "draw",
    Timed,
    unread = ["frame"],
    any_names = ["time"]
);
assert_spirv_binding!("shaders/nameless.vert.spv", (0, 2), Lights);
assert_spirv_binding!(
    concat!("shaders/", "nameless.vert.spv"),
    "push_constant",
    Draw
);
assert_spirv_vertex!(
    "shaders/lit.vert.spv",
    "main",
    [Vertex, Instance as instance]
);

#[track_caller]
fn assert_says<T: std::fmt::Debug>(
    result: Result<T, CheckError>,
    kind: CheckErrorKind,
    part: &str,
) {
    let error = result.unwrap_err();
    assert!(
        error.kind() == kind && error.line().is_none() && error.to_string().contains(part),
        "{error:?}"
    );
}

/// The checks that both stored modules pass.
fn check_all(shader: &Shader) -> [Result<(), CheckError>; 4] {
    [
        shader.check_binding::<Camera>("(0, 1)"),
        shader.check_binding::<Lights>("(0,2)"),
        shader.check_binding::<Draw>("push_constant"),
        shader.check_vertex::<(Vertex, Instance)>("main"),
    ]
}

#[test]
fn either_byte_order_is_read() {
    for bytes in [LIT, NAMELESS] {
        let swapped: Vec<u8> = bytes
            .chunks(4)
            .flat_map(|word| word.iter().rev().copied())
            .collect();
        for bytes in [bytes, &swapped] {
            assert_eq!(
                check_all(&Shader::from_spirv("a.spv", bytes).unwrap()),
                [const { Ok(()) }; 4]
            );
        }
    }
}

#[test]
fn a_message_names_the_file_the_block_and_the_member() {
    #[derive(BufferObject)]
    struct Late {
        first: u64,
        time: u32,
    }

    let [lit, nameless] = [LIT, NAMELESS].map(|bytes| Shader::from_spirv("a.spv", bytes).unwrap());
    let message = "a.spv: `draw.time` in the shader is `f32`, but `Late.time` in Rust is `u32`";
    assert_says(
        lit.check_binding::<Late>("draw"),
        CheckErrorKind::Type,
        message,
    );
    assert_says(
        lit.check_binding::<Late>("push_constant"),
        CheckErrorKind::Type,
        message,
    );
    assert_says(
        nameless.check_binding::<Late>("push_constant"),
        CheckErrorKind::Type,
        "a.spv: `push_constant.#1` in",
    );
    assert_says(
        nameless.check_vertex::<Vertex>("main"),
        CheckErrorKind::UnfedLocation,
        "`#1` reads location 1",
    );
}

#[test]
fn a_missing_name_gets_the_names_that_would_work() {
    let [lit, nameless] = [LIT, NAMELESS].map(|bytes| Shader::from_spirv("a.spv", bytes).unwrap());
    let missing = CheckErrorKind::NotFound;
    assert_says(
        lit.check_binding::<Camera>("(1, 1)"),
        missing,
        "the shader has `Lights`, `camera`, `draw`",
    );
    assert_says(
        lit.check_struct::<Light>("Lamp"),
        missing,
        "`Camera`, `Draw`, `Light`, `Lights`, `Link`",
    );
    assert_says(
        lit.check_vertex::<Vertex>("vs_main"),
        missing,
        "the shader has `main`",
    );
    assert_says(
        nameless.check_binding::<Camera>("camera"),
        missing,
        "has `(0, 1)`, `(0, 2)`, `push_constant`",
    );
    assert_says(
        nameless.check_struct::<Light>("Light"),
        missing,
        "by its set and binding",
    );
}

#[test]
fn a_member_with_no_name_is_padding_only_if_any_names_lists_it() {
    #[derive(BufferObject)]
    struct Padded {
        first: u64,
        #[layout(padding)]
        _pad: u32,
    }

    let shader = Shader::from_spirv("a.spv", NAMELESS).unwrap();
    assert!(shader.check_binding::<Padded>("push_constant").is_err());
    assert_eq!(
        shader
            .with_any_names(&["#1"])
            .check_binding::<Padded>("push_constant"),
        Ok(())
    );
}
