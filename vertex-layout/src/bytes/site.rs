//! Places in a layout, as types.
//!
//! Reading and writing code is generic over its site, so every offset and every choice of
//! conversion is a constant, even in a debug build and even for a generic struct.

use core::marker::PhantomData;

use crate::BufferObject;
use crate::convert::Conversion;
use crate::layout::{Form, Kind, Rule, Type};

/// A place for a value.
pub trait Site {
    /// The type there, with its rule and options.
    const TYPE: Type;
    /// Bytes from the start of whatever holds it.
    const OFFSET: usize = 0;
    /// Its size under the rule.
    const SIZE: usize = Self::TYPE.extent().size;
    /// The distance between its elements or lanes.
    const STRIDE: usize = parts(&Self::TYPE).1;
    /// How its floats are converted, if it is a scalar or a vector and they are.
    const CONVERSION: Option<Conversion> = Conversion::of(&Self::TYPE);
}

/// The type and stride of the things that a Rust array at this site holds.
const fn parts(ty: &Type) -> (Type, usize) {
    match ty.form() {
        Form::Sequence { element, stride, .. } => (element, stride),
        Form::Leaf(leaf) => (Type::new(Kind::Scalar(leaf.host), ty.rule), leaf.scalar.size()),
        Form::Struct(info) => (*ty, info.size),
    }
}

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

/// An element or a lane of what is at `S`.
pub(crate) struct Element<S>(PhantomData<S>);

impl<S: Site> Site for Element<S> {
    const TYPE: Type = parts(&S::TYPE).0;
}
