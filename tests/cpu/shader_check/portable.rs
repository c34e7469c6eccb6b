//! The shader of a `portable` struct must be portable too.

use vertex_layout::BufferObject;
use vertex_layout::shader::CheckErrorKind::*;
use vertex_layout::shader::wgsl_struct;

use super::{assert_says, kind, whole};

#[test]
fn the_shaders_own_size_must_suit_webgl2() {
    block!(#[layout(align = 16)] { t: f32 }, "t: f32").unwrap();
    assert_says(block!(#[layout(portable, align = 16)] { t: f32 }, "t: f32"), Size, "padding members up to 16 bytes");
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
        whole(&format!("@group(0) @binding(0) var<{space}> t: f32; @group(0) @binding(1) var<{space}> m: mat2x2f;"))
    };
    shader("storage").check_binding::<Time>("t").unwrap();
    shader("storage").check_binding::<Rotation>("m").unwrap();
    assert_says(shader("uniform").check_binding::<Time>("t"), Size, "and Rust's with a `#[layout(padding)]` field");
    assert_says(shader("uniform").check_binding::<Rotation>("m"), Stride, "a stride of 8 bytes, but on OpenGL of 16");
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
    assert_says(check("_pad0: u32,", "@align(8)"), Offset, "`Block.b` is at offset 8, but on OpenGL at 4");
    assert_eq!(kind(check("a: f32, _pad0: u32", "@size(8) a: f32")), Offset);
    assert_eq!(kind(check("n: u32, _pad: u32", "@size(8) n: u32")), Stride);
    assert_eq!(kind(check("c: f32, _pad2: array<u32, 3>", "@size(16) c: f32")), Size);
    whole(&wgsl_struct::<Block>().to_string()).check_struct::<Block>("Block").unwrap();
}

#[test]
fn a_uniform_nests_only_as_far_as_webgl2_allows() {
    let structs = "struct A { b: B } struct B { c: array<C, 4> } struct C { v: vec4f }";
    let check = |members| block!(#[layout(portable, uniform)] { all: [glam::Vec4; 4] }, members, structs);
    for members in ["all: array<vec4f, 4>", "all: array<mat2x4f, 2>", "all: B"] {
        check(members).unwrap();
    }
    assert_says(check("all: array<array<vec4f, 2>, 2>"), Type, "`all` is an array of arrays");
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
    let shader = whole(&format!("{} @group(0) @binding(0) var<uniform> block: Block;", wgsl_struct::<Block>()));
    assert_eq!((shader.check_struct::<Block>("Block"), shader.check_binding::<Block>("block")), (Ok(()), Ok(())));
}
