//! Places in a layout, as types.
//!
//! Reading and writing code is generic over its site, so every offset and every choice of
//! conversion is a constant, even in a debug build and even for a generic struct.

use core::marker::PhantomData;

use super::formats::Conversion;
use crate::layout::{Composition, GpuType, SMALL, TypeKind};

/// A place for a value.
pub trait Site {
    /// The type there, with its rule and options.
    const TYPE: GpuType;
    /// Its size under the rule.
    const SIZE: usize = Self::TYPE.extent().size;
    /// The distance to the next one, where there are many.
    const ROOM: usize = Self::SIZE;
    /// Whether many of them are handled at once. rustc evaluates the constants of a dead branch too, so
    /// this keeps it from working out runs for the components of every vector.
    const COMES_IN_BULK: bool = true;
    /// The distance between its elements or components.
    const STRIDE: usize = parts(&Self::TYPE).1;
    /// How its floats are converted, if it is a scalar or a vector and they are.
    const CONVERSION: Option<Conversion> = Conversion::of(&Self::TYPE);
}

/// The type and stride of the things that a Rust array at this site holds.
const fn parts(ty: &GpuType) -> (GpuType, usize) {
    match ty.composition() {
        Composition::Array { element, stride, .. } => (element, stride),
        Composition::Vector(vector) => (GpuType::new(TypeKind::Scalar(vector.host), ty.rule), vector.scalar.size()),
        Composition::Struct(info) => (*ty, info.size),
    }
}

/// An element or a component of what is at `S`.
pub(crate) struct Element<S>(PhantomData<S>);

impl<S: Site> Site for Element<S> {
    const TYPE: GpuType = parts(&S::TYPE).0;
    const ROOM: usize = S::STRIDE;
    const COMES_IN_BULK: bool = S::SIZE > SMALL;
}
