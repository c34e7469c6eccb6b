//! The macros that read numbers from a shader, and the SPIR-V assertions, under `cargo check`.

use crate::project::Project;

const STRUCTS: &str = "use vertex_layout::{shader::Binding, *};
#[derive(BufferObject)] pub struct Gain { pub factor: f32 } #[derive(BufferObject)] pub struct Bias { pub bias: u32 }
#[derive(VertexObject)] pub struct Vertex([f32; 3]);
#[derive(BufferObject)] pub struct Camera([[f32; 4]; 4], [[f32; 4]; 4], [[f32; 4]; 3]);
";

const SHADER: &str = "const COUNT = 300;
override SCALE: u32 = 2;
const CORNER = vec2(1, 2);
const WEIGHTS: array<f32, 2> = array(1, 2);
const VAST = 1e300;
struct Gain { factor: f32 }
@group(0) @binding(1) var<uniform> gain: Gain;
var<immediate> pushed: Gain;
@group(0) @binding(2) var<storage> many: binding_array<Gain, 2>;
@compute @workgroup_size(64) fn main() {}
@compute @workgroup_size(1, SCALE) fn scaled() {}
";

/// Each line of code has one mistake, and must get one error, which contains the text beside it.
#[track_caller]
fn assert_errors(project: &Project, cases: &[(&str, &str)]) {
    let lines: String = cases.iter().map(|(code, _)| format!("{code}\n")).collect();
    project.write("src/lib.rs", [STRUCTS, &lines].concat());
    let errors: Vec<_> = project
        .diagnostics("check")
        .into_iter()
        .filter(|line| line.contains(": error"))
        .collect();
    for (line, (code, part)) in (5..).zip(cases) {
        let own: Vec<_> = errors
            .iter()
            .filter(|error| error.starts_with(&format!("src/lib.rs:{line}:")))
            .collect();
        assert!(
            matches!(own[..], [only] if only.contains(part)),
            "{code}\n{errors:#?}"
        );
    }
}

