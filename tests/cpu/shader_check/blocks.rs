//! Structs match by their bytes, however those are grouped.

use vertex_layout::shader::CheckErrorKind::*;
use vertex_layout::{BufferObject, HeaderAndArray, f16};

use super::{assert_says, kind, whole};

#[derive(BufferObject)]
struct Xy {
    x: f32,
    y: f32,
}

#[derive(BufferObject)]
struct Clip {
    area: Xy,
}

const AREA: &str = "struct Area { x: f32, y: f32 }";
const MIRRORED: &str = "struct Area { y: f32, x: f32 }";

#[test]
fn the_same_scalars_match_in_any_grouping() {
    block!({ at: Xy }, "at: vec2f").unwrap();
    block!({ at: Xy }, "x: f32, y: f32").unwrap();
    block!({ x: f32, y: f32 }, "at: Area", AREA).unwrap();
    block!({ m: [f32; 16] }, "m: mat4x4f").unwrap();
    block!({ m: glam::Mat4 }, "a: vec4f, b: array<vec2f, 6>").unwrap();
    block!({ d: [f32; 2], e: f32 }, "dx: f32, dy: f32, e: f32").unwrap();
    block!({ clip: Clip }, "clip: Area", AREA).unwrap();
    block!({ corners: [Xy; 2] }, "low: Area, high: Area", AREA).unwrap();
    block!({ count: u32 }, "count: atomic<u32>").unwrap();
}

#[test]
fn a_name_must_stay_in_place_across_groupings() {
    let told = "`y` at offset 0, where Rust has `Block.at.x`";
    assert_says(
        block!({ at: Xy, z: f32 }, "y: f32, x: f32, z: f32"),
        SwappedNames,
        told,
    );
    assert_eq!(
        kind(block!({ x: f32, y: f32 }, "at: Area", MIRRORED)),
        SwappedNames
    );
    assert_eq!(
        kind(block!({ clip: Clip }, "clip: Area", MIRRORED)),
        SwappedNames
    );
    assert_eq!(
        kind(block!({ corners: [Xy; 2] }, "low: Area, high: Area", MIRRORED)),
        SwappedNames
    );
    assert_eq!(
        kind(block!({ d: [f32; 2], a: f32, b: f32 }, "dx: f32, dy: f32, b: f32, a: f32")),
        SwappedNames
    );
    assert_eq!(
        kind(block!({ view_proj: f32, inv_view: f32 }, "invView: f32, viewProj: f32")),
        SwappedNames
    );
    // The elements have gained a member, and the floats happen to come out even.
    assert_eq!(
        kind(block!({ at: [Xy; 3] }, "at: array<Xyz, 2>", "struct Xyz { x: f32, y: f32, z: f32 }")),
        ArrayLength
    );
}

#[test]
fn the_names_in_one_struct_do_not_concern_another() {
    #[derive(BufferObject)]
    struct Size {
        w: f32,
        h: f32,
    }
    block!({ at: Xy, size: Size }, "at: Uv, size: Area", &format!("{AREA} struct Uv {{ u: f32, v: f32 }}")).unwrap();
}

