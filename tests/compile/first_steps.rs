//! The README's first screen and the tutorial, built from their own text.

use std::process::Command;

use crate::project::Project;

/// The text of each code block that has this tag.
fn blocks<'a>(page: &'a str, tag: &str) -> Vec<&'a str> {
    page.split("```")
        .skip(1)
        .step_by(2)
        .filter_map(|block| block.strip_prefix(tag)?.strip_prefix('\n'))
        .collect()
}

const README: &str = include_str!("../../README.md");

/// Runs a shell command in the project's folder.
fn shell(project: &Project, command: &str) {
    let output = Command::new("bash")
        .args(["-euo", "pipefail", "-c", command])
        .env("CHECKOUT", concat!(env!("CARGO_MANIFEST_DIR"), "/../.."))
        .current_dir(&project.0)
        .output()
        .unwrap();
    let errors = String::from_utf8_lossy(&output.stderr);
    assert!(output.status.success(), "{command}\n{errors}");
}

/// A workspace with a package of its own, and a clone of the working tree in its folder `clone`.
fn workspace_with_a_clone(name: &str) -> Project {
    let project = Project::with_features(name, &[]);
    let manifest = format!("[workspace]\n[package]\nname = '{name}'\nedition = '2024'\n");
    project.write("Cargo.toml", manifest);
    project.write("src/main.rs", blocks(README, "rust")[0]);
    shell(
        &project,
        r#"mkdir clone && cd clone
        tar --create --directory "$CHECKOUT" --exclude=target --exclude=./.git . | tar --extract --no-same-owner
        git init --quiet && git add --all
        git -c user.name=test -c user.email=test@example.invalid -c commit.gpgsign=false commit --message clone"#,
    );
    project
}

