//! Each mistake with `BindGroup` or `VertexBuffers` is one error, at the user's own token.
//!
//! `pipelines/mistakes.txt` has three lines for each: a name, the program with a `§` before that
//! token, and the error. trybuild cannot serve here, because its programs have no shader files. As
//! there, `TRYBUILD=overwrite` records the errors again.

use crate::project::Project;

const PRELUDE: &str = include_str!("pipelines/prelude.rs");
const RECORDING: &str = concat!(env!("CARGO_MANIFEST_DIR"), "/pipelines/mistakes.txt");

fn project(name: &str, features: &[&str]) -> Project {
    let project = Project::with_features(name, features);
    project.depend_on("wgpu", "version = '31'\ndefault-features = false");
    project.write("scene.wgsl", include_str!("pipelines/scene.wgsl"));
    project.write("other.wgsl", include_str!("pipelines/other.wgsl"));
    project
}

/// Removes what rustc adds around a message, which differs between its releases.
fn message(diagnostic: &str) -> &str {
    let (_, text) = diagnostic.split_once(": error").unwrap();
    let (_, text) = text.split_once(": ").unwrap();
    let text = text.rsplit("evaluation panicked: ").next().unwrap();
    text.split(": evaluation of `").next().unwrap()
}

#[test]
fn each_mistake_is_one_error_at_its_token() {
    let recording = std::fs::read_to_string(RECORDING).unwrap();
    let lines: Vec<_> = recording.lines().filter(|line| !line.is_empty()).collect();
    let project = project("pipeline-mistakes", &["default", "shader-check"]);
    std::fs::create_dir(project.0.join("src/bin")).unwrap();
    for case in lines.chunks(3) {
        let program = [PRELUDE, &case[1].replace('§', "")].concat();
        project.write(&format!("src/bin/{}.rs", case[0]), program);
    }
    let diagnostics = project.diagnostics("check --keep-going");

    let mut actual = Vec::new();
    let mut misplaced = Vec::new();
    for case in lines.chunks(3) {
        let (name, program) = (case[0], case[1]);
        let file = format!("src/bin/{name}.rs:");
        let own: Vec<_> = diagnostics
            .iter()
            .filter(|line| line.starts_with(&file))
            .collect();
        let line = PRELUDE.lines().count() + 1;
        let column = program.find('§').unwrap() + 1;
        match own[..] {
            [only] if only.starts_with(&format!("{file}{line}:{column}: error")) => {
                actual.push(format!("{name}\n{program}\n{}\n", message(only)));
            }
            _ => misplaced.push((name, column, own)),
        }
    }
    assert!(misplaced.is_empty(), "{misplaced:#?}");
    if std::env::var("TRYBUILD").is_ok_and(|mode| mode == "overwrite") {
        return std::fs::write(RECORDING, actual.join("\n")).unwrap();
    }
    for (actual, recorded) in actual.iter().zip(recording.split("\n\n")) {
        assert_eq!(actual.trim_end(), recorded.trim_end());
    }
}

#[test]
fn what_could_hide_a_use_is_a_warning() {
    let project = project("pipeline-warning", &["default", "shader-check"]);
    let group =
        r#"#[derive(BindGroup)] #[wgsl(["main.wesl", "more.wesl"])] struct S { linear: Sampler }"#;
    project.write("src/main.rs", [PRELUDE, group].concat());
    let warnings = |statement: &str, more: &str| {
        let main = format!(
            "import package::sky::{{Sky, tint}}; @group(0) @binding(0) var linear: sampler;
            @fragment fn main(sky: Sky) {{ _ = linear; {statement} }}"
        );
        project.write("main.wesl", main);
        project.write("more.wesl", more);
        project.diagnostics("check")
    };
    let built_in =
        "var all = array<vec4f, 1>(normalize(vec4(Sky().a))); let p: ptr<function, f32> = &all;
        loop { if true { discard; } continuing { break if bool(bitcast<u32>(1f)); } }
        switch 1 { case 1, default: { return; } }";
    assert_eq!(warnings(built_in, ""), [""; 0]);

    for (statement, more, told) in [
        ("_ = tint(1.0);", "", "no listed file declares `tint`"),
        (
            "if 0.5 < tint(1.0) {}",
            "",
            "no listed file declares `tint`",
        ),
        ("_ = camera.view;", "", "no listed file declares `camera`"),
        (
            "",
            "@compute @workgroup_size(1) fn cull() {}",
            "and not `cull`",
        ),
    ] {
        let warnings = warnings(statement, more);
        let is_told = |line: &String| line.contains("warning") && line.contains(told);
        assert!(
            matches!(&warnings[..], [only] if is_told(only)),
            "{statement} {warnings:#?}"
        );
    }
}

/// A program for another release of wgpu.
fn without_wgpu_31(name: &str, feature: &str) -> Project {
    let project = Project::with_features(name, &[feature]);
    project.depend_on("wgpu", "version = '30'\ndefault-features = false");
    project.write("scene.wgsl", include_str!("pipelines/scene.wgsl"));
    project
}

const UNCHECKED: &str = "#[derive(vertex_layout::VertexBuffers)]
pub struct Mesh(#[layout(holds = vertex_layout::TightArray<f32>)] wgpu::Buffer);
";
const CHECKED: &str = r#"#[derive(vertex_layout::BindGroup)]
#[wgsl("scene.wgsl")] pub struct S { linear: wgpu::Sampler }"#;

#[test]
fn only_a_shader_needs_a_feature() {
    let project = without_wgpu_31("pipeline-no-feature", "std");
    project.write("src/lib.rs", UNCHECKED);
    assert_eq!(project.diagnostics("check"), [""; 0]);
    project.write("src/lib.rs", CHECKED);
    let errors = project.diagnostics("check");
    assert!(
        matches!(&errors[..], [only] if only.contains("feature `shader-macros`")),
        "{errors:#?}"
    );
}

#[test]
fn shader_macros_leaves_naga_31_out_of_the_program() {
    let project = without_wgpu_31("pipeline-macros", "shader-macros");
    project.write("src/lib.rs", [UNCHECKED, CHECKED].concat());
    assert_eq!(project.diagnostics("check"), [""; 0]);
    let linked = |project: &Project| project.tree_of_program().contains("naga v31");
    assert!(!linked(&project));

    let project = without_wgpu_31("pipeline-check", "shader-check");
    project.write("src/lib.rs", "");
    assert!(linked(&project));
}
