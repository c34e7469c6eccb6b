//! Row-major and column-major matrices in GLSL.

use vertex_layout::BufferObject;
use vertex_layout::shader::CheckErrorKind::Type;
use vertex_layout::with::Rows;

use crate::{Mat4, assert_says, glsl, glsl_with};

const ROW_MAJOR: &str = "`U.m` in the shader is row-major, but `Block.m` in Rust holds columns";

#[test]
fn a_square_row_major_matrix_needs_rows() {
    let shader = glsl("layout(binding = 0) uniform U { mat4 plain; layout(row_major) mat4 m; };");
    assert_says(
        binding!(shader, "U", { plain: Mat4, m: Mat4 }),
        Type,
        ROW_MAJOR,
    );
    assert_eq!(
        binding!(shader, "U", { plain: Mat4, #[layout(with = Rows)] m: Mat4 }),
        Ok(())
    );
    assert_eq!(
        binding!(shader, "U", { plain: Mat4, #[layout(array)] m: Mat4 }),
        Ok(())
    );

    // Columns that are padded by hand are still columns.
    let shader = glsl("layout(binding = 0, row_major) uniform U { mat3 m; };");
    assert_says(binding!(shader, "U", { m: [[f32; 4]; 3] }), Type, ROW_MAJOR);
}

#[test]
fn any_other_row_major_matrix_matches_its_transpose() {
    let shader = glsl("layout(binding = 0, row_major) uniform U { mat4x3 m; float after; };");
    assert_says(
        binding!(shader, "U", { m: [[f32; 3]; 4], after: f32 }),
        Type,
        ROW_MAJOR,
    );
    assert_eq!(
        binding!(shader, "U", { #[layout(with = Rows)] m: [[f32; 3]; 4], after: f32 }),
        Ok(())
    );
    assert_eq!(
        binding!(shader, "U", { m: [[f32; 4]; 3], after: f32 }),
        Ok(())
    );
}

#[test]
fn row_major_reaches_into_arrays_and_structs() {
    #[derive(BufferObject)]
    struct Joint(#[layout(with = Rows)] Mat4);

    let shader = glsl(
        "struct Joint { mat4 m; }; layout(binding = 0, row_major) buffer Joints { Joint joints[]; };
        layout(binding = 1, row_major) buffer Many { mat4 m[5000]; };
        layout(binding = 2) uniform Mixed { mat4 a; layout(row_major) mat4 b; };",
    );
    assert_eq!(shader.check_binding::<Joint>("Joints"), Ok(()));
    assert_says(
        binding!(shader, "Joints", { m: Mat4 }),
        Type,
        "`Joints.joints[0].m` in the shader is row-major",
    );
    assert_eq!(binding!(shader, "Many", { m: [Joint; 5000] }), Ok(()));
    assert_says(
        binding!(shader, "Many", { m: [Mat4; 5000] }),
        Type,
        "make each element a struct",
    );
    assert_says(
        binding!(shader, "Mixed", { both: [Mat4; 2] }),
        Type,
        "is row-major, but `Block.both[1]`",
    );
}

#[test]
fn without_a_source_language_only_the_bytes_are_judged() {
    let shader = glsl_with(
        "layout(binding = 0, row_major) uniform U { mat4 m; mat4x3 n; };",
        &["-g0"],
    );
    assert_eq!(
        binding!(shader, "(0, 0)", { m: Mat4, n: [[f32; 4]; 3] }),
        Ok(())
    );
    assert_says(
        binding!(shader, "(0, 0)", { m: Mat4, n: [[f32; 3]; 4] }),
        Type,
        "`(0, 0).#1` in the shader",
    );
}

#[test]
fn the_debug_information_names_the_language() {
    let shader = glsl_with(
        "layout(binding = 0) uniform U { mat4 plain; layout(row_major) mat4 m; };",
        &["-gVS"],
    );
    assert_says(
        binding!(shader, "U", { plain: Mat4, m: Mat4 }),
        Type,
        ROW_MAJOR,
    );
}
