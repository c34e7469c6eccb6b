//! Offsets and sizes. The numbers are those of glslang, of clang and of Apple's specification.

use std::mem::offset_of;

use vertex_layout::{BufferObject, VertexObject, f16, simd::*};

use crate::support::placement;

/// For each rule, checks `offset_of!` on the twin, `FIELDS`, `SIZE` and `LAYOUT`.
macro_rules! rows {
    ($($test:ident $fields:tt $($($rule:ident)|+: $offsets:tt $size:literal),+;)+) => {$(
        #[test]
        fn $test() {
            $($(rows!(@check $rule $fields $offsets $size);)+)+
        }
    )+};
    (@check $rule:ident { $($field:ident: $ty:ty),+ } $offsets:tt $size:literal) => {{
        #[derive(VertexObject)]
        #[layout($rule)]
        struct Pair { x: f32, y: f32 }

        #[derive(VertexObject)]
        #[layout($rule, max_attributes = 68)]
        struct Row { $($field: $ty),+ }

        let rule = stringify!($rule);
        assert_eq!(([$(offset_of!(RowPadded, $field)),+], size_of::<RowPadded>()), ($offsets, $size), "{rule}");
        assert_eq!(placement::<Row>(), (Vec::from($offsets), $size), "{rule}");
        let fetched: Vec<u64> =
            Row::FIELDS.iter().map(|field| Row::LAYOUT.attributes[field.location.unwrap() as usize].offset).collect();
        assert_eq!((fetched, Row::LAYOUT.array_stride), (Vec::from($offsets), $size), "{rule}");
    }};
}

rows! {
    three_vectors { a: [f32; 3], b: [f32; 4], c: [f32; 2] }
        std140 | std430 | wgsl | metal: [0, 16, 32] 48, packed: [0, 12, 28] 36;
    four_vectors { a: [f32; 3], b: [f32; 4], c: [f32; 2], d: [f32; 3] }
        std140 | std430 | wgsl | metal: [0, 16, 32, 48] 64, packed: [0, 12, 28, 36] 48;
    a_scalar_fills_the_fourth_lane_except_under_metal { a: [f32; 3], b: [f32; 3], c: f32 }
        std140 | std430 | wgsl: [0, 16, 28] 32, metal: [0, 16, 32] 48;
    std140_rounds_a_struct_to_16 { a: [f32; 2] }
        std140: [0] 16, std430 | wgsl | metal: [0] 8;
    three_lanes_align_as_four { a: u32, b: [f32; 3] }
        std140 | std430 | wgsl | metal: [0, 16] 32;
    mixed_scalars { a: bool, b: i32, c: f32, d: [f32; 2], e: [f32; 4] }
        std140 | std430 | wgsl | metal: [0, 4, 8, 16, 32] 48;
    wide_scalars { a: bool, b: i64, c: f32 }
        std140: [0, 8, 16] 32, std430 | wgsl | metal: [0, 8, 16] 24, packed: [0, 4, 12] 16;
    narrow_scalars { a: [f16; 3], b: f16, c: u8 }
        std140 | std430 | wgsl: [0, 6, 8] 16, metal: [0, 8, 10] 16, packed: [0, 8, 10] 12;
    std140_spreads_two_lane_columns { a: [[f32; 2]; 2], b: f32 }
        std140: [0, 32] 48, std430 | wgsl | metal: [0, 16] 24;
    three_lane_columns { a: f32, b: [[f32; 3]; 3], c: f32 }
        std140 | std430 | wgsl | metal: [0, 16, 64] 80, packed: [0, 4, 40] 44;
    an_array_of_vectors { a: [[f32; 3]; 5], b: u32 }
        std140 | std430 | wgsl | metal: [0, 80] 96;
    std140_spreads_an_array_of_scalars { a: [[f32; 4]; 4], b: [f32; 64] }
        std140: [0, 64] 1088, std430 | wgsl | metal: [0, 64] 320;
    a_nested_struct { a: f32, b: Pair, c: f32 }
        std140: [0, 16, 32] 48, std430 | wgsl | metal: [0, 4, 12] 16;
}

