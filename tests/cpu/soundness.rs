//! Safe programs that try to mislead the derive or the engine. `scripts/test` also runs these under
//! memory checkers.
//!
//! Those that must not compile are in `tests/compile/soundness.rs`.

use std::marker::PhantomData;
use std::panic::{AssertUnwindSafe, catch_unwind};
use std::rc::Rc;

use vertex_layout::with::Adapter;
use vertex_layout::{
    BufferObject, Error, FieldType, extend_from_bytes, from_bytes, to_bytes, write_iter,
};

use crate::support::{read_back, words_of};

#[test]
fn a_raw_packed_attribute_is_packed() {
    #[derive(BufferObject, Clone, Copy, PartialEq, Debug)]
    #[repr(C, r#packed)]
    #[layout(std430)]
    struct Packed(u8, [u32; 3], #[layout(skip)] u64);

    assert_eq!(
        words_of::<u32>(&Packed(1, [2, 3, 4], 5)),
        [1, 0, 0, 0, 2, 3, 4, 0]
    );
    assert_eq!(read_back(&Packed(1, [2, 3, 4], 5)), Packed(1, [2, 3, 4], 0));
}

#[test]
fn an_enums_padding_is_not_copied() {
    #[derive(FieldType, Clone, Copy)]
    #[repr(r#u8, align(4))]
    enum Mode {
        On = 7,
    }
    #[derive(BufferObject)]
    #[layout(std430)]
    struct Modes([Mode; 2], u16);

    assert_eq!(*to_bytes(&[Modes([Mode::On; 2], 0x0101)]), [7, 7, 1, 1]);
}

#[test]
fn self_inside_an_arrays_length_keeps_its_meaning() {
    // Without its feature `full`, syn parses such a block only as a macro's tokens.
    macro_rules! block {
        ($block:block) => {
            $block
        };
    }
    #[derive(BufferObject, PartialEq, Debug)]
    struct Outer(
        [u32; block!({
            struct Inner;

            impl Inner {
                const LEN: usize = 5;
                const CHOSEN: usize = Self::LEN;
            }
            Inner::CHOSEN + Self::LEN / 100
        })],
    );

    impl Outer {
        const LEN: usize = 100;
    }

    assert_eq!(Outer::SIZE, 24);
    assert_eq!(
        read_back(&Outer([1, 2, 3, 4, 5, 6])),
        Outer([1, 2, 3, 4, 5, 6])
    );
}

#[test]
fn a_users_type_may_have_any_name() {
    #[derive(Default, PartialEq, Debug)]
    struct __K(Box<u32>);
    type __V = [u32; 2];
    type __S = u32;

    #[derive(BufferObject, PartialEq, Debug)]
    struct Named(
        __V,
        __S,
        #[layout(skip)] Option<Box<__K>>,
        #[layout(skip)] __K,
    );

    let named = Named([1, 2], 3, None, __K::default());
    assert_eq!(words_of::<u32>(&named), [1, 2, 3, 0]);
    assert_eq!(read_back(&named), named);
}

/// Owns memory, so it must never be copied from bytes as the `[u32; 2]` that it stands for is.
#[derive(PartialEq, Debug)]
struct Owner(Box<u32>);

impl FieldType for Owner {
    type Repr = [u32; 2];

    fn to_repr(&self) -> [u32; 2] {
        [*self.0; 2]
    }

    fn from_repr([number, _]: [u32; 2]) -> Option<Self> {
        Some(Self(Box::new(number)))
    }
}

trait Pick {
    type Type;
}

#[test]
#[expect(coherence_leak_check, reason = "the two impls are the point")]
fn an_elided_lifetime_in_a_functions_type_keeps_its_meaning() {
    struct Key<F>(F);

    impl Pick for Key<fn(&'static u8)> {
        type Type = [u32; 2];
    }
    impl Pick for Key<fn(&u8)> {
        type Type = Owner;
    }
    #[derive(BufferObject)]
    struct Picked<'a>(<Key<fn(&'_ u8)> as Pick>::Type, PhantomData<&'a ()>);

    assert_eq!(
        from_bytes::<Picked<'_>>(&[1; 8]).unwrap()[0].0,
        Owner(Box::new(0x0101_0101))
    );
}

