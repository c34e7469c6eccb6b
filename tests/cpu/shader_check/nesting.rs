//! Structs that double in size at each level of nesting. The compiler gives up on a constant long
//! before it has looked at each of their scalars.

use vertex_layout::BufferObject;
use vertex_layout::shader::CheckErrorKind::*;

use super::{assert_says, whole};

#[derive(BufferObject)]
struct Level0 {
    a: f32,
    b: f32,
}

macro_rules! levels {
    ($last:ident) => {};
    ($inner:ident $outer:ident $($later:ident)*) => {
        #[derive(BufferObject)]
        struct $outer { a: $inner, b: $inner }
        levels!($outer $($later)*);
    };
}

levels!(
    Level0 Level1 Level2 Level3 Level4 Level5 Level6 Level7 Level8 Level9 Level10 Level11 Level12
    Level13 Level14
);

vertex_layout::assert_wgsl_struct!("shaders/nested.wgsl", "Level14", Level14);
vertex_layout::assert_wgsl_struct!(
    "shaders/nested.wgsl",
    "Level14",
    Level14,
    names = [("first", "a")]
);

#[test]
fn a_struct_that_passed_once_does_not_excuse_another() {
    let source = include_str!("../shaders/nested.wgsl");
    let check = |last: &str| {
        let structs = format!("struct Last {{ {last} }} struct S {{ a: Level1, b: Last }}");
        whole(&format!(
            "{source}{structs} struct Words {{ a: f32, b: u32 }}"
        ))
        .check_struct::<Level2>("S")
    };
    check("a: Level0, b: vec2f").unwrap();
    assert_says(
        check("a: Level0, b: Words"),
        Type,
        "`S.b.b.b` in the shader is `u32`",
    );
    assert_says(check("b: Level0, a: Level0"), SwappedNames, "`S.b");
}

#[test]
fn two_rust_structs_of_one_name_are_told_apart() {
    #[derive(BufferObject)]
    struct Pair<T: vertex_layout::GpuData> {
        a: Level0,
        b: T,
    }
    let source = "struct Level0 { a: f32, b: f32 } struct Pair { a: Level0, b: f32 }";
    block!({ one: Pair<f32>, two: Pair<f32> }, "one: Pair, two: Pair", source).unwrap();
    let result = block!({ one: Pair<f32>, two: Pair<u32> }, "one: Pair, two: Pair", source);
    assert_says(result, Type, "`Block.two.b`");
}

#[test]
fn padding_inside_a_member_is_not_taken_for_a_field_of_the_outer_struct() {
    #[derive(vertex_layout::BufferObject)]
    struct Outer {
        gain: f32,
        _pad: f32,
        size: f32,
    }
    let shader = whole("struct Rest { first: f32, pad: f32 } struct S { gain: f32, rest: Rest }");
    assert_eq!(shader.check_struct::<Outer>("S"), Ok(()));
}
