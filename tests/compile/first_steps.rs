//! The README's first screen and the tutorial, built from their own text.

use crate::project::Project;

/// The text of each code block that has this tag.
fn blocks<'a>(page: &'a str, tag: &str) -> Vec<&'a str> {
    page.split("```")
        .skip(1)
        .step_by(2)
        .filter_map(|block| block.strip_prefix(tag)?.strip_prefix('\n'))
        .collect()
}

#[test]
fn the_readme_shows_the_real_layout_and_the_real_error() {
    let readme = include_str!("../../README.md");
    let [derive, by_hand] = blocks(readme, "rust,ignore")[..] else {
        panic!("the README has other blocks")
    };
    assert!(
        blocks(readme, "sh")[0].ends_with("--no-default-features --features std,shader-check\n")
    );
    let project = Project::with_features("readme", &["std", "shader-check"]);
    project.depend_on("wgpu", "version = '31'\ndefault-features = false");
    let same = format!(
        "const _: () = {{
            let (ours, theirs) = (&BUFFERS[0], {by_hand});
            assert!(ours.array_stride == theirs.array_stride && ours.attributes.len() == theirs.attributes.len());
            let (mut ours, mut theirs) = (ours.attributes, theirs.attributes);
            while let ([a, a_rest @ ..], [b, b_rest @ ..]) = (ours, theirs) {{
                assert!(a.offset == b.offset && a.shader_location == b.shader_location);
                assert!(a.format as u32 == b.format as u32);
                (ours, theirs) = (a_rest, b_rest);
            }}
        }};"
    );
    project.write("src/lib.rs", [derive, &same].concat());
    let shader = |first, second| {
        format!(
            "struct Vertex {{\n@location(0) {first}: vec3f,\n@location(1) {second}: vec3f,\n@location(2) color: vec4f }}
            @vertex fn vs_main(vertex: Vertex) -> @builtin(position) vec4f {{ return vertex.color; }}"
        )
    };
    project.write("src/mesh.wgsl", shader("position", "normal"));
    assert_eq!(project.diagnostics("check"), [""; 0]);

    project.write("src/mesh.wgsl", shader("normal", "position"));
    let (errors, shown) = (
        project.diagnostics("check"),
        blocks(readme, "text")[0].trim(),
    );
    assert!(
        matches!(&errors[..], [only] if only.contains(&format!("{shown}: "))),
        "{errors:#?}"
    );
}

#[test]
#[ignore = "builds wgpu once more, and needs an adapter; `scripts/test` runs it"]
fn the_tutorial_draws_its_triangle_and_stops_at_its_mistake() {
    let tutorial = include_str!("../../vertex-layout/docs/tutorial.md");
    let project = Project::new("tutorial", 2024, "vertex-layout");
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
    let mut errors = project.diagnostics("check");
    errors.retain(|line| !line.ends_with("note: erroneous constant encountered"));
    let names = |error: &str| {
        ["triangle.wgsl:2", "zoom", "shift"]
            .iter()
            .all(|part| error.contains(part))
    };
    assert!(matches!(&errors[..], [only] if names(only)), "{errors:#?}");
}
