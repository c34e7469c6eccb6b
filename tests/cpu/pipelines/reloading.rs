//! `check` rejects a reloaded shader that the compiled layout cannot serve, and accepts any other.

use vertex_layout::shader::CheckErrorKind::{self, *};
use vertex_layout::shader::{CheckError, Shader};

use super::groups::{Counting, Frame, Textures};
use super::vertex_buffers::Mesh;

const SCENE: &str = include_str!("../shaders/scene.wgsl");
const DEPTH: &str = include_str!("../shaders/scene_depth.wgsl");

/// The verdict on the edited scene. It is the same for parts, and whatever the file is called.
#[track_caller]
fn edited(from: &str, to: &str) -> Result<(), CheckErrorKind> {
    assert!(SCENE.contains(from), "{from}");
    let source = SCENE.replace(from, to);
    let check = |shader: Result<Shader, CheckError>| {
        let shader = shader.unwrap();
        let verdict = Frame::check(&shader)
            .and(Textures::check(&shader))
            .and(Mesh::check(&shader));
        verdict.map_err(|error| error.kind())
    };
    let verdict = check(Shader::parse_wgsl("../game/shaders/scene.wgsl", &source));
    assert_eq!(
        check(Shader::parse_wgsl("reloaded", &source)),
        verdict,
        "{to}"
    );
    assert_eq!(
        check(Shader::from_parts(&[("scene.wgsl", &source)])),
        verdict,
        "{to}"
    );
    verdict
}

#[test]
fn an_edit_that_the_layout_cannot_serve_is_rejected() {
    let new_variable =
        "@group(1) @binding(9) var<uniform> fog: f32; fn shade(at: vec3f) -> f32 { _ = fog;";
    for (from, to, kind) in [
        ("@binding(3) var compare", "@binding(8) var compare", Offset),
        ("@group(1) @binding(4)", "@group(2) @binding(4)", Offset),
        (
            "var<storage> lights",
            "var<storage, read_write> lights",
            Type,
        ),
        ("var<uniform> camera", "var<storage> camera", Type),
        ("nearest: sampler", "nearest: sampler_comparison", Type),
        ("exposure: f32", "exposure: u32", Type),
        ("exposure: f32", "exposure: f32, fog: f32", MemberCount),
        ("exposure: f32", "fog: f32", SwappedNames),
        ("array<Light>", "array<Light, 2>", Size),
        ("fn shade(at: vec3f) -> f32 {", new_variable, MemberCount),
        ("let hits = ", "_ = lights[0].range; let hits = ", Type),
        (
            "return vec4f(shade(",
            "_ = gamma; return vec4f(shade(",
            Type,
        ),
        (
            "@location(0) position: vec3f, @location(1)",
            "@location(1) position: vec3f, @location(0)",
            SwappedNames,
        ),
        ("@location(3) shift", "@location(4) shift", UnfedLocation),
    ] {
        assert_eq!(edited(from, to), Err(kind), "{to}");
    }
}

#[test]
fn two_exchanged_bindings_are_named_with_their_numbers() {
    let source = SCENE
        .replace(
            "@binding(0) var<storage> lights",
            "@binding(1) var<storage> lights",
        )
        .replace(
            "@binding(1) var<storage, read_write>",
            "@binding(0) var<storage, read_write>",
        );
    let error = Frame::check(&Shader::parse_wgsl("scene.wgsl", &source).unwrap()).unwrap_err();
    assert_eq!(
        error.to_string(),
        "scene.wgsl:5: `lights` has `@group(1) @binding(1)`, but `Frame` was compiled with `@group(1) @binding(0)`"
    );
}

#[test]
fn any_other_edit_is_accepted() {
    for (from, to) in [
        ("hits.x", "hits.y * 2.0"),
        ("atomicAdd(&hits, 1u);", ""),
        (
            "fn shade",
            "@group(1) @binding(9) var<uniform> unused: f32; fn shade",
        ),
        (
            "fn shade(at: vec3f) -> f32 {",
            "@group(2) @binding(0) var<uniform> fog: f32; fn shade(at: vec3f) -> f32 { _ = fog;",
        ),
        ("@group(1) @binding(7) var<uniform> gamma: f32;", ""),
        ("let hits = ", "_ = compare; let hits = "),
        ("Light", "Lamp"),
        ("shadowMap", "shadow_map"),
        ("fs_main", "paint"),
        ("array<Light>", "array<Light, 1>"),
        ("\n", "\r\n"),
    ] {
        assert_eq!(edited(from, to), Ok(()), "{to}");
    }
}

#[test]
fn each_shader_is_checked_with_its_own_attribute() {
    for file in ["shaders\\scene_depth.wgsl", "reloaded"] {
        let shader = Shader::parse_wgsl(file, DEPTH).unwrap();
        assert_eq!(Frame::check(&shader), Ok(()));
        assert_eq!(Counting::check(&shader), Ok(()));
        assert_eq!(Mesh::check(&shader), Ok(()));
    }
    // Only the depth pass may leave out the rest of the camera.
    let shorter = SCENE.replace(", exposure: f32", "");
    assert!(Frame::check(&Shader::parse_wgsl("scene.wgsl", &shorter).unwrap()).is_err());
}

#[test]
fn the_entry_point_of_the_vertex_state_must_stay() {
    assert_eq!(edited("vs_main", "place"), Err(NotFound));
    let renamed =
        Shader::parse_wgsl("scene_depth.wgsl", &DEPTH.replace("vs_depth", "place")).unwrap();
    assert_eq!(Mesh::check(&renamed).unwrap_err().kind(), NotFound);
}

#[test]
fn a_pair_of_names_for_a_member_leaves_a_variable_of_that_name_alone() {
    let source = SCENE.replace("exposure: f32", "compare: f32");
    let shader = Shader::parse_wgsl("scene.wgsl", &source).unwrap();
    assert_eq!(
        Frame::check(&shader.with_names(&[("compare", "exposure")])),
        Ok(())
    );
}
