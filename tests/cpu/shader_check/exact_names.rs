//! With `names`, a member or an input must have the name of the field that it reads.

use glam::{Mat2, Quat, Vec2, Vec3, Vec4};
use vertex_layout::shader::CheckErrorKind::*;
use vertex_layout::shader::{CheckError, Shader};
use vertex_layout::{BufferObject, HeaderAndArray, StorageArray, VertexObject};

use super::{assert_says, entry_point, kind, whole};

const STRUCTS: &str = "struct Range { near: f32, far: f32 } struct Span { start: f32, end: f32 }
    struct Xy { x: f32, y: f32 } struct Yx { y: f32, x: f32 }";

#[derive(BufferObject)]
struct Range {
    near: f32,
    far: f32,
}

#[derive(BufferObject)]
struct Xy {
    x: f32,
    y: f32,
}

fn members(members: &str) -> Shader {
    whole(&format!("{STRUCTS} struct Block {{ {members} }}"))
}

/// Like `block!`, with exact names. Without them, the bytes must agree.
macro_rules! exact {
    ($(#[$option:meta])* { $($fields:tt)+ }, $members:expr $(, $entry:expr)*) => {{
        #[derive(BufferObject)]
        $(#[$option])*
        struct Block { $($fields)+ }
        let shader = members($members);
        let loose = shader.check_struct::<Block>("Block").err();
        assert!(loose.as_ref().is_none_or(|error| error.kind() == SwappedNames), "{loose:?}");
        shader.with_names(&[$($entry),*]).check_struct::<Block>("Block")
    }};
}

macro_rules! exact_vertex {
    ({ $($fields:tt)+ }, $inputs:expr $(, $entry:expr)*) => {{
        #[derive(VertexObject)]
        struct Vertex { $($fields)+ }
        entry_point($inputs).with_names(&[$($entry),*]).check_vertex::<Vertex>("main")
    }};
}

#[track_caller]
fn assert_fails(result: Result<(), CheckError>) {
    assert_eq!(kind(result), SwappedNames);
}

#[test]
fn letter_case_and_underscores_do_not_count() {
    exact!({ view_proj: f32, r#type: u32, uv0: f32 }, "viewProj: f32, type_: u32, UV_0: f32")
        .unwrap();
    exact_vertex!({ tex_coords: Vec2 }, "TexCoords: vec2f").unwrap();
    assert_fails(exact!({ time: f32 }, "u_time: f32"));
    assert_fails(exact_vertex!({ position: Vec2 }, "vertex_position: vec2f"));
}

#[test]
fn a_swap_of_unrelated_names_fails() {
    let inputs = "uv: vec2f, pos: vec2f";
    vertex!({ position: Vec2, tex_coords: Vec2 }, inputs).unwrap();
    assert_fails(exact_vertex!({ position: Vec2, tex_coords: Vec2 }, inputs));
    let (uv, pos) = (("uv", "tex_coords"), ("pos", "position"));
    assert_fails(exact_vertex!({ position: Vec2, tex_coords: Vec2 }, inputs, uv, pos));
    exact_vertex!({ position: Vec2, tex_coords: Vec2 }, "pos: vec2f, uv: vec2f", uv, pos).unwrap();
}

#[test]
fn an_entry_is_offered_only_for_a_name_that_no_field_has() {
    let offer = r#"add ("uv", "tex_coords") to `names`"#;
    assert_says(
        exact!({ tex_coords: Vec2 }, "uv: vec2f"),
        SwappedNames,
        offer,
    );
    assert_says(
        exact_vertex!({ tex_coords: Vec2 }, "uv: vec2f"),
        SwappedNames,
        offer,
    );
    for result in [
        exact!({ near: f32, far: f32 }, "Far: f32, Near: f32"),
        exact!({ a: f32, range: Range }, "far: f32, range: Range"),
        exact!({ near: f32, far: f32 }, "end: f32, start: f32", ("end", "far")),
        exact!({ rot: Quat }, "rot_w: f32, rot_x: f32, rot_y: f32, rot_z: f32"),
        exact!({ w: f32, x: f32, y: f32, z: f32 }, "rot: vec4f"),
        exact_vertex!({ near: f32, far: f32 }, "far: f32"),
        exact_vertex!({ m: Mat2 }, "m_1: vec2f, m_0: vec2f"),
    ] {
        let message = result.unwrap_err().to_string();
        assert!(
            !message.contains("to `names`") && message.contains("`any_names`"),
            "{message}"
        );
    }
}

#[test]
fn the_error_shows_both_names() {
    let told = "`Block.range.start` in the shader reads `Block.range.near` in Rust";
    assert_says(exact!({ range: Range }, "range: Span"), SwappedNames, told);
    let told = "`uv` reads location 0, which holds `Vertex.tex_coords`";
    assert_says(
        exact_vertex!({ tex_coords: Vec2 }, "uv: vec2f"),
        SwappedNames,
        told,
    );
}

#[test]
fn a_listed_member_must_read_the_listed_field() {
    let (a, b) = (("a", "b"), ("b", "a"));
    exact!({ a: f32, b: f32 }, "b: f32, a: f32", a, b).unwrap();
    assert_fails(exact!({ a: f32, b: f32 }, "a: f32, b: f32", a, b));
    exact_vertex!({ a: f32, b: f32 }, "b: f32, a: f32", a, b).unwrap();
    assert_fails(exact_vertex!({ a: f32, b: f32 }, "a: f32, b: f32", a, b));
    // In `Range`, there is no `start` for `near` to read.
    exact!({ start: f32, range: Range }, "near: f32, range: Range", ("near", "start")).unwrap();
}

#[test]
fn an_entry_must_name_things_that_exist() {
    let told = "the shader's name, and then Rust's";
    assert_says(
        exact!({ near: f32 }, "start: f32", ("near", "start")),
        NotFound,
        told,
    );
    assert_says(
        exact!({ near: f32 }, "start: f32", ("start", "naer")),
        NotFound,
        "\"naer\"",
    );
    assert_says(
        exact_vertex!({ near: f32 }, "near: f32", ("strat", "near")),
        NotFound,
        "\"strat\"",
    );
    assert_says(
        exact_vertex!({ near: f32 }, "start: f32", ("start", "")),
        NotFound,
        "no buffer",
    );
}

#[test]
fn padding_faces_padding() {
    assert_says(
        exact!({ sun: Vec3, _pad: f32 }, "sun: vec3f, exposure: f32"),
        SwappedNames,
        "no data",
    );
    assert_says(
        exact!({ sun: Vec3, exposure: f32 }, "sun: vec3f, _pad: f32"),
        SwappedNames,
        "`unread`",
    );
    assert_fails(exact!({ sun: Vec3, _pad: f32 }, "sun: vec4f"));
    assert_fails(exact!({ sun: Vec3 }, "sun: vec3f, padding_left: f32"));
    assert_fails(exact!({ sun: Vec3, #[layout(padding)] spare: f32 }, "sun: vec3f, _old: f32"));
    assert_fails(exact_vertex!({ a: f32, _pad: f32 }, "a: f32, exposure: f32"));

    for padding in ["_pad0", "PADDING", "unused_1", "_1_reserved", "dummy"] {
        let members = &format!("sun: vec3f, {padding}: f32");
        exact!({ sun: Vec3 }, members).unwrap();
        exact!({ sun: Vec4 }, members).unwrap();
        exact!({ sun: Vec3, _padding: f32 }, members).unwrap();
        exact!({ sun: Vec3, #[layout(padding)] spare: u32 }, members).unwrap();
    }
    exact!({ sun: Vec3, #[layout(padding)] spare: f32 }, "sun: vec3f, spare: f32").unwrap();
    exact!({ t: f32, #[layout(array)] _pad: [f32; 2] }, "t: f32, _pad0: f32, _pad1: f32").unwrap();

    let shader = members("near: f32, _pad: f32").with_names(&[]);
    shader
        .with_unread(&["far"])
        .check_struct::<Range>("Block")
        .unwrap();
}

#[test]
fn a_name_with_more_than_a_word_for_padding_is_data() {
    block!({ pad_h: u32, pad_w: u32 }, "padW: u32, padH: u32").unwrap();
    assert_fails(exact!({ pad_h: u32, pad_w: u32 }, "padW: u32, padH: u32"));
    exact!({ pad_h: u32, pad_w: u32 }, "padH: u32, padW: u32").unwrap();
}

#[test]
fn a_part_of_a_field_adds_its_index_or_letter() {
    for (names, is_right) in [
        ("rot_x rot_y rot_z rot_w", true),
        ("rotR rotG rotB rotA", true),
        ("rot0 rot1 rot2 rot3", true),
        ("rot_1 rot_2 rot_3 rot_4", true),
        ("rot_w rot_x rot_y rot_z", false),
        ("rot_a rot_r rot_g rot_b", false),
        ("rot_0 rot_2 rot_3 rot_4", false),
        ("rot_2 rot_3 rot_4 rot_5", false),
        ("rot rot_y rot_z rot_w", false),
        ("x y z w", false),
    ] {
        let members: String = names
            .split(' ')
            .map(|name| format!("{name}: f32,"))
            .collect();
        assert_eq!(exact!({ rot: Quat }, &members).is_ok(), is_right, "{names}");
        let inputs = exact_vertex!({ #[layout(array)] rot: [f32; 4] }, &members);
        assert_eq!(inputs.is_ok(), is_right, "{names}");
    }
    exact!({ m: Mat2 }, "m00: f32, m01: f32, m10: f32, m11: f32").unwrap();
    exact!({ all: [Range; 2] }, "all_0: Range, all_1_near: f32, all_1_far: f32").unwrap();
}

#[test]
fn one_entry_serves_all_the_parts_of_a_field() {
    let (right, swapped) = (
        "model_0: vec2f, model_1: vec2f",
        "model_1: vec2f, model_0: vec2f",
    );
    let entry = ("model", "transform");
    let offer = r#"add ("model", "transform") to `names`"#;
    assert_says(
        exact_vertex!({ transform: Mat2 }, right),
        SwappedNames,
        offer,
    );
    exact_vertex!({ transform: Mat2 }, right, entry).unwrap();
    exact!({ transform: Mat2 }, right, entry).unwrap();
    assert_fails(exact_vertex!({ transform: Mat2 }, swapped, entry));

    let (first, second) = (("model_0", "transform"), ("model_1", "transform"));
    exact_vertex!({ transform: Mat2 }, right, first, second).unwrap();
    assert_fails(exact_vertex!({ transform: Mat2 }, swapped, first, second));

    let (left, up) = (("left", "transform[0]"), ("up", "transform_1"));
    exact!({ transform: Mat2 }, "left: vec2f, up: vec2f", left, up).unwrap();
    assert_fails(exact!({ transform: Mat2 }, "up: vec2f, left: vec2f", left, up));
}

#[test]
fn a_member_that_reads_several_fields_needs_them_in_order() {
    exact!({ x: f32, y: f32, z: f32, w: f32 }, "rot: vec4f").unwrap();
    exact!({ at: Xy }, "at: vec2f").unwrap();
    exact!({ at: Vec2 }, "at: Xy").unwrap();
    exact!({ at_x: f32, at_y: f32, x: f32, y: f32 }, "at: vec2f, size: vec2f").unwrap();
    exact!({ model_0: Vec2, model_1: Vec2 }, "model: mat2x2f").unwrap();
    exact!({ at: Vec3, radius: f32 }, "at_radius: vec4f").unwrap();
    exact!({ at_radius: Vec4 }, "at: vec3f, radius: f32").unwrap();
    exact!({ at: Vec3, at_w: f32 }, "at: vec4f").unwrap();
    exact!({ c0: Vec2, c1: Vec2 }, "model: mat2x2f", ("model", "c")).unwrap();

    assert_fails(exact!({ w: f32, x: f32, y: f32, z: f32 }, "rot: vec4f"));
    assert_fails(exact!({ at: Vec2 }, "at: Yx"));
    assert_fails(exact!({ range: Range }, "range: vec2f"));
    assert_fails(exact!({ at: Vec3, radius: f32 }, "radius_at: vec4f"));
    assert_fails(exact!({ at: Vec3, radius: f32 }, "at: vec4f"));
    // Nothing would show if these two members were exchanged.
    assert_fails(exact!({ x: f32, y: f32, r: f32, g: f32 }, "at: vec2f, tint: vec2f"));

    #[derive(BufferObject)]
    struct Fog {
        range: Range,
    }
    let shader = members("range: vec2f")
        .with_names(&[])
        .with_any_names(&["range"]);
    shader.check_struct::<Range>("Block").unwrap();
    shader.check_struct::<Fog>("Block").unwrap();
}

#[test]
fn names_are_exact_at_every_depth() {
    exact!({ all: [Range; 900] }, "all: array<Range, 900>").unwrap();
    exact!({ all: [Range; 900] }, "ALL: array<Span, 900>", ("start", "near"), ("end", "far"))
        .unwrap();
    assert_fails(exact!({ all: [Range; 900] }, "all: array<Span, 900>"));
    exact!({ range: Range }, "near: f32, range_far: f32").unwrap();
    exact!({ near: f32, far: f32 }, "range: Range").unwrap();
    assert_fails(exact!({ near: f32, far: f32 }, "range: Span"));

    #[derive(BufferObject)]
    struct Fog {
        range: Range,
    }
    let shader = members("other: Span")
        .with_names(&[])
        .with_any_names(&["other"]);
    assert_fails(shader.check_struct::<Fog>("Block"));
}

#[test]
fn a_wrapper_and_a_runtime_sized_array_need_no_name() {
    #[derive(VertexObject)]
    struct Meters(f32);
    exact!(#[layout(std140)] { len: Meters }, "len: f32").unwrap();
    exact_vertex!({ len: Meters }, "len: f32").unwrap();

    let shader = members("near: f32, far: f32, points: array<Xy>").with_names(&[]);
    shader
        .check_struct::<HeaderAndArray<Range, Xy>>("Block")
        .unwrap();
    assert_fails(shader.check_struct::<HeaderAndArray<Range, Range>>("Block"));
    let shader = members("points: array<Xy>").with_names(&[]);
    shader.check_struct::<StorageArray<Vec2>>("Block").unwrap();
    assert_fails(shader.check_struct::<Range>("Block"));
}

#[test]
fn a_nested_field_has_its_own_name_only_if_no_other_could() {
    #[derive(VertexObject)]
    struct Rim {
        fill: f32,
        line: f32,
    }
    exact_vertex!({ rim: Rim }, "fill: f32, rim_line: f32").unwrap();
    assert_fails(exact_vertex!({ inner: Rim, outer: Rim }, "fill: f32, line: f32"));
    exact_vertex!({ inner: Rim, outer: Rim }, "fill: f32", ("fill", "inner.fill")).unwrap();
}

#[test]
fn two_buffers_may_have_a_field_of_one_name() {
    #[derive(VertexObject)]
    struct Corner {
        position: Vec2,
    }
    #[derive(VertexObject)]
    struct Sprite {
        position: Vec2,
    }
    let check = |inputs, field| {
        let shader = entry_point(inputs).with_names(&[("center", field)]);
        shader.check_vertex::<(Corner, Sprite)>("main")
    };
    for field in ["position", "Sprite.position"] {
        check("position: vec2f, center: vec2f", field).unwrap();
        assert_fails(check("center: vec2f, position: vec2f", field));
    }
    check("center: vec2f, position: vec2f", "Corner.position").unwrap();
}

#[derive(BufferObject)]
struct Lamp {
    position: Vec3,
    reach: f32,
}

#[derive(VertexObject)]
struct Point {
    at: Vec3,
}

const RANGE: [(&str, &str); 1] = [("range", "reach")];
vertex_layout::assert_wgsl_struct!(
    ["shaders/common.wesl"],
    "Light",
    Lamp,
    defs = [],
    names = RANGE
);
vertex_layout::assert_wgsl_binding!(
    "shaders/mesh.wgsl",
    "globals",
    super::mutations::Globals,
    names = []
);
vertex_layout::assert_spirv_vertex!(
    "../../vertex-layout/docs/shaders/lit.vert.spv",
    "main",
    [Point],
    names = [("position", "at")]
);
vertex_layout::assert_spirv_binding!(
    "../../vertex-layout/docs/shaders/lit.vert.spv",
    (0, 2),
    Lamp,
    names = RANGE
);
