//! Single mutations of a matching shader: each harmful one is caught, and each harmless one passes.

use vertex_layout::shader::CheckErrorKind::{self, *};
use vertex_layout::shader::{CheckError, Shader};
use vertex_layout::{BufferObject, VertexObject};

#[derive(VertexObject)]
struct Vertex {
    position: [f32; 3],
    normal: [f32; 3],
    #[layout(format = Unorm8x4)]
    color: [f32; 4],
}

#[derive(VertexObject)]
#[layout(instance)]
struct Instance {
    offset: [f32; 2],
    layer: u32,
}

#[derive(BufferObject)]
struct Light {
    position: [f32; 3],
    range: f32,
    inner: f32,
    outer: f32,
}

#[derive(BufferObject)]
#[layout(uniform)]
pub(super) struct Globals {
    view: glam::Mat4,
    time: f32,
    frame: u32,
    lights: [Light; 4],
    bounds: [[f32; 4]; 5],
}

vertex_layout::assert_wgsl_vertex!("shaders/mesh.wgsl", "vs_main", [Vertex, Instance]);
vertex_layout::assert_wgsl_struct!("shaders/mesh.wgsl", "Globals", Globals);
vertex_layout::assert_wgsl_binding!("shaders/mesh.wgsl", "globals", Globals);

const MESH: &str = include_str!("../shaders/mesh.wgsl");

fn check(source: &str) -> Result<(), CheckError> {
    check_all(&Shader::parse_wgsl("mesh.wgsl", source)?)
}

fn check_all(shader: &Shader) -> Result<(), CheckError> {
    shader.check_vertex::<(Vertex, Instance)>("vs_main")?;
    shader.check_struct::<Globals>("Globals")
}

/// The verdict on the whole file, which must be that on the file as a part too.
#[track_caller]
fn mutated(from: &str, to: &str) -> Result<(), CheckError> {
    assert_eq!(
        MESH.matches(from).count(),
        1,
        "{from:?} is not one place in the shader"
    );
    let source = MESH.replace(from, to);
    let (whole, part) = (
        check(&source),
        Shader::from_parts(&[("mesh.wgsl", &source)]).and_then(|it| check_all(&it)),
    );
    assert_eq!(part, whole, "{from:?} to {to:?}");
    whole
}