#[test]
fn under_metal_each_type_has_apples_size_and_alignment() {
    macro_rules! check {
        ($($($ty:ident)+: $size:literal / $align:literal,)+) => {$($({
            #[derive(BufferObject)]
            #[layout(metal)]
            struct One($ty);
            assert_eq!((One::FIELDS[0].size, One::FIELDS[0].align), ($size, $align), stringify!($ty));
        })+)+};
    }
    check! {
        bool i8 u8: 1 / 1,
        i16 u16 f16 Bool2 Char2 Uchar2: 2 / 2,
        i32 u32 f32 Bool3 Bool4 Char3 Char4 Uchar3 Uchar4 Short2 Ushort2 Half2: 4 / 4,
        i64 u64 f64 Short3 Short4 Ushort3 Ushort4 Half3 Half4 Int2 Uint2 Float2: 8 / 8,
        Int3 Int4 Uint3 Uint4 Float3 Float4 Long2 Ulong2 Double2: 16 / 16,
        Long3 Long4 Ulong3 Ulong4 Double3 Double4: 32 / 32,
        Half2x2: 8 / 4, Half3x2: 12 / 4, Half4x2: 16 / 4,
        Half2x3 Half2x4 Float2x2: 16 / 8, Half3x3 Half3x4 Float3x2: 24 / 8, Half4x3 Half4x4 Float4x2: 32 / 8,
        Float2x3 Float2x4 Double2x2: 32 / 16, Float3x3 Float3x4 Double3x2: 48 / 16,
        Float4x3 Float4x4 Double4x2: 64 / 16,
        Double2x3 Double2x4: 64 / 32, Double3x3 Double3x4: 96 / 32, Double4x3 Double4x4: 128 / 32,
    }
}

#[test]
fn the_default_rule_is_std140_for_vertices_and_wgsl_for_blocks() {
    #[derive(VertexObject)]
    struct Vertex([f32; 2]);
    #[derive(BufferObject)]
    struct Block([f32; 2]);

    assert_eq!(
        [(Vertex::SIZE, Vertex::ALIGN), (Block::SIZE, Block::ALIGN)],
        [(16, 16), (8, 8)]
    );
}

#[test]
fn a_vertex_stride_is_a_multiple_of_four() {
    #[derive(VertexObject)]
    #[layout(metal)]
    struct Vertex(u8);
    #[derive(BufferObject)]
    #[layout(metal)]
    struct Block(u8);

    assert_eq!((Vertex::SIZE, Block::SIZE), (4, 1));
}

#[test]
fn packed_keeps_each_attribute_fetchable() {
    #[derive(VertexObject)]
    #[layout(packed)]
    struct Vertex {
        flag: u8,
        rgba: [u8; 4],
        id: u16,
    }
    assert_eq!(placement::<Vertex>(), (vec![0, 4, 8], 12));
}

#[test]
fn a_packed_field_has_scalar_alignment_and_no_fourth_lane() {
    #[derive(VertexObject)]
    #[layout(metal)]
    struct Ray {
        uv: [f32; 2],
        #[layout(packed)]
        dir: [f32; 3],
        k: f32,
    }
    assert_eq!(placement::<Ray>(), (vec![0, 8, 20], 24));
}

/// The struct is the example of `@align` and `@size` in the WGSL specification, but for its array.
#[test]
fn align_and_size_act_as_in_wgsl() {
    #[derive(BufferObject)]
    struct A {
        u: f32,
        v: f32,
        w: [f32; 2],
        #[layout(size = 16)]
        x: f32,
    }
    #[derive(BufferObject)]
    struct B {
        a: [f32; 2],
        b: [f32; 3],
        c: f32,
        d: f32,
        #[layout(align = 16)]
        e: A,
        f: [f32; 3],
        g: [A; 3],
        h: i32,
    }
    assert_eq!(placement::<A>(), (vec![0, 4, 8, 16], 32));
    assert_eq!(
        placement::<B>(),
        (vec![0, 16, 28, 32, 48, 80, 96, 192], 208)
    );
}

#[test]
fn array_turns_a_vector_into_scalars() {
    #[derive(BufferObject)]
    #[layout(std140)]
    struct Spread(f32, #[layout(array)] [f32; 3], f32);
    #[derive(BufferObject)]
    struct Tight(f32, #[layout(array)] [f32; 3], f32);

    assert_eq!(placement::<Spread>(), (vec![0, 16, 64], 80));
    assert_eq!(placement::<Tight>(), (vec![0, 4, 16], 20));
}

#[test]
fn aliases_and_constant_expressions_resolve() {
    const LANES: usize = 3;
    type Point = [f32; LANES];

    #[derive(BufferObject)]
    #[layout(align = 1 << 8)]
    struct Path {
        points: [Point; LANES * 2],
        #[layout(align = 4 * size_of::<u64>())]
        count: u32,
    }
    assert_eq!(
        (placement::<Path>(), Path::ALIGN),
        ((vec![0, 96], 256), 256)
    );
}
