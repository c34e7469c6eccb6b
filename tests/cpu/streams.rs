//! Iterators, bare slices, run-time strides and immediates.

use std::cell::Cell;
use std::panic::{AssertUnwindSafe, catch_unwind};

use bytemuck::cast_slice;
use glam::{Mat3, Vec3};
use vertex_layout::{
    BufferObject, Error, FieldType, HeaderAndArray, StorageArray, TightArray, VertexObject, f16,
    from_strided_bytes, immediates, to_bytes, write_iter,
};

#[derive(VertexObject, Clone, Copy, Debug, PartialEq)]
struct Sprite {
    position: [f32; 3],
    #[layout(format = Unorm8x4)]
    tint: [f32; 4],
    id: u16,
}

fn sprite(id: u16) -> Sprite {
    Sprite {
        position: [id.into(), 1.0, 2.0],
        tint: [f32::from(id) / 100.0, 0.2, 0.0, 1.0],
        id,
    }
}

/// `values`, with a `len` that need not be true.
struct Promising<I>(usize, I);

impl<I: Iterator> Iterator for Promising<I> {
    type Item = I::Item;

    fn next(&mut self) -> Option<I::Item> {
        self.1.next()
    }

    fn size_hint(&self) -> (usize, Option<usize>) {
        (self.0, Some(self.0))
    }
}

impl<I: Iterator> ExactSizeIterator for Promising<I> {}

#[test]
fn every_kind_of_input_gives_the_bytes_of_a_slice() {
    type Writer<'a> = &'a dyn Fn(&mut Vec<u8>) -> Result<usize, Error>;

    for count in [0, 1, 31, 32, 33, 100] {
        let sprites: Vec<Sprite> = (0..count).map(sprite).collect();
        let expected = [&to_bytes(&sprites)[..], &[0xee]].concat();
        let writers: &[Writer<'_>] = &[
            &|out| write_iter((0..count).map(sprite), out),
            &|out| write_iter(sprites.iter(), &mut out[..]),
            &|out| write_iter(&sprites, out),
            &|out| write_iter(&sprites[..], wgpu::WriteOnly::from_mut(&mut out[..])),
            #[cfg(feature = "older-wgpu")]
            &|out| write_iter(sprites.clone(), wgpu_30::WriteOnly::from_mut(&mut out[..])),
        ];
        for write in writers {
            let mut out = vec![0xee; expected.len()];
            assert_eq!(
                (write(&mut out), out),
                (Ok(expected.len() - 1), expected.clone())
            );
        }
    }
}

#[test]
fn large_values_come_from_an_iterator_too() {
    #[derive(BufferObject)]
    struct Large([u32; 1 << 14]);

    let mut out = vec![0_u32; 2 << 14];
    write_iter(
        (1..3).map(|n| Large([n; 1 << 14])),
        bytemuck::cast_slice_mut::<_, u8>(&mut out),
    )
    .unwrap();
    assert_eq!(out, [[1; 1 << 14], [2; 1 << 14]].concat());
}

#[test]
fn a_short_output_is_left_untouched() {
    let mut out = [0xee; 95];
    let error = write_iter((0..3).map(sprite), &mut out).unwrap_err();
    assert_eq!(
        (&*error.to_string(), out),
        (
            "the values take 96 bytes, but the output has only 95",
            [0xee; 95]
        )
    );
    assert!(matches!(
        write_iter(Promising(usize::MAX, (0..3).map(sprite)), &mut out),
        Err(Error::Overflow { .. })
    ));
}

#[test]
fn an_iterator_of_the_wrong_length_leaves_zeros() {
    let sprites: Vec<Sprite> = (0..60).map(sprite).collect();
    for (given, ending) in [
        (0, "ended after 0"),
        (40, "ended after 40"),
        (51, "gave more values"),
    ] {
        let mut owned = [0xee; 1601];
        let mut borrowed = [0xee; 1601];
        let error =
            write_iter(Promising(50, sprites[..given].iter().copied()), &mut owned).unwrap_err();
        assert_eq!(
            error.to_string(),
            format!("the iterator's `len` was 50, but it {ending}")
        );
        assert_eq!(
            write_iter(Promising(50, sprites[..given].iter()), &mut borrowed),
            Err(error)
        );
        assert!(owned == borrowed && owned[..1600] == [0; 1600] && owned[1600] == 0xee);
    }
    assert!(write_iter(Promising(1, std::iter::repeat(sprite(1))), &mut [0; 32]).is_err());
}

#[test]
fn an_iterator_that_panics_leaves_zeros_and_each_value_is_dropped_once() {
    struct Counted<'a>(&'a Cell<u32>);

    impl Drop for Counted<'_> {
        fn drop(&mut self) {
            self.0.set(self.0.get() + 1);
        }
    }

    #[derive(BufferObject)]
    struct Owner<'a>(
        #[layout(format = Unorm16x2)] [f32; 2],
        #[layout(skip)] Counted<'a>,
    );

    let drops = Cell::new(0);
    let mut out = [0xee; 200];
    let owners = (0..50).map(|n| {
        if n < 40 {
            Owner([1.0; 2], Counted(&drops))
        } else {
            panic!("on purpose")
        }
    });
    assert!(catch_unwind(AssertUnwindSafe(|| write_iter(owners, &mut out))).is_err());
    assert_eq!((drops.get(), out), (40, [0; 200]));
}