#[test]
fn every_harmful_mutation_is_caught() {
    let mutations: &[(&str, &str, CheckErrorKind)] = &[
        ("@location(4)", "@location(5)", UnfedLocation),
        (
            "instance: Instance",
            "@location(9) extra: f32",
            UnfedLocation,
        ),
        ("layer: u32", "layer: i32", ScalarKind),
        ("layer: u32", "layer: f32", ScalarKind),
        ("color: vec4<f32>", "color: vec4<u32>", ScalarKind),
        ("normal: vec3<f32>", "normal: vec4<f32>", Lanes),
        ("normal: vec3<f32>", "normal: vec2<f32>", Lanes),
        ("offset: vec2<f32>", "offset: f32", Lanes),
        (
            "(0) position: vec3<f32>,\n    @location(1)",
            "(1) position: vec3<f32>,\n    @location(0)",
            SwappedNames,
        ),
        (
            "(0) position: vec3<f32>,\n    @location(1) normal",
            "(0) normal",
            SwappedNames,
        ),
        (
            "(0) position: vec3<f32>,\n    @location(1) normal",
            "(0) normal: vec3<f32>,\n    @location(1) p",
            SwappedNames,
        ),
        (
            "color: vec4<f32>,\n    instance: Instance",
            "offset: vec4<f32>",
            SwappedNames,
        ),
        ("    time: f32,\n", "", MemberCount),
        (
            "    frame: u32,\n",
            "    frame: u32,\n    extra: u32,\n",
            MemberCount,
        ),
        ("    outer: f32,\n", "", MemberCount),
        ("time: f32,", "time: f32, _pad: u32,", MemberCount),
        ("outer: f32,", "outer: f32, _pad: vec4u,", Stride),
        ("frame: u32", "@align(8) frame: u32", Offset),
        ("inner: f32", "@size(8) inner: f32", Offset),
        ("frame: u32", "frame: i32", Type),
        ("range: f32", "range: u32", Type),
        ("mat4x4", "mat4x3", Type),
        ("mat4x4", "mat3x4", Type),
        ("array<vec4<f32>, 5>", "array<vec2<f32>, 5>", Type),
        ("array<vec4<f32>, 5>", "vec4<f32>", Type),
        ("Light, 4", "Light, 3", ArrayLength),
        ("<f32>, 5>", "<f32>>", ArrayLength),
        ("outer: f32", "@size(28) outer: f32", Stride),
        ("bounds:", "@size(96) bounds:", Size),
        (
            "inner: f32,\n    outer",
            "outer: f32,\n    inner",
            SwappedNames,
        ),
        (
            "time: f32,\n    frame: u32",
            "frame: u32,\n    time: f32",
            SwappedNames,
        ),
        (
            "position: vec3<f32>,\n    range: f32",
            "position: vec4<u32>",
            Type,
        ),
        (
            "position: vec3<f32>,\n    range",
            "x: f32, y: f32, z: f32, range",
            Offset,
        ),
        ("inner: f32,\n    outer: f32", "cone: vec2<u32>", Type),
        (
            "inner: f32,\n    outer: f32",
            "cone: vec3<f32>",
            MemberCount,
        ),
        (
            "inner: f32,\n    outer: f32",
            "inner: f32, unused: vec3<f32>",
            MemberCount,
        ),
        (
            "inner: f32,\n    outer: f32,\n}",
            "cone: Cone }\nstruct Cone { outer: f32, inner: f32 }",
            SwappedNames,
        ),
        (
            "inner: f32,\n    outer",
            "Outer: f32,\n    Inner",
            SwappedNames,
        ),
        (
            "view: mat4x4<f32>",
            "view: array<vec4f, 3>, w: f32, x: f32, y: f32, z: u32",
            ArrayLength,
        ),
        ("array<vec4<f32>, 5>", "array<f32, 19>", Type),
        ("array<vec4<f32>, 5>", "array<f32, 21>", Type),
        (
            "lights: array<Light, 4>",
            "sun: Light, lamps: array<Light, 2>",
            Offset,
        ),
        (
            "(0) position: vec3<f32>,\n    @location(1) normal",
            "(0) a_normal: vec3f, @location(1) a_pos",
            SwappedNames,
        ),
        ("vs_main", "vertex", NotFound),
        ("range: f32,", "range f32,", Syntax),
    ];
    for &(from, to, kind) in mutations {
        let result = mutated(from, to);
        assert_eq!(
            result.as_ref().map_err(CheckError::kind),
            Err(kind),
            "{from:?} to {to:?}: {result:?}"
        );
    }
}

#[test]
fn every_harmless_mutation_passes() {
    let mutations = [
        ("    @location(1) normal: vec3<f32>,\n", ""),
        ("    instance: Instance,\n", ""),
        ("normal:", "n:"),
        ("offset:", "position:"),
        (
            "instance: Instance",
            "@location(4) layer: u32, @location(3) offset: vec2f",
        ),
        (
            "instance: Instance",
            "instance: Instance, @builtin(vertex_index) index: u32",
        ),
        (
            "layer: u32,",
            "layer: u32, @builtin(instance_index) index: u32,",
        ),
        (
            "@location(4) layer: u32,\n}",
            "}\nstruct Other { @location(4) layer: u32 }",
        ),
        ("@location(4)", "@location(2 + 2) @interpolate(flat)"),
        ("time:", "seconds:"),
        ("view: mat4x4<f32>", "view: array<vec4f, 4>"),
        (
            "Light, 4>,\n    bounds: array<vec4<f32>, 5>,\n}",
            "L, N>,\n    bounds: array<vec4f, 5>,\n}\nalias L = Light; const N = 4;",
        ),
        ("frame: u32", "@size(12) frame: u32"),
        ("frame: u32,", "frame: u32, _pad0: u32, padding: f32,"),
        ("lights:", "@align(16) lights:"),
        ("array<vec4<f32>, 5>", "array<vec3<f32>, 5>"),
        ("array<vec4<f32>, 5>", "array<f32, 20>"),
        (
            "position: vec3<f32>,\n    range: f32",
            "position: vec4<f32>",
        ),
        ("inner: f32,\n    outer: f32", "cone: vec2<f32>"),
        (
            "inner: f32,\n    outer: f32,\n}",
            "cone: Cone }\nstruct Cone { inner: f32, outer: f32 }",
        ),
        (
            "lights: array<Light, 4>",
            "sun: Light, lamps: array<Light, 3>",
        ),
        ("frame: u32,", "frame: u32, reserved: vec2f,"),
        ("normal:", "a_normal:"),
        (
            "@vertex",
            "@fragment fn fs_main(@location(12) v: u32) {}\n@vertex",
        ),
    ];
    for (from, to) in mutations {
        assert_eq!(mutated(from, to), Ok(()), "{from:?} to {to:?}");
    }
}

