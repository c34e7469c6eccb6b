//! From one struct's fields to attributes, and to what a device must offer.

use vertex_layout::{BufferObject, Format, Requirements, VertexObject, f16, wgpu_31};
use wgpu::VertexFormat::*;

use crate::support::fetches;

#[test]
fn the_layout_is_what_wgpus_own_macro_gives() {
    #[derive(VertexObject)]
    #[layout(packed)]
    struct Vertex([f32; 3], [u16; 2], i32, [f16; 4], [i8; 4]);

    const LAYOUT: wgpu::VertexBufferLayout<'static> = Vertex::LAYOUT;
    let attributes = &wgpu::vertex_attr_array![
        0 => Float32x3, 1 => Uint16x2, 2 => Sint32, 3 => Float16x4, 4 => Sint8x4,
    ];
    assert_eq!(
        LAYOUT,
        wgpu::VertexBufferLayout {
            array_stride: 32,
            step_mode: wgpu::VertexStepMode::Vertex,
            attributes
        }
    );
}

#[test]
fn three_narrow_lanes_are_fetched_as_four() {
    #[derive(VertexObject)]
    #[layout(std430)]
    struct Vertex([f16; 3], u16, [u8; 3], u8);

    assert_eq!(
        fetches(&Vertex::LAYOUT),
        [
            (0, 0, Float16x4),
            (1, 6, Uint16),
            (2, 8, Uint8x4),
            (3, 11, Uint8)
        ]
    );
    let first = Vertex::INFO.attributes().next().unwrap();
    assert_eq!((first.format, first.lanes), (Format::Float16x4, 3));
}

#[test]
fn a_bool_is_fetched_by_its_size_under_the_rule() {
    #[derive(VertexObject)]
    struct Wide(bool, [bool; 2]);
    #[derive(VertexObject)]
    #[layout(metal)]
    struct Narrow(bool, [bool; 2]);

    assert_eq!(fetches(&Wide::LAYOUT), [(0, 0, Uint32), (1, 8, Uint32x2)]);
    assert_eq!(fetches(&Narrow::LAYOUT), [(0, 0, Uint8), (1, 2, Uint8x2)]);
}

#[test]
fn each_64_bit_integer_is_two_words() {
    #[derive(VertexObject)]
    struct Vertex(i64, [u64; 3]);

    assert_eq!(
        fetches(&Vertex::LAYOUT),
        [
            (0, 0, Sint32x2),
            (1, 32, Uint32x2),
            (2, 40, Uint32x2),
            (3, 48, Uint32x2)
        ]
    );
}

/// Mesa's software drivers cannot fetch these, so their numbers are all that is checked.
#[test]
fn doubles_use_the_64_bit_formats() {
    macro_rules! check {
        ($($rule:ident: $offsets:expr, $stride:literal;)+) => {$({
            #[derive(VertexObject)]
            #[layout($rule)]
            struct Vertex(f64, [f64; 2], [f64; 3], f64, [f64; 4], [[f64; 3]; 2]);

            let formats = [Float64, Float64x2, Float64x3, Float64, Float64x4, Float64x3, Float64x3];
            let expected: Vec<_> =
                (0..).zip($offsets).zip(formats).map(|((at, offset), format)| (at, offset, format)).collect();
            assert_eq!((fetches(&Vertex::LAYOUT), Vertex::LAYOUT.array_stride), (expected, $stride));
            let features = wgpu::Features::VERTEX_ATTRIBUTE_64BIT | wgpu::Features::SHADER_F64;
            assert_eq!(wgpu_31::features(Vertex::REQUIREMENTS), features);
        })+};
    }
    check! {
        std140: [0, 16, 32, 56, 64, 96, 128], 160;
        std430: [0, 16, 32, 56, 64, 96, 128], 160;
        wgsl: [0, 16, 32, 56, 64, 96, 128], 160;
        metal: [0, 16, 32, 64, 96, 128, 160], 192;
        packed: [0, 8, 24, 48, 56, 88, 112], 136;
    }
}

