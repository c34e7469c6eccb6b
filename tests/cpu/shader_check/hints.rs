//! Each hint of the check, and the program that comes of following it.

use vertex_layout::shader::CheckErrorKind::*;
use vertex_layout::with::{Octahedral, Rows};
use vertex_layout::{BufferObject, HeaderAndArray, f16};

use super::{assert_says, whole};

#[test]
fn a_vector_that_the_shader_has_as_an_array() {
    let members = "n: u32, w: array<f32, 4>";
    assert_says(
        block!({ n: u32, w: [f32; 4] }, members),
        Offset,
        "`#[layout(array)]`",
    );
    block!({ n: u32, #[layout(array)] w: [f32; 4] }, members).unwrap();

    let under_std140 = block!(#[layout(std140)] { n: u32, w: [f32; 4] }, members);
    assert!(
        !under_std140
            .unwrap_err()
            .to_string()
            .contains("layout(array)")
    );
}

#[test]
fn a_struct_that_is_longer_in_the_shader() {
    assert_says(
        block!({ t: f32 }, "t: f32, _pad: vec2f"),
        Size,
        "lengthen Rust's",
    );
    block!({ t: f32, #[layout(padding)] _pad: [u32; 3] }, "t: f32, _pad: vec2f").unwrap();
}

#[test]
fn a_struct_that_is_shorter_in_the_shaders_array() {
    let array = "alias All = array<Block, 2>;";
    assert_says(
        block!(#[layout(std140)] { t: f32 }, "t: f32", array),
        Size,
        "end the shader's struct with padding",
    );
    block!(#[layout(std140)] { t: f32 }, "t: f32, _pad0: u32, _pad1: vec2u", array).unwrap();
}

#[test]
fn padding_that_rust_has_as_a_field() {
    assert_says(
        block!({ t: f32, _pad: u32 }, "t: f32"),
        MemberCount,
        "no padding fields",
    );
    assert_says(
        block!({ t: f32, _pad: u32 }, "t: f32, _pad: f32"),
        Type,
        "`#[layout(padding)]`",
    );
    for members in ["t: f32", "t: f32, _pad: f32"] {
        block!({ t: f32, #[layout(padding)] _pad: u32 }, members).unwrap();
    }
}

#[test]
fn a_runtime_sized_array() {
    #[derive(BufferObject)]
    struct Header {
        n: u32,
    }
    let shader = whole("struct Block { n: u32, items: array<f32> }");
    assert_says(
        shader.check_struct::<Header>("Block"),
        MemberCount,
        "`HeaderAndArray`",
    );
    shader
        .check_struct::<HeaderAndArray<Header, f32>>("Block")
        .unwrap();
}

#[test]
fn a_packed_format_in_a_block() {
    assert_says(
        block!({ #[layout(format = Unorm8x4)] c: [f32; 4] }, "c: vec4f"),
        Type,
        "unpacks from `u32`",
    );
    block!({ #[layout(format = Unorm8x4)] c: [f32; 4] }, "c: u32").unwrap();
}

#[test]
fn bytes_that_the_shader_reads_as_floats() {
    assert_says(
        vertex!({ color: [u8; 4] }, "color: vec4f"),
        ScalarKind,
        "`Unorm`",
    );
    vertex!({ #[layout(format = Unorm8x4)] color: [u8; 4] }, "color: vec4f").unwrap();
}

#[test]
fn narrow_lanes_that_the_shader_reads_as_words() {
    assert_says(
        vertex!({ wh: [u16; 2] }, "wh: u32"),
        Lanes,
        "`#[layout(cast = u32)]`",
    );
    assert_says(
        vertex!({ id: [i16; 4] }, "id: vec2u"),
        ScalarKind,
        "`#[layout(cast = [u32; 2])]`",
    );
    let labelled = vertex!({ #[layout(format = Unorm8x4)] color: [u8; 4] }, "color: u32");
    assert_says(
        labelled,
        ScalarKind,
        "`cast = u32` in place of its `format`",
    );
    vertex!({ #[layout(cast = u32)] wh: [u16; 2] }, "wh: u32").unwrap();
    vertex!({ #[layout(cast = [u32; 2])] id: [i16; 4] }, "id: vec2u").unwrap();
    vertex!({ #[layout(cast = u32)] color: [u8; 4] }, "color: u32").unwrap();
}

#[test]
fn three_lanes_that_are_stored_as_four() {
    let half = vertex!({ #[layout(format = Float16x4)] at: [f32; 3] }, "at: vec4f");
    let byte = vertex!({ #[layout(format = Unorm8x4)] at: [f32; 3] }, "at: vec4f");
    for result in [half, byte] {
        assert_says(
            result,
            Lanes,
            "stored as 0, so for a `w` of 1 write `#[layout(with = vertex_layout::with::ExtendOne)]`",
        );
    }
    vertex!({ #[layout(format = Float16x4, with = vertex_layout::with::ExtendOne)] at: [f32; 3] }, "at: vec4f")
        .unwrap();
    assert_says(
        vertex!({ at: [f16; 3] }, "at: vec4f"),
        Lanes,
        "give the field a fourth component",
    );
    vertex!({ at: [f16; 4] }, "at: vec4f").unwrap();
}

#[test]
fn lanes_that_the_shader_leaves_out() {
    assert_says(
        vertex!({ at: [f32; 3] }, "at: vec2f"),
        Lanes,
        "declare every component, or if the shader needs only the first",
    );
}

#[test]
fn scalars_that_the_shader_reads_as_one_vector() {
    let apart = vertex!({ x: f32, y: f32, u: f32, v: f32 }, "at: vec2f, uv: vec2f");
    assert!(!apart.clone().unwrap_err().to_string().contains("any_lanes"));
    assert_says(
        apart,
        Lanes,
        "group the fields from `Vertex.x` to `Vertex.y` into one `[f32; 2]`",
    );
    vertex!({ xy: [f32; 2], uv: [f32; 2] }, "at: vec2f, uv: vec2f").unwrap();
    assert_says(
        vertex!({ at: [f32; 3], size: f32 }, "sphere: vec4f"),
        Lanes,
        "one `[f32; 4]`",
    );
    assert_says(
        vertex!({ at: [f32; 3], size: f32 }, "at: vec4f, size: f32"),
        Lanes,
        "`any_lanes`",
    );
}

#[test]
fn a_flat_array_that_the_shader_reads_as_a_matrix() {
    assert_says(
        block!({ m: [f32; 12] }, "m: mat3x3f"),
        Type,
        "`#[layout(cast = [[f32; 4]; 3])]`",
    );
    assert_says(
        block!({ m: [f32; 9] }, "m: mat3x3f"),
        Type,
        "`#[layout(cast = [[f32; 3]; 3])]`",
    );
    assert_says(
        block!({ t: f32, m: [f32; 16] }, "t: f32, m: mat4x4f"),
        Offset,
        "`#[layout(cast = [[f32; 4]; 4])]`",
    );
    block!({ #[layout(cast = [[f32; 4]; 3])] m: [f32; 12] }, "m: mat3x3f").unwrap();
    block!({ #[layout(cast = [[f32; 3]; 3])] m: [f32; 9] }, "m: mat3x3f").unwrap();
    block!({ t: f32, #[layout(cast = [[f32; 4]; 4])] m: [f32; 16] }, "t: f32, m: mat4x4f").unwrap();
    assert!(
        !block!({ m: [f32; 16] }, "m: mat4x3f")
            .unwrap_err()
            .to_string()
            .contains("cast")
    );
}

#[test]
fn a_member_that_reads_data_and_padding() {
    let told = "remove the field's `#[layout(padding)]`";
    for members in ["eye: vec4f", "position: vec4f"] {
        let result = block!({ eye: [f32; 3], #[layout(padding)] _pad: f32 }, members);
        assert!(result.unwrap_err().to_string().contains(told), "{members}");
        block!({ eye: [f32; 3], _pad: f32 }, members).unwrap();
    }
    assert_says(
        block!(#[layout(std430)] { n: u16, #[layout(padding)] _pad: u16 }, "packed_n: u32"),
        MemberCount,
        told,
    );
    block!(#[layout(std430)] { n: u16, _pad: u16 }, "packed_n: u32").unwrap();
}

#[test]
fn a_host_struct_is_not_told_to_remove_its_padding() {
    let error = block!(#[layout(host)] #[repr(C)] { t: f32, _pad: u32 }, "t: f32")
        .unwrap_err()
        .to_string();
    assert!(
        error.contains("`#[layout(padding)]`") && !error.contains("remove"),
        "{error}"
    );
}

#[test]
fn a_member_of_another_size_is_named_when_it_moves_a_later_one() {
    let result = block!({ sun: [f32; 3], power: f32, tint: [f32; 4] }, "sun: vec4f, power: f32, tint: vec4f");
    let error = result.unwrap_err().to_string();
    assert!(
        error.contains("before it, `sun` is `vec4<f32>` in the shader but is `[f32; 3]` in Rust"),
        "{error}"
    );
}

#[test]
fn every_omitted_field_is_listed_at_once() {
    let result = block!({ gain: f32, exposure: f32, time: f32, frame: u32 }, "gain: f32");
    assert_says(
        result,
        MemberCount,
        r#"list "exposure", "time", "frame" in `unread`"#,
    );
}

#[test]
fn a_matrix_that_the_shader_reads_transposed() {
    let result = block!(#[layout(packed)] { m: [[f32; 3]; 4] }, "m: mat3x4f");
    assert_says(
        result,
        Type,
        "`#[layout(with = vertex_layout::with::Rows)]`",
    );
    block!(#[layout(packed)] { #[layout(with = Rows)] m: [[f32; 3]; 4] }, "m: mat3x4f").unwrap();
}

#[test]
fn an_encoded_field_that_the_shader_reads_as_decoded() {
    let check = |input| {
        vertex!(
            { #[layout(with = Octahedral, format = Snorm16x2)] normal: [f32; 3], size: f32 },
            input
        )
    };
    let error = check("normal: vec3f").unwrap_err().to_string();
    assert!(!error.contains("any_lanes"), "{error}");
    assert_says(
        check("normal: vec3f"),
        Lanes,
        "declare the input as `vec2<f32>` and decode it",
    );
    check("normal: vec2f").unwrap();
}

#[test]
fn a_vector_that_the_shader_uses_as_padding() {
    let told =
        "it is at offset 16 and does not fill the gap at offset 4; declare it as 3 `u32` members";
    let check = |padding| {
        let members = &format!("t: f32, {padding}");
        let later = &format!("{members}, tint: vec4f");
        let array = &format!("struct T {{ {members} }}");
        #[derive(BufferObject)]
        #[layout(align = 16)]
        struct Time {
            t: f32,
        }
        [
            block!({ t: f32, tint: [f32; 4] }, later),
            block!(#[layout(align = 16)] { t: f32 }, members),
            block!({ all: [Time; 5] }, "all: array<T, 5>", array),
            block!(#[layout(host)] #[repr(C)] { t: f32, #[layout(padding)] _pad: [u32; 3], tint: [f32; 4] }, later),
        ]
    };
    for result in check("_pad: vec3u") {
        let error = result.unwrap_err().to_string();
        assert!(error.contains(told), "{error}");
    }
    for result in check("_pad0: u32, _pad1: u32, _pad2: u32") {
        result.unwrap();
    }
}

#[test]
fn a_padding_field_that_the_shader_aligns() {
    let members = "gain: f32, _pad: vec3f";
    let result = block!({ gain: f32, #[layout(padding)] _pad: [f32; 3] }, members);
    assert_says(
        result,
        Size,
        "remove `#[layout(padding)]` from `_pad` and give it the type `[f32; 3]`",
    );
    block!({ gain: f32, _pad: [f32; 3] }, members).unwrap();
}

#[test]
fn integers_that_differ_in_sign() {
    let told = "declare the member with `u32`, or make the field's scalar `i32`";
    assert_says(block!({ n: u32 }, "n: i32"), Type, told);
    assert_says(block!({ n: [u32; 2] }, "n: vec2i"), Type, told);
    assert_says(block!({ n: [u32; 5] }, "n: array<i32, 5>"), Type, told);
    let told = "declare the input as `vec2<i32>`, or make the field unsigned";
    assert_says(vertex!({ n: [i32; 2] }, "n: vec2u"), ScalarKind, told);
}

#[test]
fn a_host_bool_that_the_shader_reads_as_a_word() {
    for members in ["on: u32, t: f32", "enabled: u32, t: f32"] {
        let result = block!(#[layout(host)] #[repr(C)] { on: bool, t: f32 }, members);
        assert_says(result, Type, "make the field a `u32` that holds 0 or 1");
        block!(#[layout(host)] #[repr(C)] { on: u32, t: f32 }, members).unwrap();
    }
}
