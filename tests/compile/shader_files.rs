//! The shader macros under `cargo check`, with files as people save them.

use crate::project::Project;

const SOURCE: &str = r#"
#[derive(vertex_layout::VertexObject)]
pub struct Vertex { pub position: [f32; 3] }
#[derive(vertex_layout::BufferObject)]
pub struct Globals { pub time: f32 }
"#;
const VERTEX: &str = r#"vertex_layout::assert_wgsl_vertex!("mesh.wgsl", "vs_main", [Vertex]);"#;
const STRUCT: &str = r#"vertex_layout::assert_wgsl_struct!("mesh.wgsl", "Globals", Globals);"#;

const SHADER: &str = "struct Globals { time: f32 }
@vertex
fn vs_main(@location(0) position: vec3f) -> @builtin(position) vec4f { return vec4f(); }
";

fn project(name: &str, check: &str) -> Project {
    let project = Project::new(name, 2024, "vertex-layout");
    project.write("src/lib.rs", [SOURCE, check].concat());
    project
}

#[track_caller]
fn assert_passes(project: &Project, shader: impl AsRef<[u8]>) {
    project.write("mesh.wgsl", shader);
    assert_eq!(project.diagnostics("check"), [""; 0]);
}

#[track_caller]
fn assert_one_error(project: &Project, part: &str) {
    let errors = project.diagnostics("check");
    assert!(
        matches!(&errors[..], [only] if only.starts_with("src/lib.rs:6:") && only.contains(part)),
        "{errors:#?}"
    );
}

#[track_caller]
fn assert_fails(project: &Project, shader: impl AsRef<[u8]>, part: &str) {
    project.write("mesh.wgsl", shader);
    assert_one_error(project, part);
}

