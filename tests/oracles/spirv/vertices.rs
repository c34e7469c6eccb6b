//! Vertex inputs in GLSL.

use vertex_layout::shader::CheckErrorKind::{
    Lanes, NotFound, ScalarKind, SwappedNames, UnfedLocation,
};
use vertex_layout::shader::Shader;

use crate::{Mat4, assert_says, compile, glsl, glsl_with, tool};

#[test]
fn matrices_and_arrays_span_locations() {
    let source = "layout(location = 0) in mat4 model; layout(location = 4) in ivec2 cells[2];";
    for shader in [glsl(source), glsl_with(source, &["-g0"])] {
        assert_eq!(
            vertex!(shader, "main", { model: Mat4, cells: [[i32; 2]; 2] }),
            Ok(())
        );
        assert_says(
            vertex!(shader, "main", { model: Mat4, cell: [i32; 2] }),
            UnfedLocation,
            "reads location 5",
        );
        assert_says(
            vertex!(shader, "main", { model: Mat4, cells: [[u32; 2]; 2] }),
            ScalarKind,
            "at location 4",
        );
        assert_says(
            vertex!(shader, "main", { model: [[f32; 3]; 4], cells: [[i32; 2]; 2] }),
            Lanes,
            "location 0",
        );
    }
}

#[test]
fn a_wide_vector_of_doubles_takes_two_locations() {
    let shader = glsl("layout(location = 0) in dvec4 ends[2];");
    assert_eq!(
        vertex!(shader, "main", { start: [f64; 4], #[layout(location = 2)] stop: [f64; 4] }),
        Ok(())
    );
    assert_says(
        vertex!(shader, "main", { ends: [[f64; 4]; 2] }),
        UnfedLocation,
        "`ends_1` reads location 2",
    );
}

#[test]
fn inputs_that_share_a_location_read_one_attribute() {
    let shader = glsl(
        "layout(location = 0) in vec2 uv; layout(location = 0, component = 2) in float depth;",
    );
    assert_eq!(vertex!(shader, "main", { uv_depth: [f32; 3] }), Ok(()));
    assert_says(
        vertex!(shader, "main", { uv: [f32; 2] }),
        Lanes,
        "at location 0 is `vec3<f32>`",
    );
}

#[test]
fn swapped_inputs_are_found_through_a_prefix() {
    let shader = glsl("layout(location = 0) in vec3 inNormal; layout(location = 1) in vec3 inPos;");
    assert_eq!(
        vertex!(shader, "main", { normal: [f32; 3], position: [f32; 3] }),
        Ok(())
    );
    assert_says(
        vertex!(shader, "main", { position: [f32; 3], normal: [f32; 3] }),
        SwappedNames,
        "`inNormal`",
    );
}

#[test]
fn each_entry_point_has_its_own_inputs_without_the_built_ins() {
    let folder = tool::scratch("unused", "");
    for (name, file, ty) in [
        ("flat", "a.vert", "vec2"),
        ("solid", "a.vert", "vec3"),
        ("paint", "a.frag", "vec4"),
    ] {
        let body = if file == "a.vert" {
            "gl_PointSize = at.x + gl_VertexIndex;"
        } else {
            ""
        };
        let source =
            format!("#version 450\nlayout(location = 0) in {ty} at;\nvoid main() {{ {body} }}\n");
        compile(file, &source, &["-e", name, "--source-entrypoint", "main"]);
        std::fs::rename(folder.join("out.spv"), folder.join(name)).unwrap();
    }
    tool::run(
        &folder,
        "spirv-link",
        &["flat", "solid", "paint", "-o", "all.spv"],
    );
    let shader =
        Shader::from_spirv("all.spv", &std::fs::read(folder.join("all.spv")).unwrap()).unwrap();
    assert_eq!(vertex!(shader, "flat", { at: [f32; 2] }), Ok(()));
    assert_eq!(vertex!(shader, "solid", { at: [f32; 3] }), Ok(()));
    assert_says(
        vertex!(shader, "solid", { at: [f32; 2] }),
        Lanes,
        "`vec3<f32>`",
    );
    assert_says(
        vertex!(shader, "paint", { at: [f32; 4] }),
        NotFound,
        "the shader has `flat`, `solid`",
    );
}
