//! `from_bytes`, `extend_from_bytes` and `iter_bytes`.

use std::sync::atomic::{AtomicUsize, Ordering::Relaxed};

use vertex_layout::{BufferObject, Error, FieldType, extend_from_bytes, from_bytes, iter_bytes};

#[derive(FieldType, Clone, Copy, Debug, PartialEq)]
#[repr(u32)]
enum Kind {
    Point = 1,
    Spot = 2,
}

#[derive(BufferObject, Clone, Debug, PartialEq)]
struct Light {
    on: bool,
    kind: Kind,
}

#[derive(BufferObject, Debug, PartialEq)]
struct Room {
    id: u32,
    lights: [Light; 2],
}

const POINT: Light = Light {
    on: true,
    kind: Kind::Point,
};
const SPOT: Light = Light {
    on: false,
    kind: Kind::Spot,
};

fn bytes(words: &[u32]) -> &[u8] {
    bytemuck::cast_slice(words)
}

#[test]
fn input_may_be_unaligned_and_its_padding_dirty() {
    #[derive(BufferObject, Debug, PartialEq)]
    struct Wide(u32, [u64; 2]);

    for shift in 0..8 {
        let input = [&vec![0; shift], bytes(&[1, !0, !0, !0, 2, 0, 3, 0])].concat();
        assert_eq!(from_bytes(&input[shift..]), Ok(vec![Wide(1, [2, 3])]));
    }
}

#[test]
fn anything_but_zero_is_true() {
    assert_eq!(from_bytes(bytes(&[256, 1, 0, 2])), Ok(vec![POINT, SPOT]));
}

#[test]
fn a_partial_element_is_an_error_that_says_where() {
    let error = from_bytes::<Light>(&[0; 19]).unwrap_err();
    assert!(matches!(
        error,
        Error::PartialElement {
            offset: 16,
            remainder: 3,
            stride: 8,
            ..
        }
    ));
    assert_eq!(iter_bytes::<Light>(&[0; 19]).unwrap_err(), error);
}

#[test]
fn an_unknown_discriminant_is_an_error_that_says_where() {
    let error = from_bytes::<Room>(bytes(&[0, 1, 1, 1, 2, 0, 1, 1, 1, 9])).unwrap_err();
    assert_eq!(
        error.to_string(),
        "`lights[1].kind` of element 1, at offset 36, holds 9, which is not a valid value of its type"
    );
    assert!(matches!(
        Light::from_padded(&LightPadded::default()),
        Err(Error::InvalidValue { offset: 4, .. })
    ));
}

#[test]
fn extending_appends_all_or_nothing() {
    let mut lights = vec![SPOT];
    assert!(matches!(
        extend_from_bytes(&mut lights, bytes(&[1, 1, 1, 9])),
        Err(Error::InvalidValue {
            element: Some(1),
            ..
        })
    ));
    extend_from_bytes(&mut lights, bytes(&[1, 1])).unwrap();
    assert_eq!(lights, [SPOT, POINT]);
}

#[test]
fn the_iterator_reads_only_what_it_is_asked_for() {
    let mut lights = iter_bytes::<Light>(bytes(&[1, 9, 1, 1, 1, 9, 0, 2])).unwrap();
    assert_eq!(
        (lights.len(), lights.nth(1), lights.next_back()),
        (4, Some(Ok(POINT)), Some(Ok(SPOT)))
    );
    assert!(matches!(
        lights.next(),
        Some(Err(Error::InvalidValue {
            element: Some(2),
            offset: 20,
            ..
        }))
    ));
    assert_eq!(lights.next(), None);
}

#[test]
fn a_failed_read_drops_each_value_that_it_made_once() {
    static DROPS: AtomicUsize = AtomicUsize::new(0);

    #[derive(Default)]
    struct Counted;

    impl Drop for Counted {
        fn drop(&mut self) {
            DROPS.fetch_add(1, Relaxed);
        }
    }

    #[derive(BufferObject)]
    struct Item(Kind, #[layout(skip)] Counted);
    #[derive(BufferObject)]
    struct Items([Item; 3]);

    assert!(from_bytes::<Items>(bytes(&[1, 1, 1, 1, 1, 9])).is_err());
    assert_eq!(DROPS.load(Relaxed), 5);
}

#[test]
fn a_value_of_several_parts_is_blamed_whole() {
    #[derive(Debug)]
    struct Sorted([u32; 5]);

    impl FieldType for Sorted {
        type Repr = [u32; 5];
        fn to_repr(&self) -> [u32; 5] {
            self.0
        }
        fn from_repr(values: [u32; 5]) -> Option<Self> {
            values.is_sorted().then_some(Self(values))
        }
    }

    #[derive(BufferObject, Debug)]
    struct Steps {
        runs: [Sorted; 1],
    }
    assert_eq!(
        from_bytes::<Steps>(bytes(&[1, 2, 3, 9, 4]))
            .unwrap_err()
            .to_string(),
        "`runs[0]` of element 0, at offset 0, holds [1, 2, 3, 9, 4], which is not a valid value of its type"
    );
}
