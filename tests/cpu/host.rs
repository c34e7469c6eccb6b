//! The rule `host`, against `offset_of!`, `size_of` and a cast.

use std::marker::PhantomData;
use std::mem::offset_of;

use bytemuck::{Pod, Zeroable, bytes_of as memory_of};
use glam::{Affine3A, Mat3, Mat3A, Mat4, Vec3A};
use vertex_layout::shader::{Shader, wgsl_struct};
use vertex_layout::{BufferObject, HeaderAndArray, VertexObject};
use wgpu::VertexFormat::*;

use crate::support::{bytes_of, fetches, is_borrowed, placement, read_back, words_of};

#[derive(VertexObject, Clone, Copy, Pod, Zeroable, Debug, PartialEq)]
#[layout(host)]
#[repr(C)]
struct Dot {
    at: [f32; 2],
    tint: [f32; 4],
}

#[test]
fn a_pod_struct_keeps_its_offsets_and_is_borrowed() {
    let dot = Dot {
        at: [1.0, 2.0],
        tint: [3.0, 4.0, 5.0, 6.0],
    };
    assert_eq!(placement::<Dot>(), (vec![0, 8], 24));
    assert_eq!(
        Dot::LAYOUT.attributes,
        wgpu::vertex_attr_array![0 => Float32x2, 1 => Float32x4]
    );
    assert!(
        is_borrowed(&dot)
            && bytes_of(&dot) == memory_of(&dot)
            && memory_of(&dot.to_padded()) == memory_of(&dot)
    );
}

#[test]
fn gaps_that_rustc_leaves_go_out_as_zeros() {
    #[derive(VertexObject, Debug, PartialEq)]
    #[layout(host)]
    #[repr(C)]
    struct Placement {
        model: Mat4,
        tint: [f32; 3],
    }
    let value = Placement {
        model: Mat4::IDENTITY,
        tint: [2.0; 3],
    };
    assert_eq!(placement::<Placement>(), (vec![0, 64], 80));
    assert_eq!(words_of::<f32>(&value)[15..], [1.0, 2.0, 2.0, 2.0, 0.0]);
    assert!(!is_borrowed(&value) && read_back(&value) == value);
}

#[test]
fn simd_types_keep_their_own_strides() {
    #[derive(VertexObject, Debug, PartialEq)]
    #[layout(host)]
    #[repr(C)]
    struct Frames(Mat3, Mat3A, [Vec3A; 2], Affine3A);

    let offsets: Vec<_> = fetches(&Frames::LAYOUT)
        .iter()
        .map(|fetch| fetch.1)
        .collect();
    assert_eq!(
        offsets,
        [0, 12, 24, 48, 64, 80, 96, 112, 128, 144, 160, 176]
    );
    let value = Frames(
        Mat3::IDENTITY,
        Mat3A::IDENTITY,
        [Vec3A::X, Vec3A::ONE],
        Affine3A::IDENTITY,
    );
    assert_eq!(
        (Frames::SIZE, value.to_padded()._2[1]),
        (size_of::<Frames>(), [1.0, 1.0, 1.0, 0.0])
    );
    assert_eq!(read_back(&value), value);
}

#[test]
fn a_skipped_field_keeps_its_room_and_goes_out_as_zeros() {
    #[derive(VertexObject, Debug, PartialEq)]
    #[layout(host)]
    #[repr(C)]
    struct Tagged<Space>(
        #[layout(skip)] u32,
        f32,
        #[layout(skip)] u16,
        u32,
        PhantomData<Space>,
    );

    let value = Tagged::<()>(9, 0.0, 9, 7, PhantomData);
    assert_eq!(
        (placement::<Tagged<()>>(), words_of::<u32>(&value)),
        ((vec![4, 12], 16), vec![0, 0, 0, 7])
    );
    assert_eq!(
        (value.to_padded()._3, read_back(&value)),
        (7, Tagged(0, 0.0, 0, 7, PhantomData))
    );
    let text = wgsl_struct::<Tagged<()>>().to_string();
    assert_eq!(
        text,
        "struct Tagged {\n    _pad: u32,\n    _1: f32,\n    _pad_2: u32,\n    _3: u32,\n}\n"
    );
}

#[test]
fn each_repr_is_followed() {
    macro_rules! follows {
        ($(($($repr:tt)+) { $($name:ident: $ty:ty),+ })+) => {$({
            #[derive(BufferObject, Default)]
            #[layout(host)]
            #[repr($($repr)+)]
            struct Case { $($name: $ty),+ }
            assert_eq!(placement::<Case>(), (vec![$(offset_of!(Case, $name)),+], size_of::<Case>()));
            assert_eq!((Case::ALIGN, bytes_of(&read_back(&Case::default()))),
                (align_of::<Case>(), vec![0; Case::SIZE]));
        })+};
    }
    follows! {
        (C) { a: u8, b: f64, c: bool, d: [u16; 3] }
        (C, align(64)) { a: f32 }
        (C, packed) { a: u32, b: f64, c: [u8; 4] }
        (C, packed(4)) { a: u8, b: u64 }
        (transparent) { a: [f32; 3] }
    }
}

#[test]
fn nested_and_generic_structs_have_their_own_offsets_too() {
    #[derive(VertexObject)]
    #[layout(host, padded_for(Pair<u32>))]
    #[repr(C)]
    struct Pair<T> {
        #[layout(skip)]
        tag: T,
        #[layout(format = Unorm8x4)]
        color: [u8; 4],
        dots: [Dot; 2],
    }
    assert_eq!(
        placement::<Pair<[u64; 2]>>(),
        (vec![16, 20], size_of::<Pair<[u64; 2]>>())
    );
    assert_eq!(
        fetches(&Pair::<u32>::LAYOUT)[..3],
        [(0, 4, Unorm8x4), (1, 8, Float32x2), (2, 16, Float32x4)]
    );
    assert_eq!(
        (
            HeaderAndArray::<Dot, Dot>::ARRAY_OFFSET,
            HeaderAndArray::<Dot, Dot>::STRIDE
        ),
        (24, 24)
    );
}

#[test]
fn a_uniform_is_generated_with_its_vectors() {
    #[derive(BufferObject)]
    #[layout(host, uniform)]
    #[repr(C)]
    struct Camera {
        view: [[f32; 4]; 4],
        eye: [f32; 3],
        #[layout(padding)]
        _pad: u32,
    }
    let text = wgsl_struct::<Camera>().to_string();
    assert_eq!(
        text,
        "struct Camera {\n    view: mat4x4<f32>,\n    eye: vec3<f32>,\n}\n"
    );
    assert_eq!(
        Shader::parse_wgsl("a.wgsl", &text)
            .unwrap()
            .check_struct::<Camera>("Camera"),
        Ok(())
    );
    assert!(Camera::INFO.is_valid_uniform() && !Dot::INFO.is_valid_uniform());
}
