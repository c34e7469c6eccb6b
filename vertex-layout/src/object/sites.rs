//! The sites of a struct and of its fields.

use core::marker::PhantomData;

use super::BufferObject;
use crate::layout::{Kind, Rule, Type};
use crate::value::Site;

/// A whole `T`.
pub(crate) struct Root<T>(PhantomData<T>);

impl<T: BufferObject> Site for Root<T> {
    const TYPE: Type = T::INFO.as_type();
}

/// A field of a `T`, by its slot.
pub struct Member<T, Slot>(PhantomData<(T, Slot)>);

impl<T: BufferObject, Slot: Number> Site for Member<T, Slot> {
    const TYPE: Type = match T::__PLAN.slot(Slot::VALUE) {
        Some(field) => field.ty,
        None => Type::new(Kind::Marker, Rule::Packed),
    };
    const OFFSET: usize = match T::__PLAN.slot(Slot::VALUE) {
        Some(field) => field.offset,
        None => 0,
    };
}

/// A number as a type: 42 is `(D4, D2)`. As a const argument each would be one more constant for
/// rustc to check in the user's crate.
pub trait Number {
    const VALUE: usize;
}

impl<Tens: Number, Units: Number> Number for (Tens, Units) {
    const VALUE: usize = Tens::VALUE * 10 + Units::VALUE;
}

/// The digits of a `Number`.
pub(crate) mod digits {
    macro_rules! digits {
        ($($name:ident $value:literal)+) => {$(
            /// A digit.
            pub struct $name;

            impl super::Number for $name {
                const VALUE: usize = $value;
            }
        )+};
    }
    digits!(D0 0 D1 1 D2 2 D3 3 D4 4 D5 5 D6 6 D7 7 D8 8 D9 9);
}
