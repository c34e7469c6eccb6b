//! The shader of a `portable` struct must be portable too.

use vertex_layout::shader::CheckErrorKind::*;
use vertex_layout::shader::wgsl_struct;
use vertex_layout::{BufferObject, VertexObject, f16};

use super::{assert_says, entry_point, kind, whole};

#[test]
fn the_shaders_own_size_must_suit_webgl2() {
    block!(#[layout(align = 16)] { t: f32 }, "t: f32").unwrap();
    assert_says(
        block!(#[layout(portable, align = 16)] { t: f32 }, "t: f32"),
        Size,
        "padding members up to 16 bytes",
    );
    block!(#[layout(portable, uniform, align = 256)] { t: f32 }, "t: f32, _pad0: u32, _pad1: vec2u").unwrap();
    block!(#[layout(portable)] { t: f32 }, "t: f32").unwrap();
}

#[test]
fn a_binding_is_judged_by_its_address_space() {
    #[derive(BufferObject)]
    #[layout(portable)]
    struct Time(f32);
    #[derive(BufferObject)]
    #[layout(portable)]
    struct Rotation([f32; 4]);
    let shader = |space| {
        whole(&format!(
            "@group(0) @binding(0) var<{space}> t: f32; @group(0) @binding(1) var<{space}> m: mat2x2f;"
        ))
    };
    shader("storage").check_binding::<Time>("t").unwrap();
    shader("storage").check_binding::<Rotation>("m").unwrap();
    assert_says(
        shader("uniform").check_binding::<Time>("t"),
        Size,
        "and Rust's with a `#[layout(padding)]` field",
    );
    assert_says(
        shader("uniform").check_binding::<Rotation>("m"),
        Stride,
        "a stride of 8 bytes, but on OpenGL of 16",
    );
}

#[test]
fn nothing_may_lean_on_size_or_align() {
    #[derive(BufferObject)]
    #[layout(align = 8)]
    struct Cell {
        n: u32,
    }
    #[derive(BufferObject)]
    #[layout(portable)]
    struct Block {
        a: f32,
        #[layout(align = 8)]
        b: f32,
        cells: [Cell; 2],
        #[layout(size = 16)]
        c: f32,
    }
    let right = "struct Cell { n: u32, _pad: u32 }
        struct Block { a: f32, _pad0: u32, b: f32, _pad1: u32, cells: array<Cell, 2>, c: f32, _pad2: array<u32, 3> }";
    let check = |from, to| whole(&right.replace(from, to)).check_struct::<Block>("Block");
    check("a: f32", "@size(4) @align(4) a: f32").unwrap();
    assert_says(
        check("_pad0: u32,", "@align(8)"),
        Offset,
        "`Block.b` is at offset 8, but on OpenGL at 4",
    );
    assert_eq!(kind(check("a: f32, _pad0: u32", "@size(8) a: f32")), Offset);
    assert_eq!(kind(check("n: u32, _pad: u32", "@size(8) n: u32")), Stride);
    assert_eq!(
        kind(check("c: f32, _pad2: array<u32, 3>", "@size(16) c: f32")),
        Size
    );
    whole(&wgsl_struct::<Block>().to_string())
        .check_struct::<Block>("Block")
        .unwrap();
}

#[test]
fn a_uniform_nests_only_as_far_as_webgl2_allows() {
    let structs = "struct A { b: B } struct B { c: array<C, 4> } struct C { v: vec4f }";
    let check =
        |members| block!(#[layout(portable, uniform)] { all: [glam::Vec4; 4] }, members, structs);
    for members in ["all: array<vec4f, 4>", "all: array<mat2x4f, 2>", "all: B"] {
        check(members).unwrap();
    }
    assert_says(
        check("all: array<array<vec4f, 2>, 2>"),
        Type,
        "`all` is an array of arrays",
    );
    assert_says(check("all: A"), Type, "`Block` is 4 structs deep");
    block!(#[layout(portable)] { all: [glam::Vec4; 4] }, "all: array<array<vec4f, 2>, 2>").unwrap();
}

#[test]
fn generated_text_passes_as_a_uniform() {
    #[derive(BufferObject)]
    struct Inner {
        x: f32,
    }
    #[derive(BufferObject)]
    #[layout(portable, uniform, align = 256)]
    struct Block {
        #[layout(size = 16)]
        inner: Inner,
        #[layout(size = 128)]
        a: f32,
        b: f32,
    }
    let shader = whole(&format!(
        "{} @group(0) @binding(0) var<uniform> block: Block;",
        wgsl_struct::<Block>()
    ));
    assert_eq!(
        (
            shader.check_struct::<Block>("Block"),
            shader.check_binding::<Block>("block")
        ),
        (Ok(()), Ok(()))
    );
}

/// The expected offsets follow from HLSL's packing rules, applied to what naga's `write_struct`
/// emits.
#[test]
fn direct3d_gets_no_padding_before_a_location() {
    let check =
        |members| block!(#[layout(portable, uniform)] { t: f32, at: [f32; 3], n: f32 }, members);
    let told = "`Block.at` is at offset 16, but on Direct3D at 4";
    assert_says(
        check("@location(0) t: f32, @location(1) at: vec3f, n: f32"),
        Offset,
        told,
    );
    check("@location(0) t: f32, at: vec3f, @location(1) n: f32").unwrap();
    block!(#[layout(portable, uniform)] { t: f32, at: [f32; 4] }, "t: f32, @location(0) at: vec4f")
        .unwrap();
    block!(#[layout(portable)] { t: f32, at: [f32; 3] }, "t: f32, @location(0) at: vec3f").unwrap();

    #[derive(BufferObject)]
    struct Point {
        at: [f32; 3],
    }
    let after = |point| block!(#[layout(portable, uniform)] { p: Point, t: f32 }, "p: Point, t: f32", point);
    after("struct Point { at: vec3f }").unwrap();
    assert_says(
        after("struct Point { @location(0) at: vec3f }"),
        Offset,
        "on Direct3D at 12",
    );
}

#[test]
fn an_immediate_must_suit_wgpu_31_and_direct3d_on_wgpu_30() {
    #[derive(BufferObject)]
    #[layout(portable)]
    struct Four([f32; 4]);
    let check = |space: &str, ty: &str| {
        let structs =
            "struct Two { a: f32, b: f32 } struct Late { c: vec2f, two: Two } struct Early { two: Two, c: vec2f }
            struct Turn { m: mat2x2f } struct Listed { all: array<f32, 4> }";
        whole(&format!("{structs} {space} it: {ty};")).check_binding::<Four>("it")
    };
    assert_says(
        check("var<immediate>", "Late"),
        Offset,
        "`Late.two` is at offset 8, but on Direct3D at 16",
    );
    assert_says(check("var<immediate>", "vec4f"), Type, "is not a struct");
    for space in ["var<immediate>", "var<push_constant>"] {
        assert_says(check(space, "Listed"), Type, "`all` is an array");
    }
    check("var<immediate>", "Early").unwrap();
    check("var<immediate>", "Turn").unwrap();
    check("@group(0) @binding(0) var<storage>", "Late").unwrap();
}

#[test]
fn the_shader_may_need_no_optional_feature_or_limit() {
    #[derive(VertexObject)]
    #[layout(portable, wgsl)]
    struct Half {
        m: [[f16; 4]; 2],
    }
    assert_says(
        whole("enable f16; struct S { m: mat2x4h }").check_struct::<Half>("S"),
        Type,
        "`m` has 16-bit",
    );
    assert_says(
        entry_point("m_0: vec4h").check_vertex::<Half>("main"),
        ScalarKind,
        "declare it as `vec4<f32>`",
    );
    entry_point("m_0: vec4f")
        .check_vertex::<Half>("main")
        .unwrap();
    assert_eq!(
        kind(block!(#[layout(portable, align = 8)] { t: f32 }, "t: f32, _pad: vec2h")),
        Type
    );

    #[derive(BufferObject)]
    #[layout(portable)]
    struct Color([f32; 4]);
    let colors = |len| {
        whole(&format!(
            "@group(0) @binding(0) var<uniform> it: array<vec4f, {len}>;"
        ))
    };
    colors(1024).check_binding::<Color>("it").unwrap();
    assert_says(
        colors(1025).check_binding::<Color>("it"),
        Size,
        "WebGL2 guarantees only 16384",
    );
}

/// By WGSL's definition of a struct's alignment, `inner` is at offset 8. naga puts it at 4.
#[test]
fn a_nested_align_may_not_move_a_struct_in_browsers() {
    let inner = "struct In { @align(8) a: f32, b: f32 }";
    let moved = block!(#[layout(portable)] { t: f32, a: f32, b: f32, u: f32 }, "t: f32, inner: In, u: f32", inner);
    assert_says(
        moved,
        Offset,
        "naga ignores the `@align(8)` inside `Block.inner`",
    );
    block!(#[layout(portable)] { a: f32, b: f32, t: f32, u: f32 }, "inner: In, t: f32, u: f32", inner).unwrap();
}
