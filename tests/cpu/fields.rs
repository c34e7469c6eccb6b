//! Skipped fields, markers, tuple structs, newtypes and enums.

use std::marker::PhantomData;

use vertex_layout::{BufferObject, FieldType, VertexObject};
use wgpu::VertexFormat::*;

use crate::support::{fetches, placement, read_back, words_of};

#[test]
fn a_skipped_field_takes_nothing_and_comes_back_as_its_default() {
    #[derive(VertexObject, Debug, PartialEq)]
    #[layout(packed)]
    struct Vertex<'a> {
        a: u32,
        #[layout(skip)]
        name: String,
        #[layout(skip)]
        label: &'a str,
        b: u32,
    }
    let vertex = Vertex {
        a: 1,
        name: "corner".into(),
        label: "top",
        b: 2,
    };
    assert_eq!(fetches(&Vertex::LAYOUT), [(0, 0, Uint32), (1, 4, Uint32)]);
    assert_eq!(words_of::<u32>(&vertex), [1, 2]);
    assert_eq!(
        read_back(&vertex),
        Vertex {
            a: 1,
            name: String::new(),
            label: "",
            b: 2
        }
    );
}

#[test]
fn a_skipped_field_without_a_default_can_still_be_written() {
    struct Handle;

    #[derive(BufferObject)]
    struct Sprite {
        #[layout(skip)]
        _texture: Handle,
        layer: u32,
    }
    assert_eq!(
        Sprite {
            _texture: Handle,
            layer: 3
        }
        .to_padded()
        .layer,
        3
    );
}

#[test]
fn phantom_data_takes_nothing_and_bounds_nothing() {
    #[derive(Debug, PartialEq)]
    struct World;

    #[derive(VertexObject, Debug, PartialEq)]
    #[layout(packed)]
    struct Point<Space> {
        first: PhantomData<String>,
        at: [f32; 2],
        space: PhantomData<Space>,
    }
    let point = Point::<World> {
        first: PhantomData,
        at: [1.0, 2.0],
        space: PhantomData,
    };
    assert_eq!(fetches(&Point::<World>::LAYOUT), [(0, 0, Float32x2)]);
    assert_eq!(PointPadded::from(&point).at, [1.0, 2.0]);
    assert_eq!(read_back(&point), point);
}

#[test]
fn a_tuple_structs_fields_are_named_by_index() {
    #[derive(VertexObject)]
    struct Pair(f32, #[layout(skip)] (), [u32; 2]);

    assert_eq!(
        Pair::FIELDS
            .iter()
            .map(|field| field.name)
            .collect::<Vec<_>>(),
        ["0", "2"]
    );
    assert_eq!(Pair(1.0, (), [2, 3]).to_padded()._2, [2, 3]);
}

#[test]
fn a_newtype_goes_as_what_it_holds() {
    #[derive(FieldType, Debug, PartialEq)]
    struct Metres(f32);
    #[derive(FieldType, Debug, PartialEq)]
    struct Color {
        rgba: glam::Vec4,
    }
    #[derive(VertexObject, Debug, PartialEq)]
    struct Vertex(Metres, #[layout(format = Unorm8x4)] Color);

    let vertex = Vertex(
        Metres(2.0),
        Color {
            rgba: glam::vec4(1.0, 0.0, 0.0, 1.0),
        },
    );
    assert_eq!(
        fetches(&Vertex::LAYOUT),
        [(0, 0, Float32), (1, 4, Unorm8x4)]
    );
    assert_eq!(
        (vertex.to_padded()._0, vertex.to_padded()._1),
        (2.0, [255, 0, 0, 255])
    );
    assert_eq!(read_back(&vertex), vertex);
}

#[test]
fn an_enum_goes_as_its_discriminant() {
    #[derive(FieldType, Debug, PartialEq)]
    #[repr(u8)]
    enum Face {
        Front = 3,
        Back,
    }
    #[derive(FieldType, Debug, PartialEq)]
    #[repr(i32)]
    enum Sign {
        Minus = -1,
        Plus = 1,
    }
    #[derive(VertexObject, Debug, PartialEq)]
    #[layout(packed)]
    struct Vertex(Face, Sign);

    assert_eq!(fetches(&Vertex::LAYOUT), [(0, 0, Uint8), (1, 4, Sint32)]);
    for (vertex, words) in [
        (Vertex(Face::Back, Sign::Minus), [4, -1]),
        (Vertex(Face::Front, Sign::Plus), [3, 1]),
    ] {
        assert_eq!(words_of::<i32>(&vertex), words);
        assert_eq!(read_back(&vertex), vertex);
    }
}

#[test]
fn standard_wrappers_go_as_their_number() {
    use std::cell::Cell;
    use std::num::{NonZeroU32, Wrapping};
    use std::sync::atomic::AtomicU32;

    #[derive(BufferObject, Debug)]
    struct Counters(
        Wrapping<u32>,
        Cell<u32>,
        AtomicU32,
        [Option<NonZeroU32>; 2],
        NonZeroU32,
    );

    let counters = Counters(
        Wrapping(2),
        3.into(),
        4.into(),
        [None, NonZeroU32::new(5)],
        NonZeroU32::MIN,
    );
    assert_eq!(words_of::<u32>(&counters), [2, 3, 4, 0, 5, 1]);
    assert_eq!(
        format!("{:?}", read_back(&counters)),
        format!("{counters:?}")
    );
    let zeros = vertex_layout::from_bytes::<Counters>(&[0; 24]);
    assert!(matches!(
        zeros,
        Err(vertex_layout::Error::InvalidValue { offset: 20, .. })
    ));
}

#[test]
fn a_users_type_is_placed_by_what_it_stands_for() {
    #[derive(Debug, PartialEq)]
    #[repr(align(64))]
    struct Angle(u128);

    impl FieldType for Angle {
        type Repr = f32;
        fn to_repr(&self) -> f32 {
            self.0 as f32
        }
        fn from_repr(degrees: f32) -> Option<Self> {
            Some(Self(degrees as u128))
        }
    }

    #[derive(BufferObject, Debug, PartialEq)]
    struct Turn(f32, Angle, [Angle; 2]);

    let turn = Turn(0.5, Angle(90), [Angle(1), Angle(2)]);
    assert_eq!(placement::<Turn>(), (vec![0, 4, 8], 16));
    assert_eq!(words_of::<f32>(&turn), [0.5, 90.0, 1.0, 2.0]);
    assert_eq!(read_back(&turn), turn);
}

#[test]
fn a_repr_packed_struct_is_read_without_unaligned_references() {
    #[derive(BufferObject)]
    #[layout(std430)]
    #[repr(C, packed)]
    struct Record(u8, u32);

    assert_eq!(words_of::<u32>(&Record(1, 2)), [1, 2]);
}
