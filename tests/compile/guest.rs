//! Generated code is a good guest: it compiles, with no warning, in the unusual crates of
//! `guests/`.

use crate::project::Project;

const GROUP: &str = "@group(0) @binding(0) var<uniform> gain: f32;
    @group(0) @binding(1) var<storage> layout_: binding_array<Block, 2>; struct Block { a: f32 }
    @group(0) @binding(2) var device: texture_storage_2d<r32uint, atomic>;
    @group(0) @binding(3) var type_: sampler;";

fn assert_all_welcome(subcommand: &str) {
    let guests = [
        ("strict", include_str!("guests/strict.rs"), "vertex-layout"),
        (
            "shadowed",
            include_str!("guests/shadowed.rs"),
            "vertex-layout",
        ),
        (
            "awkward",
            include_str!("guests/awkward.rs"),
            "vertex-layout",
        ),
        ("renamed", include_str!("guests/renamed.rs"), "gpu"),
    ];
    for (name, source, dependency) in guests {
        for edition in [2018, 2021, 2024] {
            let project = Project::new(
                &format!("{name}-{edition}-{subcommand}"),
                edition,
                dependency,
            );
            project.depend_on("wgpu", "version = '31'\ndefault-features = false");
            project.write("src/lib.rs", source);
            project.write("group.wgsl", GROUP);
            project.write(
                "shader.wgsl",
                "struct Block { a: f32 } @vertex fn main() -> @builtin(position) vec4f { return vec4f(); }",
            );
            let diagnostics = project.diagnostics(subcommand);
            assert!(
                diagnostics.is_empty(),
                "{name} in edition {edition}: {diagnostics:#?}"
            );
        }
    }
}

#[test]
fn rustc_has_nothing_to_say() {
    assert_all_welcome("check");
}

#[test]
#[ignore = "needs clippy; `scripts/test` runs it"]
fn pedantic_clippy_has_nothing_to_say() {
    assert_all_welcome("clippy");
}
