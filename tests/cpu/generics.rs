//! Structs whose layout depends on a parameter.

use std::marker::PhantomData;

use vertex_layout::{BufferObject, GpuData, VertexObject, f16};
use wgpu::VertexFormat::*;

use crate::support::{fetches, placement, read_back, words_of};

#[derive(BufferObject, Clone, Copy, Debug, PartialEq)]
struct Light([f32; 3]);

#[derive(BufferObject, Debug, PartialEq)]
#[layout(uniform, padded_for(Lights<1>, Lights<2>))]
struct Lights<const N: usize> {
    count: u32,
    lights: [Light; N],
}

#[derive(VertexObject, Debug, PartialEq)]
#[layout(std430)]
struct Point<T> {
    id: u8,
    at: [T; 3],
}

#[test]
fn any_arguments_have_a_layout() {
    assert_eq!(placement::<Lights<100>>(), (vec![0, 16], 1616));
    assert_eq!(
        fetches(&Point::<f16>::LAYOUT),
        [(0, 0, Uint8), (1, 8, Float16x4)]
    );
    assert_eq!(
        fetches(&Point::<i32>::LAYOUT),
        [(0, 0, Uint8), (1, 16, Sint32x3)]
    );
}

#[test]
fn any_arguments_are_written_and_read() {
    let point = Point {
        id: 1,
        at: [2_u32, 3, 4],
    };
    assert_eq!(words_of::<u32>(&point), [1, 0, 0, 0, 2, 3, 4, 0]);
    assert_eq!(read_back(&point), point);
}

#[test]
fn listed_arguments_have_a_twin() {
    let twin: LightsPadded<2> = Lights {
        count: 2,
        lights: [Light([1.0; 3]), Light([2.0; 3])],
    }
    .to_padded();
    assert_eq!((twin.count, twin.lights[1]._0), (2, [2.0; 3]));
    assert_eq!(
        (size_of::<LightsPadded<1>>(), size_of::<LightsPadded<2>>()),
        (32, 48)
    );
}

#[test]
fn a_generic_struct_nests_with_or_without_a_twin() {
    #[derive(BufferObject, Debug, PartialEq)]
    #[layout(std430)]
    struct Twinless(u32, Point<u32>);
    #[derive(BufferObject)]
    struct Scene(Lights<1>);

    let value = Twinless(
        9,
        Point {
            id: 1,
            at: [2, 3, 4],
        },
    );
    assert_eq!(
        bytemuck::cast::<_, [u32; 12]>(value.to_padded()),
        [9, 0, 0, 0, 1, 0, 0, 0, 2, 3, 4, 0]
    );
    assert_eq!(
        Scene(Lights {
            count: 1,
            lights: [Light([0.0; 3])]
        })
        .to_padded()
        ._0
        .count,
        1
    );
}

#[test]
fn bounds_defaults_and_lifetimes_carry_over() {
    #[derive(BufferObject)]
    #[layout(padded_for(Tagged<'static, u32>))]
    struct Tagged<'a, T: GpuData + Copy = f32, const N: usize = 5>
    where
        T: Default,
    {
        values: [T; N],
        #[layout(skip)]
        _tag: &'a str,
    }
    assert_eq!(
        Tagged {
            values: [7_u32; 5],
            _tag: "seven"
        }
        .to_padded()
        .values,
        [7; 5]
    );
    assert_eq!(<Tagged<'_>>::SIZE, 20);
}

#[test]
fn a_parameter_may_appear_only_in_an_option() {
    #[derive(VertexObject)]
    #[layout(packed, align = ALIGN, location = FIRST, padded_for(Spaced<u64, 32, 3>))]
    struct Spaced<T, const ALIGN: usize, const FIRST: u32>(
        #[layout(size = size_of::<T>())] f32,
        u32,
        PhantomData<T>,
    );

    assert_eq!(
        fetches(&Spaced::<[u8; 12], 4, 5>::LAYOUT),
        [(5, 0, Float32), (6, 12, Uint32)]
    );
    assert_eq!(size_of::<SpacedPadded<u64, 32, 3>>(), 32);
}

#[test]
fn structs_that_borrow_nest() {
    #[derive(BufferObject, Clone, Copy, Debug, PartialEq)]
    struct Named<'a>(u32, #[layout(skip)] &'a str);
    #[derive(BufferObject, Debug, PartialEq)]
    struct Two<'a, 'b>(Named<'a>, [Named<'b>; 2], Named<'b>);
    #[derive(BufferObject)]
    struct Tagged<'a, T>(T, #[layout(skip)] &'a str);
    #[derive(BufferObject)]
    struct Both<'a, 'b, T>(Tagged<'a, T>, Tagged<'b, T>);

    let local = String::new();
    let two = Two(Named(1, &local), [Named(2, &local); 2], Named(3, ""));
    assert_eq!((two.to_padded()._1[1]._0, &read_back(&two)), (2, &two));
    let both = read_back(&Both(Tagged(4_u32, &local), Tagged(5, &local)));
    assert_eq!((words_of::<u32>(&both), both.0.1), (vec![4, 5], ""));
}