#[test]
fn padding_after_a_struct_is_no_regrouping() {
    #[derive(BufferObject)]
    #[layout(std140)]
    struct At {
        x: f32,
        y: f32,
    }
    #[derive(BufferObject)]
    #[layout(std140)]
    struct Size {
        w: f32,
        size: f32,
    }
    block!(#[layout(std140)] { at: At, size: Size }, "at: Area, _pad0: vec2u, size: Area, _pad1: vec2u", AREA).unwrap();
    let own = "struct Size { w: f32, size: f32 }";
    block!(#[layout(std140)] { size: Size }, "size: Size, _pad: vec2u", own).unwrap();
    block!({ w: f32, size: f32 }, "size: Size", own).unwrap();
}

#[test]
fn a_fault_is_found_behind_a_regrouping() {
    let told = "`Block.dy` in the shader is `u32`, but `Block.d` in Rust is `[f32; 2]`";
    assert_says(block!({ d: [f32; 2] }, "dx: f32, dy: u32"), Type, told);
    let told = "`Block.e` in the shader is `i32`";
    assert_says(
        block!({ d: [f32; 2], e: u32 }, "dx: f32, dy: f32, e: i32"),
        Type,
        told,
    );
    assert_says(
        block!({ d: [f32; 3] }, "dx: f32, dy: f32"),
        MemberCount,
        "offset 8",
    );
    assert_says(
        block!({ a: f32, at: Xy }, "a: f32, at: vec2f"),
        Offset,
        "is at offset 8",
    );
    assert_says(
        block!({ at: Xy }, "at: vec3f"),
        MemberCount,
        "reads offset 8",
    );
}

#[test]
fn only_a_fourth_lane_may_go_unread() {
    block!({ eye: [f32; 4] }, "eye: vec3f").unwrap();
    block!({ eye: [f32; 4] }, "eye: vec3f, _pad: u32").unwrap();
    block!({ normals: [[f32; 4]; 3] }, "normals: mat3x3f").unwrap();
    assert_eq!(kind(block!({ eye: [f32; 4] }, "eye: vec2f")), Type);
    assert_eq!(
        kind(block!({ eye: [f32; 4] }, "eye: vec3f, count: u32")),
        Type
    );
    assert_eq!(kind(block!({ eye: [f32; 3] }, "eye: vec4f")), Type);
    assert_eq!(
        kind(block!({ eye: [f32; 3], range: f32 }, "eye: vec3f")),
        MemberCount
    );
}

#[test]
fn a_struct_that_is_bound_alone_may_be_shorter_than_its_buffer() {
    let members = "a: vec2f, b: u32, _pad0: u32, _pad1: u32, _pad2: u32";
    block!(#[layout(align = 256)] { a: [f32; 2], b: u32 }, members).unwrap();
    block!({ #[layout(align = 256)] a: [f32; 2], b: u32 }, members).unwrap();
    for holder in [
        "@group(0) @binding(0) var<storage> all: array<Block>;",
        "struct Outer { block: Block, n: u32 }",
    ] {
        assert_eq!(
            kind(block!(#[layout(align = 256)] { a: [f32; 2], b: u32 }, members, holder)),
            Size
        );
    }
}

#[test]
fn padding_is_known_by_a_word_in_its_name() {
    let passes =
        |name| block!(#[layout(align = 16)] { t: f32 }, format!("t: f32, {name}: u32")).is_ok();
    let padding = [
        "pad_a",
        "_webgl2_padding",
        "_pad0",
        "unused",
        "reserved_1",
        "extraPad",
        "PADDING",
    ];
    assert_eq!(padding.map(passes), [true; 7]);
    assert_eq!(
        ["paddle", "gamepad", "unusedly", "n"].map(passes),
        [false; 4]
    );
}

#[test]
fn padding_does_not_hide_a_field() {
    assert_eq!(kind(block!({ t: f32, n: u32 }, "t: f32, _pad: f32")), Type);
    assert_eq!(
        kind(block!(#[layout(align = 16)] { t: f32, n: u32 }, "t: f32, _pad: array<u32, 3>")),
        Type
    );
    assert_eq!(
        kind(block!(#[layout(align = 16)] { t: f32, pad: f32 }, "t: f32, u: f32, pad: f32")),
        Offset
    );
}

#[test]
fn a_member_in_a_padding_field_must_be_named_as_padding() {
    #[derive(BufferObject)]
    #[layout(host)]
    #[repr(C)]
    struct Padded {
        #[layout(padding)]
        lead: [u32; 4],
        at: [f32; 3],
        #[layout(padding)]
        spare: u32,
        #[layout(padding)]
        more: [u32; 2],
        size: [f32; 2],
    }
    let check = |members| whole(&format!("struct S {{ {members} }}")).check_struct::<Padded>("S");
    check("lead: vec4f, at: vec3f, _old: array<i32, 3>, size: vec2f").unwrap();
    check("@size(16) dummy: f32, @size(24) at: vec3f, size: vec2f").unwrap();
    assert_eq!(
        kind(check("lead: vec4f, @size(24) at: vec4f, size: vec2f")),
        Type
    );
    assert_eq!(kind(check("lead: vec4f, at: vec3f, size: vec2f")), Offset);
    let told = "`S.bias` in the shader reads offset 28, but `Padded` in Rust has only the padding field `spare` there";
    assert_says(
        check("lead: vec4f, at: vec3f, bias: f32, _pad: vec2u, size: vec2f"),
        MemberCount,
        told,
    );
    assert_eq!(
        kind(block!({ gain: f32, #[layout(padding)] _pad: f32 }, "gain: f32, bias: f32")),
        MemberCount
    );
}

#[test]
fn under_the_scalar_rule_a_field_may_lie_in_the_padding_of_a_struct() {
    #[derive(BufferObject)]
    #[layout(scalar)]
    struct Id {
        wide: u64,
        narrow: u32,
    }
    whole("struct Id { wide: u64, narrow: u32 }")
        .check_struct::<Id>("Id")
        .unwrap();
    block!(#[layout(scalar)] { id: Id, next: f32 }, "wide: u64, narrow: u32, next: f32").unwrap();
    assert_eq!(
        kind(block!(#[layout(scalar)] { id: Id, next: f32 }, "wide: u64, narrow: u32")),
        MemberCount
    );
}

#[test]
fn a_packed_format_is_read_as_words() {
    block!({ #[layout(format = Unorm8x4)] tints: [[f32; 4]; 2] }, "tints: vec2u").unwrap();
    block!({ #[layout(format = Float16x4)] at: [f32; 4] }, "xy: u32, zw: u32").unwrap();
    block!({ #[layout(format = Float16x4)] at: [f32; 4] }, "at: vec4h").unwrap();
    assert_eq!(
        kind(block!({ #[layout(format = Float16x4)] at: [f32; 4] }, "at: u32")),
        Type
    );
    assert_eq!(
        kind(block!({ #[layout(format = Float16x4)] at: [f32; 4] }, "at: vec2f")),
        Type
    );
}

#[test]
fn sixteen_bit_integers_match_their_own_kind() {
    block!(#[layout(std430)] { a: u16, b: [i16; 2] }, "a: u16, b: vec2<i16>").unwrap();
    assert_eq!(kind(block!(#[layout(std430)] { a: u16 }, "a: i16")), Type);
    assert_eq!(kind(block!(#[layout(std430)] { a: u16 }, "a: f16")), Type);
}

#[test]
fn narrow_fields_that_fill_a_word_match_an_integer() {
    for (ty, is_right) in [("u32", true), ("i32", true), ("f32", false)] {
        let word = format!("word: {ty}");
        for result in [
            block!(#[layout(std430)] { r: u8, g: u8, b: u8, a: u8 }, &word),
            block!(#[layout(std430)] { id: u16, kind: u8, flags: i8 }, &word),
            block!({ size: [f16; 2] }, &word),
            block!({ width: f16, height: f16 }, &word),
            block!({ #[layout(format = Unorm8x4)] tint: [f32; 4] }, &word),
        ] {
            assert_eq!(
                result.map_err(|error| error.kind()),
                if is_right { Ok(()) } else { Err(Type) }
            );
        }
    }
    assert!(block!(#[layout(std430, align = 4)] { r: u8, g: u8, b: u8 }, "word: u32").is_err());
    assert!(block!(#[layout(std430)] { kind: u8, id: u16 }, "word: u32").is_err());
}

#[test]
fn a_header_and_array_matches_a_runtime_sized_member() {
    #[derive(BufferObject)]
    struct Count {
        count: u32,
    }
    let shader = |members| whole(&format!("struct Block {{ {members} }}"));
    let pairs = |array| {
        let shader = shader(format!("count: u32, values: {array}"));
        shader
            .check_struct::<HeaderAndArray<Count, [f32; 2]>>("Block")
            .map_err(|error| error.kind())
    };
    assert_eq!(
        ["array<vec2f>", "array<vec2f, 9>", "array<vec2u>"].map(pairs),
        [Ok(()), Err(ArrayLength), Err(Type)]
    );

    // Every byte is a `u32` on both sides, but an index would mean another element.
    let words = |members: &str| {
        kind(shader(members.into()).check_struct::<HeaderAndArray<Count, u32>>("Block"))
    };
    assert_eq!(
        [
            "values: array<u32>",
            "count: u32, values: array<array<u32, 2>>"
        ]
        .map(words),
        [Offset, Stride]
    );
}

/// The compiler gives up on a constant long before it has taken a million steps.
mod millions {
    use super::*;

    #[derive(BufferObject)]
    struct Cell {
        at: [f32; 3],
        id: u32,
        mass: f32,
    }

    #[derive(BufferObject)]
    struct Millions {
        floats: [f32; 4_000_000],
        points: [Xy; 1_000_000],
        cells: [Cell; 1_000_000],
        grid: [[u32; 1001]; 1000],
    }

    vertex_layout::assert_wgsl_struct!("shaders/millions.wgsl", "Millions", Millions);

    #[test]
    fn the_last_of_them_is_still_compared() {
        let source = include_str!("../shaders/millions.wgsl").replace("last: f32", "last: u32");
        assert_says(
            whole(&source).check_struct::<Millions>("Millions"),
            Type,
            "`Millions.points[999999].y`",
        );
    }
}

#[test]
fn two_matrices_of_different_shapes_do_not_match() {
    for result in [
        block!(#[layout(packed)] { m: glam::Affine3A }, "m: mat3x4f"),
        block!(#[layout(packed)] { m: [[f32; 3]; 4] }, "m: mat3x4f"),
        block!(#[layout(host)] #[repr(C)] { m: [[f32; 3]; 4] }, "m: mat3x4f"),
        block!(#[layout(packed)] { all: [[[f32; 3]; 4]; 5] }, "all: array<mat3x4f, 5>"),
        block!({ m: [[f32; 2]; 4] }, "m: mat2x4f"),
        block!({ m: [[f32; 4]; 2] }, "m: mat4x2f"),
        block!({ m: glam::Mat4 }, "top: mat4x2f, bottom: mat4x2f"),
    ] {
        assert_eq!(kind(result), Type);
    }
    // Only one side has a matrix, or the columns are the same.
    block!(#[layout(packed)] { m: [f32; 12] }, "m: mat3x4f").unwrap();
    block!(#[layout(packed)] { m: [[f32; 3]; 4] }, "m: array<vec4f, 3>").unwrap();
    block!({ m: glam::Mat4 }, "left: mat2x4f, right: mat2x4f").unwrap();
    block!({ a: glam::Mat2, b: glam::Mat2 }, "both: mat2x4f").unwrap();
}