#[test]
fn a_tight_array_has_no_padding() {
    let floats: [f32; 18] = std::array::from_fn(|index| index as f32);
    let points = floats.chunks(3).map(Vec3::from_slice);
    let bases = floats.chunks(9).map(Mat3::from_cols_slice);
    assert_eq!(
        TightArray::to_bytes(&points.collect::<Vec<_>>()).unwrap(),
        cast_slice(&floats)
    );
    assert_eq!(
        TightArray::<Mat3>::from_bytes(cast_slice(&floats)).unwrap(),
        bases.collect::<Vec<_>>()
    );
    assert_eq!(
        TightArray::to_bytes(&[1_u16, 2, 3]).unwrap(),
        cast_slice(&[1_u16, 2, 3])
    );
    assert_eq!(
        (
            TightArray::<[u16; 3]>::STRIDE,
            TightArray::<[[f16; 3]; 3]>::STRIDE
        ),
        (6, 18)
    );
}

#[test]
fn a_storage_array_has_the_strides_of_wgsl() {
    let points = [Vec3::new(1.0, 2.0, 3.0), Vec3::new(4.0, 5.0, 6.0)];
    let bytes = StorageArray::to_bytes(&points).unwrap();
    assert_eq!(
        bytes,
        cast_slice(&[1.0_f32, 2.0, 3.0, 0.0, 4.0, 5.0, 6.0, 0.0])
    );
    assert_eq!(StorageArray::<Vec3>::from_bytes(&bytes).unwrap(), points);
    assert_eq!(
        [
            StorageArray::<Mat3>::STRIDE,
            StorageArray::<glam::Mat2>::STRIDE,
            StorageArray::<bool>::STRIDE
        ],
        [48, 16, 4]
    );
}

#[test]
fn the_gap_after_the_last_element_may_be_missing() {
    let bytes: &[u8] = cast_slice(&[1.0_f32, 2.0, 9.0, 3.0, 4.0, 9.0]);
    let read = |len, stride| TightArray::<[f32; 2]>::from_strided_bytes(&bytes[..len], stride);
    for len in 20..=24 {
        assert_eq!(read(len, 12).unwrap(), [[1.0, 2.0], [3.0, 4.0]]);
    }
    assert_eq!(
        (
            read(0, 12).unwrap().len(),
            read(8, usize::MAX).unwrap().len()
        ),
        (0, 1)
    );
    assert!(matches!(
        read(19, 12),
        Err(Error::PartialElement {
            offset: 12,
            remainder: 7,
            stride: 8,
            ..
        })
    ));
    assert_eq!(
        read(24, 4).unwrap_err().to_string(),
        "the stride is 4 bytes, but an element takes 8"
    );
    assert!(matches!(read(24, 0), Err(Error::StrideTooSmall { .. })));
}

#[test]
fn a_bad_value_at_a_stride_says_where() {
    #[derive(FieldType, Clone, Copy, Debug, PartialEq)]
    #[repr(u32)]
    enum Kind {
        Lamp = 1,
    }
    #[derive(BufferObject, Debug, PartialEq)]
    struct Light(u32, Kind);

    let read = |words: &[u32]| from_strided_bytes::<Light>(cast_slice(words), 12);
    assert_eq!(
        read(&[5, 1, 9, 6, 1]).unwrap(),
        [Light(5, Kind::Lamp), Light(6, Kind::Lamp)]
    );
    for words in [&[5, 1, 9, 6, 2][..], &[5, 1, 9, 6, 2, 9]] {
        assert!(matches!(
            read(words),
            Err(Error::InvalidValue {
                element: Some(1),
                offset: 16,
                ..
            })
        ));
    }
}

#[test]
fn binding_bytes_are_whole_words_with_room_for_one_element() {
    #[derive(BufferObject)]
    struct Header {
        tint: [f32; 4],
        count: u32,
    }
    type Block = HeaderAndArray<Header, u32>;

    let header = &Header {
        tint: [1.0; 4],
        count: 7,
    };
    for (count, plain, bound) in [
        (0, 20, 32),
        (1, 24, 32),
        (2, 28, 32),
        (3, 32, 32),
        (4, 36, 36),
    ] {
        let mut expected = Block::to_bytes(header, &vec![9; count]).unwrap();
        assert_eq!(expected.len(), plain);
        expected.resize(bound, 0);
        assert_eq!(
            Block::to_binding_bytes(header, &vec![9; count]).unwrap(),
            expected
        );
    }
    assert_eq!(
        HeaderAndArray::to_binding_bytes(header, &[f16::ONE; 7])
            .unwrap()
            .len(),
        36
    );
}

#[test]
fn immediates_are_whole_words() {
    #[derive(BufferObject)]
    struct Halves([f16; 5]);

    assert_eq!(*immediates(&sprite(3)), *to_bytes(&[sprite(3)]));
    assert_eq!(
        &*immediates(&Halves([f16::ONE; 5])),
        cast_slice::<u16, u8>(&[0x3c00, 0x3c00, 0x3c00, 0x3c00, 0x3c00, 0])
    );
}

/// A user's `#[derive(Clone, Debug)]` on a type that is generic over a buffer's contents needs
/// these.
#[test]
fn the_types_that_name_a_layout_have_the_standard_traits() {
    fn is_empty<T: Clone + std::fmt::Debug + Eq + std::hash::Hash + Send + Sync>() -> bool {
        size_of::<T>() == 0
    }
    struct Bare;

    assert!(is_empty::<TightArray<Bare>>() && is_empty::<StorageArray<Bare>>());
    assert!(is_empty::<vertex_layout::HeaderAndArray<Bare, Bare>>());
}