#[test]
#[ignore = "needs git and the registry; `scripts/test` runs it"]
fn the_readmes_program_prints_its_table_after_the_first_install_line() {
    let project = workspace_with_a_clone("readme-program");
    let install = blocks(README, "sh")[1];
    shell(
        &project,
        &install.replace("/path/to/clone", r#""$PWD/clone""#),
    );

    let output = project.cargo("run");
    assert_eq!(String::from_utf8_lossy(&output.stderr), "");
    assert_eq!(
        String::from_utf8_lossy(&output.stdout),
        blocks(README, "text")[0]
    );
}

#[test]
#[ignore = "needs git and the registry; `scripts/test` runs it"]
fn a_clone_inside_a_workspace_is_a_path_dependency_once_it_is_excluded() {
    let project = workspace_with_a_clone("readme-excluded");
    let manual = include_str!("../../vertex-layout/docs/migrating.md");
    let exclude = manual.split('`').find(|code| code.starts_with("exclude ="));
    let exclude = exclude.unwrap().replace("path/to/", "");
    let manifest = format!("[workspace]\n{exclude}\n[package]\nname = 'user'\nedition = '2024'\n");
    project.write("Cargo.toml", manifest);
    shell(
        &project,
        "cargo add vertex-layout --path clone/vertex-layout",
    );
    assert!(project.tree("{p}").contains("vertex-layout-derive"));
}

#[test]
fn the_readmes_derives_build_without_wgpu_31_and_give_its_error() {
    assert!(
        blocks(README, "sh")[2].ends_with("--no-default-features --features std,shader-macros\n")
    );
    let project = Project::with_features("readme-derives", &["std", "shader-macros"]);
    project.depend_on("wgpu", "version = '30'\ndefault-features = false");
    let (vertex, _) = blocks(README, "rust")[0].split_once("fn main").unwrap();
    let derives = blocks(README, "rust,ignore")[0];
    let unchecked =
        "const _: [wgpu::VertexBufferLayout; 1] = vertex_layout::wgpu_layouts![wgpu; Vertex];";
    let program = [vertex, derives, unchecked, "fn main() { _ = draw; }"];
    project.write("src/main.rs", program.concat());
    let shader = |camera: &str| {
        format!(
            "struct Camera {{\n{camera} }}
            @group(0) @binding(0) var<uniform> camera: Camera;
            @group(0) @binding(1) var albedo: texture_2d<f32>;
            @group(0) @binding(2) var linear: sampler;
            @vertex fn vs_main(@location(0) position: vec3f) -> @builtin(position) vec4f {{
                return camera.zoom * textureSampleLevel(albedo, linear, position.xy, 0.0);
            }}"
        )
    };
    project.write("src/mesh.wgsl", shader("zoom: f32,\nshift: vec2f"));
    assert_eq!(project.diagnostics("check"), [""; 0]);

    project.write("src/mesh.wgsl", shader("shift: vec2f,\nzoom: f32"));
    let errors = project.diagnostics("check");
    let shown = blocks(README, "text")[1].trim();
    assert!(
        matches!(&errors[..], [only] if only.contains(&format!("{shown}: "))),
        "{errors:#?}"
    );
}

#[test]
fn a_library_can_check_its_vertex_through_a_dev_dependency() {
    let project = Project::with_features("readme-library", &["std", "shader-macros"]);
    let manifest = std::fs::read_to_string(project.0.join("Cargo.toml")).unwrap();
    project.write(
        "Cargo.toml",
        manifest.replace("[dependencies", "[dev-dependencies"),
    );
    let attribute = README
        .split('`')
        .find(|code| code.starts_with("#[cfg_attr"));
    let library = r#"#[repr(C)] pub struct Vertex { pub position: [f32; 3] }
        #[test] fn fits() { vertex_layout::assert_wgsl_vertex!("a.wgsl", "main", [Vertex]); }"#;
    project.write("src/lib.rs", [attribute.unwrap(), library].concat());
    let shader = "@vertex fn main(@location(0) position: vec2f) -> @builtin(position) vec4f { return vec4f(); }";
    project.write("a.wgsl", shader);

    assert_eq!(project.diagnostics("check"), [""; 0]);
    let errors = project.diagnostics("check --tests");
    assert!(
        errors[0].contains("`position` at location 0"),
        "{errors:#?}"
    );
}

#[test]
#[ignore = "builds wgpu once more, and needs an adapter; `scripts/test` runs it"]
fn the_tutorial_draws_its_triangle_and_stops_at_its_mistake() {
    let tutorial = include_str!("../../vertex-layout/docs/tutorial.md");
    let project = Project::with_features("tutorial", &["default", "shader-macros"]);
    project.depend_on("wgpu", "version = '31'");
    project.depend_on("pollster", "version = '1'");
    project.write("src/main.rs", blocks(tutorial, "rust,ignore").concat());
    let shader = blocks(tutorial, "wgsl")[0];
    project.write("src/triangle.wgsl", shader);

    let output = project.cargo("run");
    assert!(
        output.status.success(),
        "{}",
        String::from_utf8_lossy(&output.stderr)
    );
    let picture = String::from_utf8(output.stdout).unwrap();
    let pixel = |x: usize, y: usize| picture.lines().nth(y).unwrap().as_bytes()[x];
    // The corners are at (24, 2), (0, 14) and (48, 14).
    assert_eq!(
        &[
            pixel(24, 3),
            pixel(4, 13),
            pixel(44, 13),
            pixel(52, 13),
            pixel(24, 1)
        ],
        b"RGB..",
        "{picture}"
    );

    project.write(
        "src/triangle.wgsl",
        shader.replace(
            "zoom: f32,\n    shift: vec2f",
            "shift: vec2f,\n    zoom: f32",
        ),
    );
    let errors = project.diagnostics("check");
    let names = |error: &str| {
        ["triangle.wgsl:2", "zoom", "shift"]
            .iter()
            .all(|part| error.contains(part))
    };
    assert!(matches!(&errors[..], [only] if names(only)), "{errors:#?}");
}
