//! The ways that bytes are copied, which differ between a debug and an optimised build, by the size
//! of a struct, and between the first elements of a slice and its last.

#[path = "../../benches/peers/shapes.rs"]
mod shapes;

use std::array::from_fn;

use shapes::*;
use vertex_layout::{BufferObject, FieldType, Readable, from_bytes, to_bytes, write_bytes};

use crate::support::{read_back, words, words_of};

/// Into old data at an odd address.
fn written<T: BufferObject>(values: &[T]) -> Vec<u8> {
    let mut out = vec![0xee; values.len() * T::SIZE + 2];
    write_bytes(values, &mut out[1..]).unwrap();
    assert_eq!((out.remove(0), out.pop()), (0xee, Some(0xee)));
    assert!(*to_bytes(values) == out);
    out
}

fn assert_like_encase<T>(name: &str)
where
    T: Readable
        + PartialEq
        + encase::ShaderType
        + encase::ShaderSize
        + encase::internal::WriteInto
        + encase::internal::CreateFrom,
{
    let mut rng = fastrand::Rng::with_seed(15);
    for count in 1..20 {
        let floats: Vec<f32> = (0..count * T::SIZE / 4).map(|_| rng.f32()).collect();
        let dirty: &[u8] = bytemuck::cast_slice(&floats);
        let values: Vec<T> = encase::StorageBuffer::new(dirty).create().unwrap();
        assert!(
            from_bytes::<T>(dirty).unwrap() == values,
            "reading {count} of {name}"
        );

        let mut theirs = encase::StorageBuffer::new(Vec::<u8>::new());
        theirs.write(&values).unwrap();
        assert!(
            written(&values) == theirs.into_inner(),
            "writing {count} of {name}"
        );
    }
}

#[test]
fn every_benchmark_shape_has_the_bytes_of_encase_at_every_count() {
    macro_rules! each {
        ($($name:literal $ty:ident,)+) => { $(assert_like_encase::<$ty>($name);)+ };
    }
    for_each_shape!(each);
}

#[test]
fn packed_gives_an_array_of_arrays_the_bytes_of_encase() {
    #[derive(BufferObject, encase::ShaderType, PartialEq)]
    struct Corners {
        count: u32,
        #[layout(packed)]
        points: [[f32; 3]; 8],
        #[layout(packed)]
        grid: [[f32; 2]; 3],
    }
    assert_eq!(Corners::FIELDS[1].size, 96);
    assert_like_encase::<Corners>("corners");
}

#[test]
fn runs_that_split_words_are_copied_exactly() {
    #[derive(BufferObject, Debug, PartialEq, Clone)]
    #[layout(std430)]
    struct Narrow(u8, [u16; 3], u8, u32);

    let values = vec![Narrow(1, [2, 3, 4], 5, 6); 9];
    assert_eq!(
        words::<u16>(&written(&values)),
        [1, 0, 0, 0, 2, 3, 4, 5, 6, 0, 0, 0].repeat(9)
    );
    assert_eq!(from_bytes::<Narrow>(&written(&values)).unwrap(), values);
}

#[test]
fn a_large_struct_zeroes_every_gap_between_its_pieces() {
    struct Ones;

    impl FieldType for Ones {
        type Repr = [u32; 70];
        fn to_repr(&self) -> [u32; 70] {
            [1; 70]
        }
        fn from_repr(_: [u32; 70]) -> Option<Self> {
            Some(Self)
        }
    }
    #[derive(BufferObject)]
    #[layout(align = 2048)]
    struct Large(
        #[layout(padding)] u32,
        std::marker::PhantomData<u8>,
        #[layout(align = 32, size = 320)] Ones,
        [[u32; 3]; 20],
        #[layout(size = 400)] bool,
        [glam::UVec3; 17],
    );
    let large = || {
        Large(
            2,
            std::marker::PhantomData,
            Ones,
            [[3; 3]; 20],
            true,
            [glam::UVec3::splat(4); 17],
        )
    };
    let pieces = [
        &[2][..],
        &[0; 7],
        &[1; 70],
        &[0; 10],
        &[3, 3, 3, 0].repeat(20),
        &[1],
        &[0; 99],
        &[4, 4, 4, 0].repeat(17),
    ];
    let mut expected = pieces.concat();
    expected.resize(512, 0);
    assert_eq!(
        words::<u32>(&written(&[large(), large()])),
        expected.repeat(2)
    );
    assert_eq!(
        words::<u32>(bytemuck::bytes_of(&large().to_padded())),
        expected
    );
}

#[test]
fn a_large_scalar_array_leaves_its_last_padding_to_the_next_field() {
    #[derive(BufferObject, Debug, PartialEq)]
    #[layout(scalar)]
    struct Uneven(u64, u32);
    #[derive(BufferObject, Debug, PartialEq)]
    #[layout(scalar)]
    struct Outer([Uneven; 70], u32);

    let outer = Outer(from_fn(|_| Uneven(1, 2)), 3);
    assert_eq!(
        words_of::<u32>(&outer),
        [&[1, 0, 2, 0].repeat(69)[..], &[1, 0, 2, 3]].concat()
    );
    assert_eq!(read_back(&outer), outer);
}

#[test]
fn a_field_with_no_bytes_is_still_made_by_its_own_code() {
    struct Tag(Box<u32>);

    impl FieldType for Tag {
        type Repr = std::marker::PhantomData<()>;
        fn to_repr(&self) -> Self::Repr {
            std::marker::PhantomData
        }
        fn from_repr(_: Self::Repr) -> Option<Self> {
            Some(Self(Box::new(7)))
        }
    }
    #[derive(BufferObject)]
    struct Tagged(u32, Tag);

    assert!(
        from_bytes::<Tagged>(&[1; 64])
            .unwrap()
            .iter()
            .all(|tagged| *tagged.1.0 == 7)
    );
}