#[test]
fn a_constant_may_have_the_name_of_a_type_parameter() {
    struct Key<const SIZE: usize>;

    impl Pick for Key<0> {
        type Type = [u32; 2];
    }
    impl Pick for Key<1> {
        type Type = Owner;
    }
    const T: u8 = 0;
    macro_rules! hidden {
        () => {
            <Key<{ size_of_val(&T) }> as Pick>::Type
        };
    }
    #[derive(BufferObject)]
    struct Picked<T>(hidden!(), PhantomData<T>);

    assert_eq!(
        from_bytes::<Picked<u8>>(&[1; 8]).unwrap()[0].0,
        Owner(Box::new(0x0101_0101))
    );
}

thread_local! {
    /// Each value that `Fragile` makes holds a clone, so the count shows a leak or a second drop.
    static ALIVE: Rc<()> = Rc::new(());
}

/// Panics on the number 13.
struct Fragile;

impl Adapter<(u32, Rc<()>)> for Fragile {
    type Repr = u32;

    fn to_repr(&(number, _): &(u32, Rc<()>)) -> u32 {
        assert!(number != 13);
        number
    }

    fn from_repr(number: u32) -> Option<(u32, Rc<()>)> {
        assert!(number != 13);
        Some((number, ALIVE.with(Rc::clone)))
    }
}

#[derive(BufferObject)]
struct Pair(
    #[layout(with = Fragile)] (u32, Rc<()>),
    #[layout(with = Fragile)] (u32, Rc<()>),
);

#[derive(BufferObject)]
struct Pairs(Pair, [Pair; 3], [Pair; 20]);

#[test]
fn an_adapter_that_panics_while_reading_leaves_nothing_behind() {
    let words = 2 * Pairs::SIZE / 4;
    let mut values = from_bytes::<Pairs>(&[0; Pairs::SIZE]).unwrap();
    for unlucky in 0..words {
        let input: Vec<u32> = (0..words)
            .map(|word| if word == unlucky { 13 } else { 1 })
            .collect();
        let read =
            AssertUnwindSafe(|| extend_from_bytes(&mut values, bytemuck::cast_slice(&input)));
        assert!(catch_unwind(read).is_err());
        assert_eq!(
            (values.len(), ALIVE.with(Rc::strong_count)),
            (1, 1 + words / 2)
        );
    }
}

#[test]
fn an_adapter_that_panics_while_writing_exposes_nothing() {
    let pairs = [1, 13].map(|number| Pair((1, Rc::new(())), (number, Rc::new(()))));
    assert!(catch_unwind(AssertUnwindSafe(|| to_bytes(&pairs))).is_err());

    let mut out = [0xee; 16];
    assert!(catch_unwind(AssertUnwindSafe(|| write_iter(&pairs, &mut out))).is_err());
    assert_eq!(out, [0; 16]);
}

#[test]
fn an_iterator_cannot_lie_its_way_past_the_output() {
    #[derive(BufferObject, Clone)]
    struct Point([f32; 3]);

    /// It never ends, and claims this length.
    struct Liar(usize);

    impl Iterator for Liar {
        type Item = Point;

        fn next(&mut self) -> Option<Point> {
            Some(Point([1.0; 3]))
        }
    }

    impl ExactSizeIterator for Liar {
        fn len(&self) -> usize {
            self.0
        }
    }

    let mut out = vec![0xee; 32];
    assert!(matches!(
        write_iter(Liar(usize::MAX), &mut out),
        Err(Error::Overflow { .. })
    ));
    assert!(matches!(
        write_iter(Liar(3), &mut out),
        Err(Error::OutputTooShort { .. })
    ));
    assert!(matches!(
        write_iter(Liar(1), &mut out),
        Err(Error::WrongLength { promised: 1, .. })
    ));
    assert_eq!(out, [[0; 16], [0xee; 16]].concat());
}