#[test]
fn a_message_names_both_sides_and_the_line() {
    let message = |from, to| mutated(from, to).unwrap_err().to_string();
    assert_eq!(
        message("normal: vec3", "normal: vec4"),
        "mesh.wgsl:26: `normal` at location 1 is `vec4<f32>`, but `Vertex.normal` is `Float32x3`, which a shader \
         reads as `vec3<f32>`; if the components differ on purpose, list \"normal\" in `any_lanes`"
    );
    assert_eq!(
        message("range: f32", "reach: u32"),
        "mesh.wgsl:3: `Globals.lights[i].reach` in the shader is `u32`, but `Globals.lights[i].range` in Rust is `f32`"
    );
}

#[test]
fn a_missing_name_lists_those_that_exist() {
    let shader = Shader::parse_wgsl("mesh.wgsl", MESH).unwrap();
    let entry = shader
        .check_vertex::<Vertex>("main")
        .unwrap_err()
        .to_string();
    let name = shader
        .check_struct::<Globals>("Uniforms")
        .unwrap_err()
        .to_string();
    assert!(entry.contains("`vs_main`"), "{entry}");
    assert!(
        ["`Light`", "`Globals`", "`Instance`"]
            .iter()
            .all(|listed| name.contains(listed)),
        "{name}"
    );
}

#[test]
fn any_lanes_accepts_only_the_inputs_that_it_lists() {
    let source = MESH.replace("normal: vec3", "normal: vec4");
    let shader = Shader::parse_wgsl("mesh.wgsl", &source).unwrap();
    let kind = |inputs| {
        shader
            .check_vertex_with_any_lanes::<(Vertex, Instance)>("vs_main", inputs)
            .map_err(|e| e.kind())
    };
    assert_eq!(
        [kind(&["normal"]), kind(&["color"]), kind(&["nromal"])],
        [Ok(()), Err(Lanes), Err(NotFound)]
    );
}

#[test]
fn the_way_a_file_was_saved_changes_nothing() {
    let wrong = MESH.replace("layer: u32", "layer: i32");
    let saves: [fn(&str) -> String; 4] = [
        |text| format!("\u{feff}{text}"),
        |text| text.replace('\n', "\r\n"),
        |text| text.replace('\n', "\r"),
        |text| text.replace('\n', " // größer 😀 光\n"),
    ];
    for save in saves {
        assert_eq!(
            (check(&save(MESH)), check(&save(&wrong))),
            (Ok(()), check(&wrong))
        );
    }
    assert_eq!(check(&wrong).unwrap_err().line(), Some(18));
}

#[test]
fn a_source_over_the_limit_is_refused() {
    assert_eq!(
        check(&" ".repeat((4 << 20) + 1)).unwrap_err().kind(),
        TooLarge
    );
}

#[test]
fn a_naga_module_is_checked_with_or_without_its_source() {
    let module = naga::front::wgsl::parse_str(MESH).unwrap();
    let line = |source| {
        Shader::from_naga_31("mesh", &module, source)
            .check_vertex::<Vertex>("vs_main")
            .unwrap_err()
            .line()
    };
    assert_eq!((line(Some(MESH)), line(None)), (Some(17), None));
}