#[test]
fn a_matrix_takes_a_location_for_each_column() {
    #[derive(VertexObject)]
    #[layout(packed, instance, location = 2)]
    struct Instance {
        model: glam::Mat4,
        normal: glam::Mat3,
    }
    let attributes = &wgpu::vertex_attr_array![
        2 => Float32x4, 3 => Float32x4, 4 => Float32x4, 5 => Float32x4, 6 => Float32x3, 7 => Float32x3, 8 => Float32x3
    ];
    assert_eq!(
        attributes.map(|attribute| attribute.offset),
        [0, 16, 32, 48, 64, 76, 88]
    );
    assert_eq!(
        Instance::LAYOUT,
        wgpu::VertexBufferLayout {
            array_stride: 100,
            step_mode: wgpu::VertexStepMode::Instance,
            attributes
        }
    );
}

#[test]
fn arrays_and_nested_structs_flatten() {
    #[derive(BufferObject)]
    #[layout(std140)]
    struct Joint(u32, [f32; 2]);
    #[derive(VertexObject)]
    struct Vertex(f32, [Joint; 2], #[layout(array)] [i32; 2]);

    assert_eq!(
        fetches(&Vertex::LAYOUT),
        [
            (0, 0, Float32),
            (1, 16, Uint32),
            (2, 24, Float32x2),
            (3, 32, Uint32),
            (4, 40, Float32x2),
            (5, 48, Sint32),
            (6, 64, Sint32)
        ]
    );
}

#[test]
fn later_fields_continue_after_a_location() {
    #[derive(VertexObject)]
    struct Vertex(
        f32,
        #[layout(location = 7)] [[f32; 2]; 2],
        f32,
        #[layout(location = 2)] f32,
        f32,
    );

    let locations: Vec<u32> = Vertex::LAYOUT
        .attributes
        .iter()
        .map(|attribute| attribute.shader_location)
        .collect();
    assert_eq!(locations, [0, 7, 8, 9, 2, 3]);
}

#[test]
fn max_attributes_raises_the_limit_and_the_requirements() {
    #[derive(VertexObject)]
    #[layout(max_attributes = 17)]
    struct Vertex([glam::Mat4; 4], u32);

    assert_eq!(fetches(&Vertex::LAYOUT)[16], (16, 256, Uint32));
    let limits = wgpu_31::limits(Vertex::REQUIREMENTS, wgpu::Limits::default());
    assert_eq!(
        limits,
        wgpu::Limits {
            max_vertex_attributes: 17,
            ..Default::default()
        }
    );
    assert_eq!(
        wgpu_31::features(Vertex::REQUIREMENTS),
        wgpu::Features::empty()
    );
}

#[test]
fn a_long_stride_is_a_requirement() {
    #[derive(VertexObject)]
    struct Vertex(#[layout(size = 4096)] f32);

    assert_eq!(
        wgpu_31::limits(Vertex::REQUIREMENTS, wgpu::Limits::default())
            .max_vertex_buffer_array_stride,
        4096
    );
}

#[test]
fn a_block_requires_its_scalars_and_its_size() {
    #[derive(BufferObject)]
    struct Inner(f16, u64);
    #[derive(BufferObject)]
    struct Block([Inner; 8192]);
    #[derive(BufferObject)]
    struct Doubles(f64);

    let needs = Requirements::uniform::<Block>();
    assert_eq!(
        wgpu_31::features(needs),
        wgpu::Features::SHADER_F16 | wgpu::Features::SHADER_INT64
    );
    assert_eq!(
        wgpu_31::limits(needs, wgpu::Limits::default()).max_uniform_buffer_binding_size,
        131_072
    );
    assert!(
        wgpu_31::features(needs.union(Requirements::storage::<Doubles>()))
            .contains(wgpu::Features::SHADER_F64)
    );
}
