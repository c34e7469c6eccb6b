//! What the shader check has to assume is a warning, and following its advice removes it.

use crate::project::Project;

const HEAD: &str = "#![deny(warnings)] use vertex_layout::*; pub type Mat4 = [[f32; 4]; 4];\n";

/// `code` must build with one warning that contains `told`, or with none if that is empty.
#[track_caller]
fn assert_warns(project: &Project, code: &str, told: &str) {
    project.write("src/lib.rs", [HEAD, code].concat());
    let lines = project.diagnostics("check");
    match &lines[..] {
        [] if told.is_empty() => {}
        [only] if !told.is_empty() && only.contains(": warning") && only.contains(told) => {}
        _ => panic!("{lines:#?}"),
    }
}

#[test]
fn a_module_without_a_language_warns_only_about_a_matrix_of_columns() {
    let project = Project::with_features("assumed-order", &["shader-check"]);
    project.write("a.spv", include_bytes!("../cpu/shaders/nameless.vert.spv"));
    let vertex = |option: &str| {
        format!(
            r#"#[derive(VertexObject)] pub struct V(pub [f32; 3], {option} pub Mat4);
            assert_spirv_vertex!("a.spv", "main", [V]);"#
        )
    };
    assert_warns(
        &project,
        &vertex(""),
        "but in HLSL and Slang it takes a row",
    );
    assert_warns(&project, &vertex("#[layout(array)]"), "");

    let block = |option: &str| {
        format!(
            r#"#[derive(BufferObject)] pub struct C({option} pub Mat4, {option} pub Mat4, pub [f32; 12]);
            assert_spirv_binding!("a.spv", (0, 1), C, defs = ["0=2"]);"#
        )
    };
    assert_warns(&project, &block(""), "does not name its source language");
    assert_warns(&project, &block("#[layout(array)]"), "");
}

#[test]
fn a_misspelled_def_and_an_unlisted_include_are_warnings() {
    let project = Project::with_features("assumed-defs", &["shader-check"]);
    project.write("config.wgsl", "#define LIT");
    project.write(
        "a.wgsl",
        "#include \"config.wgsl\"\nstruct S { a: f32,\n#ifdef SKINNED\nb: f32\n#endif\n}",
    );
    let check = |files: &str, defs: &str| {
        format!(
            r#"#[derive(BufferObject)] pub struct S {{ pub a: f32 }}
            assert_wgsl_struct!([{files}], "S", S, defs = [{defs}]);"#
        )
    };
    let both = r#""a.wgsl", "config.wgsl""#;
    assert_warns(
        &project,
        &check(both, r#""SKINED""#),
        "`defs` has `SKINED`, but no listed file mentions it",
    );
    assert_warns(
        &project,
        &check(r#""a.wgsl""#, ""),
        "a.wgsl:1: `config.wgsl` is not listed",
    );
    assert_warns(&project, &check(both, ""), "");
}
