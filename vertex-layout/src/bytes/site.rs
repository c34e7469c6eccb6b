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

/// Field number `SLOT` of a `T`.
pub struct Member<T, const SLOT: usize>(PhantomData<T>);

impl<T: BufferObject, const SLOT: usize> Site for Member<T, SLOT> {
    const TYPE: Type = match T::__PLAN.slot(SLOT) {
        Some(field) => field.ty,
        None => Type::new(Kind::Marker, Rule::Packed),
    };
    const OFFSET: usize = match T::__PLAN.slot(SLOT) {
        Some(field) => field.offset,
        None => 0,
    };
}

/// An element or a lane of what is at `S`.
pub(crate) struct Element<S>(PhantomData<S>);

impl<S: Site> Site for Element<S> {
    const TYPE: Type = parts(&S::TYPE).0;
}