#[test]
fn editing_the_shader_runs_the_vertex_check_again() {
    let project = project("edit-vertex", VERTEX);
    assert_passes(&project, SHADER);
    let message = "mesh.wgsl:3: `position` at location 0 is `vec2<f32>`, but `Vertex.position` is `Float32x3`";
    assert_fails(&project, SHADER.replace("vec3f", "vec2f"), message);
    project.write(
        "src/lib.rs",
        [
            SOURCE,
            &VERTEX.replace("])", r#"], any_lanes = ["position"])"#),
        ]
        .concat(),
    );
    assert_passes(&project, SHADER.replace("vec3f", "vec2f"));
}

#[test]
fn editing_the_shader_runs_the_struct_check_again() {
    let project = project("edit-struct", STRUCT);
    assert_passes(&project, SHADER);
    let message =
        "mesh.wgsl:1: `Globals.time` in the shader is `u32`, but `Globals.time` in Rust is `f32`";
    assert_fails(&project, SHADER.replace("time: f32", "time: u32"), message);
    assert_fails(
        &project,
        SHADER.replace("Globals", "Uniforms"),
        "`Uniforms`",
    );
}

#[test]
fn a_bad_file_gives_one_clear_error() {
    let project = project("bad-files", VERTEX);
    assert_one_error(&project, "mesh.wgsl: there is no such file");
    assert_fails(&project, SHADER.replace("vs_main", "main"), "`main`");
    assert_fails(
        &project,
        SHADER.replace("@vertex", "@vertex ("),
        "mesh.wgsl:2: ",
    );
    assert_fails(&project, vec![b' '; (4 << 20) + 1], "4 MiB");
    assert_fails(
        &project,
        [SHADER.as_bytes(), b"// gr\xf6\xdfer"].concat(),
        "mesh.wgsl:4: the byte 0xf6 is not UTF-8",
    );
    for (text, bytes) in [
        (SHADER, u16::to_be_bytes as fn(_) -> _),
        (&format!("\u{feff}{SHADER}"), u16::to_le_bytes),
    ] {
        assert_fails(
            &project,
            text.encode_utf16().flat_map(bytes).collect::<Vec<u8>>(),
            "UTF-16",
        );
    }
}

#[test]
fn a_byte_order_mark_crlf_and_other_scripts_change_nothing() {
    let project = project("saved-on-windows", VERTEX);
    let saved = format!("\u{feff}{}", SHADER.replace('\n', " // größer 光\r\n"));
    assert_passes(&project, &saved);
    assert_fails(
        &project,
        saved.replace("(0)", "(1)"),
        "mesh.wgsl:3: `position` reads location 1, which no buffer feeds",
    );
}

#[test]
fn editing_any_part_runs_the_check_again() {
    let check = r#"vertex_layout::assert_wgsl_binding!(["app.wesl", "mesh.wgsl"], "globals", Globals, defs = []);"#;
    let project = project("edit-part", check);
    project.write(
        "app.wesl",
        "import package::mesh::Globals;\n@if(!OLD) var<uniform> globals: Globals;",
    );
    assert_one_error(&project, "mesh.wgsl: there is no such file");
    assert_passes(&project, SHADER);
    assert_fails(
        &project,
        SHADER.replace("time: f32", "time: u32"),
        "mesh.wgsl:1: `globals.time` in the shader",
    );
    assert_fails(
        &project,
        SHADER.replace("time: f32", "time: Time"),
        "mesh.wgsl:1: no part declares `Time`",
    );
    project.write(
        "src/lib.rs",
        [SOURCE, &check.replace(", defs = []", "")].concat(),
    );
    assert_fails(&project, SHADER, "app.wesl:2: `globals` depends on `OLD`");
}

#[test]
fn a_name_from_an_unlisted_module_is_a_warning_even_where_warnings_are_denied() {
    let check = r#"vertex_layout::assert_wgsl_binding!(["app.wesl", "sky/mesh.wgsl"], "globals", Globals);"#;
    let project = project("unlisted-module", check);
    project.write("src/lib.rs", ["#![deny(warnings)]", SOURCE, check].concat());
    std::fs::create_dir(project.0.join("sky")).unwrap();
    project.write("sky/mesh.wgsl", SHADER);
    project.write(
        "app.wesl",
        "import package::water::mesh::Globals; var<uniform> globals: Globals;",
    );
    assert_one_error(
        &project,
        "`Globals` was taken from `sky/mesh.wgsl`; list the file of `package::water::mesh`",
    );
    assert!(project.diagnostics("check")[0].contains("warning"));
    project.write(
        "app.wesl",
        "import package::sky::mesh::Globals; var<uniform> globals: Globals;",
    );
    assert_eq!(project.diagnostics("check"), [""; 0]);
}

#[test]
fn a_build_script_may_write_the_shader() {
    let project = project(
        "out-dir",
        &STRUCT.replace(
            r#""mesh.wgsl""#,
            r#"concat!(env!("OUT_DIR"), "/made.wgsl")"#,
        ),
    );
    assert_one_error(&project, "`OUT_DIR` is not set");
    let copy =
        r#"std::fs::copy("mesh.wgsl", std::env::var("OUT_DIR").unwrap() + "/made.wgsl").unwrap();"#;
    project.write("build.rs", format!("fn main() {{ {copy} }}"));
    assert_passes(&project, SHADER);
    assert_fails(
        &project,
        SHADER.replace("time: f32", "time: u32"),
        "/made.wgsl:1: `Globals.time`",
    );
}

#[test]
fn an_argument_that_the_macro_cannot_evaluate_gives_one_clear_error() {
    for (from, to, told) in [
        (r#""mesh.wgsl""#, "PATH", "`concat!` and `env!`"),
        (
            r#""mesh.wgsl""#,
            r#"include_str!("mesh.wgsl")"#,
            "`concat!` and `env!`",
        ),
        (
            r#""mesh.wgsl""#,
            r#""struct Globals { time: f32 }""#,
            "this is a shader's text",
        ),
        (r#""mesh.wgsl""#, "[]", "the list of parts is empty"),
        ("Globals);", "Globals, defs = DEFS);", "write the list out"),
        (
            "Globals);",
            "Globals, any_lanes = []);",
            "the options here are `names`, `any_names`, `unread`, `defs`",
        ),
        (
            "Globals);",
            "Globals, unread = [], unread = []);",
            "`unread` is given twice",
        ),
    ] {
        assert_fails(
            &project("bad-arguments", &STRUCT.replace(from, to)),
            SHADER,
            told,
        );
    }
}