#[test]
fn each_number_that_cannot_be_read_gives_one_clear_error() {
    let project = Project::with_features("number-errors", &["shader-check"]);
    project.write("a.wgsl", SHADER);
    project.write(
        "b.wgsl",
        "@group(#{GROUP}) @binding(0) var<uniform> late: Gain;\nvar<uniform> bare: Gain;",
    );
    #[rustfmt::skip]
    assert_errors(&project, &[
        (r#"const _: u32 = wgsl_const!("a.wgsl", "CUONT");"#, "there is no constant `CUONT`; the shader has `COUNT`"),
        (r#"const _: u32 = wgsl_const!("a.wgsl", "SCALE");"#, "a.wgsl:2: `SCALE` is an `override`"),
        (r#"const _: u32 = wgsl_const!("a.wgsl", "CORNER");"#, "a.wgsl:3: the constant `CORNER` is not a scalar"),
        (r#"const _: u32 = wgsl_const!(["a.wgsl"], "WEIGHTS");"#, "a.wgsl:4: the constant `WEIGHTS` is not a scalar"),
        (r#"const _: u32 = wgsl_const!("b.wgsl", "COUNT");"#, "b.wgsl:1: invalid WGSL"),
        (r#"const _: [u32; 3] = wgsl_workgroup_size!("a.wgsl", "mian");"#, "no compute entry point `mian`"),
        (r#"const _: [u32; 3] = wgsl_workgroup_size!("a.wgsl", "scaled");"#, "a.wgsl:11: the workgroup size of"),
        (r#"const _: [u32; 3] = wgsl_workgroup_size!(["a.wgsl"], "scaled");"#, "depends on an `override`"),
        (r#"const _: Binding<Bias> = wgsl_binding!("a.wgsl", "gain", Bias);"#, "a.wgsl:6: `gain.factor` in the"),
        (r#"pub fn unused<T>() { let _ = wgsl_binding!("a.wgsl", "gain", Bias); }"#, "`gain.factor` in the shader"),
        (r#"const _: Binding<Bias> = wgsl_binding!("a.wgsl", "gain", Gain);"#, "mismatched types"),
        (r#"const _: Binding<Gain> = wgsl_binding!("a.wgsl", "gian", Gain);"#, "there is no buffer binding `gian`"),
        (r#"const _: Binding<Gain> = wgsl_binding!("a.wgsl", "pushed", Gain);"#, "a.wgsl:8: `pushed` holds immediate"),
        (r#"const _: Binding<Gain> = wgsl_binding!(["a.wgsl"], "many", Gain);"#, "`many` is a `binding_array`"),
        (r#"const _: Binding<Gain> = wgsl_binding!(["b.wgsl", "a.wgsl"], "late", Gain);"#, "`GROUP` has no value"),
        (r#"const _: Binding<Gain> = wgsl_binding!(["b.wgsl", "a.wgsl"], "bare", Gain);"#, "`bare` has no `@group`"),
    ]);
    // rustc looks at the range of a literal only if there is no other error.
    assert_errors(
        &project,
        &[
            (
                r#"pub const COUNT: u8 = wgsl_const!("a.wgsl", "COUNT");"#,
                "out of range for `u8`",
            ),
            (
                r#"pub const VAST: f32 = wgsl_const!("a.wgsl", "VAST");"#,
                "out of range for `f32`",
            ),
        ],
    );
}

const SPIRV: &[u8] = include_bytes!("../cpu/shaders/lit.vert.spv");

#[test]
fn each_mistake_in_a_spirv_assertion_gives_one_clear_error() {
    let project = Project::with_features("spirv-errors", &["shader-check"]);
    project.write("a.spv", SPIRV);
    project.write("cut.spv", &SPIRV[..1000]);
    project.write("a.vert", "#version 450\n");
    #[rustfmt::skip]
    assert_errors(&project, &[
        (r#"assert_spirv_struct!("b.spv", "Light", Gain);"#, "b.spv: there is no such file"),
        (r#"assert_spirv_struct!("cut.spv", "Light", Gain);"#, "cut.spv: the SPIR-V is truncated"),
        (r#"assert_spirv_struct!("a.vert", "Light", Gain);"#, "a.vert: this is not SPIR-V"),
        (r#"assert_spirv_struct!(["a.spv"], "Light", Gain);"#, "so give one path"),
        (r#"assert_spirv_struct!("a.spv", "Light", Bias);"#, "a.spv: `Light.position` in the shader is `vec3<f32>`"),
        (r#"assert_spirv_binding!("a.spv", (0, 9), Gain);"#, "there is no buffer binding `(0, 9)`"),
        (r#"assert_spirv_binding!("a.spv", (SET, 1), Gain);"#, "write the set and the binding as two numbers"),
        (r#"assert_spirv_binding!("a.spv", (0, 1), Camera, defs = ["CASCADES=2"]);"#, "is row-major"),
        (r#"assert_spirv_vertex!("a.spv", "main", [Vertex]);"#, "`model_0` reads location 1"),
    ]);
}

#[test]
fn compiling_the_shader_again_runs_the_spirv_check_again() {
    let project = Project::with_features("spirv-edits", &["shader-check"]);
    let check = r#"#[derive(BufferObject)] pub struct Light([f32; 4]); assert_spirv_struct!("a.spv", "Light", Light);"#;
    project.write(
        "src/lib.rs",
        format!("#![allow(unused_imports)] {STRUCTS} {check}"),
    );
    project.write("a.spv", SPIRV);
    assert_eq!(project.diagnostics("check"), [""; 0]);
    project.write("a.spv", include_bytes!("../cpu/shaders/nameless.vert.spv"));
    assert!(project.diagnostics("check")[0].contains("there is no struct `Light`"));
}

#[test]
fn editing_the_shader_changes_each_number() {
    let project = Project::with_features("number-edits", &["shader-check"]);
    for (claim, from, to) in [
        (r#"wgsl_const!("a.wgsl", "COUNT") == 300"#, "300", "301"),
        (
            r#"wgsl_workgroup_size!("a.wgsl", "main")[0] == 64"#,
            "(64)",
            "(32)",
        ),
        (
            r#"wgsl_binding!("a.wgsl", "gain", Gain).binding() == 1"#,
            "@binding(1)",
            "@binding(5)",
        ),
    ] {
        project.write(
            "src/lib.rs",
            format!("#![allow(unused_imports)] {STRUCTS} const _: () = assert!({claim});"),
        );
        project.write("a.wgsl", SHADER);
        assert_eq!(project.diagnostics("check"), [""; 0]);
        project.write("a.wgsl", SHADER.replace(from, to));
        assert!(
            project.diagnostics("check")[0].contains("assertion failed"),
            "{claim}"
        );
    }
}
