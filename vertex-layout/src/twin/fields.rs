//! From a field's layout, which is a constant, to its type in the twin.
//!
//! The twin's field has the arrays that the user's field has, around a different core. Padding
//! inside an array only ever follows a scalar or a vector, so it is spelled as extra lanes:
//! `[[f32; 3]; 3]` becomes `[[f32; 4]; 3]`. The plan names the core with two numbers, and
//! [`TwinField`] turns those into a type.

use core::marker::PhantomData;

use bytemuck::Pod;

use crate::layout::{Form, Kind, Plan, Scalar, Type};
use crate::{GpuData, HasTwin, f16};

/// The type in the twin of a field of type `T`.
pub type TwinField<T, const CODE: u8, const LANES: usize> = <Core<CODE, LANES> as Replace<T>>::Field;

/// A type's nest of arrays, with every stand-in type resolved: `[[One<f32>; 3]; 3]`.
pub trait Nest {
    /// What the arrays hold.
    type Innermost;
    /// The nest with `G` for each innermost value.
    type Each<G: Pod>: Pod;
    /// The nest with `G` for each innermost array.
    type Rows<G: Pod>: Pod;
    /// `Rows<G>` of `[Self; N]`.
    type RowsOfArray<G: Pod, const N: usize>: Pod;
}

/// The end of a [`Nest`].
pub struct One<T>(PhantomData<T>);

impl<T> Nest for One<T> {
    type Innermost = T;
    type Each<G: Pod> = G;
    type Rows<G: Pod> = G;
    type RowsOfArray<G: Pod, const N: usize> = G;
}

impl<T: Nest, const LEN: usize> Nest for [T; LEN] {
    type Innermost = T::Innermost;
    type Each<G: Pod> = [T::Each<G>; LEN];
    type Rows<G: Pod> = T::RowsOfArray<G, LEN>;
    type RowsOfArray<G: Pod, const N: usize> = [Self::Rows<G>; N];
}

pub struct Core<const CODE: u8, const LANES: usize>;

pub trait Replace<T> {
    type Field: Pod;
}

const STRUCT: u8 = u8::MAX;

/// `rows`: a vector is replaced, not a scalar. `wide`: by an array of `scalar`, not by one.
const fn code(scalar: Scalar, rows: bool, wide: bool) -> u8 {
    (scalar as u8) << 2 | (rows as u8) << 1 | wide as u8
}

macro_rules! cores {
    ($($number:ident $scalar:ident,)+) => {$(
        cores!(@impl $scalar false false: Each<$number>);
        cores!(@impl $scalar false true: Each<[$number; LANES]>);
        cores!(@impl $scalar true false: Rows<$number>);
        cores!(@impl $scalar true true: Rows<[$number; LANES]>);
    )+};
    (@impl $scalar:ident $rows:literal $wide:literal: $level:ident<$core:ty>) => {
        impl<T: GpuData, const LANES: usize> Replace<T> for Core<{ code(Scalar::$scalar, $rows, $wide) }, LANES> {
            type Field = <T::__Nest as Nest>::$level<$core>;
        }
    };
}

cores! {
    i8 I8, u8 U8, i16 I16, u16 U16, i32 I32, u32 U32, i64 I64, u64 U64, f16 F16, f32 F32, f64 F64,
}

impl<T: GpuData<__Nest: Nest<Innermost: HasTwin>>, const LANES: usize> Replace<T> for Core<STRUCT, LANES> {
    type Field = <T::__Nest as Nest>::Each<<<T::__Nest as Nest>::Innermost as HasTwin>::Twin>;
}

impl Type {
    /// The code and the lanes of this type's core. `room` is its stride, inside an array.
    const fn core(&self, room: Option<usize>) -> (u8, usize) {
        match self.form() {
            Form::Sequence { element, stride, .. } => element.core(Some(stride)),
            Form::Struct(info) if info.has_twin => (STRUCT, 0),
            Form::Struct(info) => (code(Scalar::U8, false, true), info.size),
            Form::Leaf(leaf) => {
                let lanes = match room {
                    Some(stride) => stride / leaf.scalar.size(),
                    None => leaf.lanes,
                };
                (code(leaf.scalar, matches!(self.kind, Kind::Vector { .. }), lanes > 1), lanes)
            }
        }
    }

    /// The size of the twin's field. Metal's fourth lane is left to the padding that follows it.
    const fn twin_size(&self) -> usize {
        match self.form() {
            Form::Leaf(leaf) => leaf.size(),
            _ => self.extent().size,
        }
    }
}

impl Plan {
    const fn twin_core(&self, slot: usize) -> (u8, usize) {
        match self.slot(slot) {
            Some(field) => field.ty.core(None),
            None => (code(Scalar::U8, false, true), 0),
        }
    }

    /// The `CODE` for [`TwinField`].
    pub const fn twin_code(&self, slot: usize) -> u8 {
        self.twin_core(slot).0
    }

    /// The `LANES` for [`TwinField`].
    pub const fn twin_lanes(&self, slot: usize) -> usize {
        self.twin_core(slot).1
    }

    /// The bytes of padding after the twin's field.
    pub const fn twin_padding(&self, slot: usize) -> usize {
        match self.slot(slot) {
            Some(field) => field.size + field.padding - field.ty.twin_size(),
            None => 0,
        }
    }
}

/// The type of a generic struct's field, so that a twin can name it for one set of arguments.
pub trait FieldAt<const SLOT: usize> {
    /// The field's type.
    type Type;
}

/// Two values with no gap between them, so that its size is the sum of theirs.
#[repr(C, packed)]
pub struct Join<A, B>(pub A, pub B);

/// Proves that a twin has no byte outside its fields, which is what makes it `Pod`. The function is
/// never called: its return type joins all the fields but the padding.
pub const fn assert_gapless<Twin, Fields>(plan: &'static Plan, _: fn(&Twin) -> Fields) {
    let info = plan.info();
    let (mut size, mut fields) = (size_of::<Fields>(), info.fields);
    while let [field, rest @ ..] = fields {
        size += plan.twin_padding(field.slot);
        fields = rest;
    }
    assert!(
        size == size_of::<Twin>() && size == info.size,
        "the padded twin does not have the planned size; this is a bug in vertex-layout"
    );
}
