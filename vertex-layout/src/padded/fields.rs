//! Gives each field of the padded twin its type.
//!
//! # The problem
//!
//! A field's type in the twin depends on its layout. `[f32; 8]` stays as it is under `std430`, but
//! under `std140` each element takes 16 bytes, and with `format = Unorm8` it holds `u8`s. The
//! derive sees only tokens, which may be an alias, so it cannot write that type down. A `const fn`
//! can work it out, but returns a value and not a type. And stable Rust cannot compute an array's
//! length from a generic parameter, so no single impl can make a `[T; stride / size]`.
//!
//! # The trick
//!
//! The twin's field has the same arrays as the user's, and only the innermost type differs. That is
//! a scalar, a short array of scalars, or another twin, because padding inside an array can be
//! spelled as extra components. There are few enough such types to number them all. So the
//! `const fn` returns a number, the *code*, and one impl for each code turns it back into a type.
//!
//! For example, take `normal: Mat3` under `std140`:
//!
//! 1. The derive writes the type `TwinField<Mat3, { PLANS.0.code }>`.
//! 2. [`plan_twin_fields`] sees columns that are 16 bytes apart, and gives the code for "four
//!    `f32`s in place of each vector".
//! 3. The impl of [`Replace`] for that code asks `Mat3`'s [`Dimensions`] for its arrays with
//!    `[f32; 4]` in place of each column, which is `[[f32; 4]; 3]`.
//!
//! Padding after a field needs no trick. It is a `[u8; N]` whose length is a constant.

use bytemuck::Pod;
use half::f16;

use crate::codec::{Dimensions, GpuData};
use crate::layout::{Composition, GpuType, Plan, Scalar, Twin, TypeKind};
use crate::object::HasTwin;

/// The type in the twin of a field of type `T`.
pub type TwinField<T, const CODE: u16> = <Code<CODE> as Replace<T>>::Field;

/// The twin of a struct with a mistake. The derive passes its `compile_error!` as `ERROR`, so rustc
/// marks the type as an error and says nothing about its uses. A `compile_error!` directly in place
/// of the type would become `()`, and each use of that would be another error.
pub type Erroneous<const ERROR: u16> = TwinField<u8, ERROR>;

/// A code as a type, so that each code can have its own impl.
pub struct Code<const CODE: u16>;

/// Replaces the innermost type of `T` by the one that the code stands for.
pub trait Replace<T> {
    type Field: Pod;
}

/// A struct's twin.
const STRUCT: u16 = u16::MAX;
/// `PhantomData`, or a struct whose twin is missing or does not fit, and whose bytes count as
/// padding.
const NOTHING: u16 = u16::MAX - 1;
/// The twin of a generic struct's instance that `padded_for` lists.
const LISTED: u16 = u16::MAX - 2;

/// The code for `components` of `scalar`. They replace each vector if `is_vector`, and otherwise
/// each scalar.
const fn code(scalar: Scalar, is_vector: bool, components: usize) -> u16 {
    let vector_bit = if is_vector { 1 } else { 0 };
    ((components as u16) << 5) | ((scalar as u16) << 1) | vector_bit
}

/// An element never takes more than four components or 16 bytes, so the components are few enough
/// to list.
macro_rules! codes {
    ($($number:ident $scalar:ident $($components:literal)*,)+) => {$(
        codes!(@impl $scalar 1, $number);
        codes!(@impl $scalar 2, [$number; 2]);
        codes!(@impl $scalar 3, [$number; 3]);
        codes!(@impl $scalar 4, [$number; 4]);
        $(codes!(@impl $scalar $components, [$number; $components]);)*
    )+};
    (@impl $scalar:ident $components:literal, $innermost:ty) => {
        impl<T: GpuData> Replace<T> for Code<{ code(Scalar::$scalar, false, $components) }> {
            type Field = <T::__Dimensions as Dimensions>::Each<$innermost>;
        }
        impl<T: GpuData> Replace<T> for Code<{ code(Scalar::$scalar, true, $components) }> {
            type Field = <T::__Dimensions as Dimensions>::Rows<$innermost>;
        }
    };
}

codes! {
    i8 I8 16, u8 U8 16, i16 I16 8, u16 U16 8, i32 I32, u32 U32, i64 I64, u64 U64, f16 F16 8, f32 F32, f64 F64,
}

impl<T: GpuData<__Dimensions: Dimensions<Innermost: HasTwin>>> Replace<T> for Code<STRUCT> {
    type Field = <T::__Dimensions as Dimensions>::Each<
        <<T::__Dimensions as Dimensions>::Innermost as HasTwin>::Twin,
    >;
}

/// The derive's promise that a twin has the right size. A user could implement `HasTwin` for a
/// generic struct's instance, such as `Lights<4>`, with a twin of another size. A struct without
/// parameters needs no promise, because the derive's own impl leaves no room for another.
///
/// # Safety
///
/// `Self` must have `T::SIZE` bytes.
#[expect(unsafe_code, reason = "generated code implements it")]
pub unsafe trait ListedTwin<T> {}

impl<
    T: GpuData<__Dimensions: Dimensions<Innermost = Inner>>,
    Inner: HasTwin<Twin: ListedTwin<Inner>>,
> Replace<T> for Code<LISTED>
{
    type Field = <T::__Dimensions as Dimensions>::Each<Inner::Twin>;
}

impl<T> Replace<T> for Code<NOTHING> {
    type Field = ();
}

/// The twin's side of a field.
#[derive(Clone, Copy, Debug)]
pub struct TwinFieldPlan {
    /// The `CODE` for [`TwinField`].
    pub code: u16,
    /// The bytes of padding after the field.
    pub padding: usize,
}

/// The code of a type, and the bytes that the type takes in the twin. `stride` is the distance to
/// the next element, if it is one.
const fn code_and_size(ty: &GpuType, stride: Option<usize>) -> (u16, usize) {
    match ty.composition() {
        Composition::Array {
            element,
            len,
            stride,
        } => match code_and_size(&element, Some(stride)) {
            (NOTHING, _) => (NOTHING, 0),
            (code, _) => (code, len * stride),
        },
        Composition::Struct(info) => match info.twin {
            Twin::Own => (STRUCT, info.size),
            Twin::Listed => (LISTED, info.size),
            Twin::None => (NOTHING, 0),
        },
        Composition::Vector(vector) => {
            // Metal's `float3` takes 16 bytes. Outside an array, it becomes three scalars and a
            // padding field.
            let components = if let Some(stride) = stride {
                stride / vector.scalar.size()
            } else {
                vector.components
            };
            let is_vector = matches!(ty.kind, TypeKind::Vector { .. });
            (code(vector.scalar, is_vector, components), vector.size())
        }
    }
}

/// The twin's side of each of the `N` fields in the derive's list.
pub const fn plan_twin_fields<const N: usize>(plan: &'static Plan) -> [TwinFieldPlan; N] {
    let absent = TwinFieldPlan {
        code: NOTHING,
        padding: 0,
    };
    let mut plans = [absent; N];
    let mut fields = plan.info().fields;
    while let [field, rest @ ..] = fields {
        let (code, size) = match code_and_size(&field.ty, None) {
            // Under `scalar` the next field may start inside a struct's twin.
            (_, size) if size > field.size + field.padding => (NOTHING, 0),
            fitting => fitting,
        };
        plans[field.list_index] = TwinFieldPlan {
            code,
            padding: field.size + field.padding - size,
        };
        fields = rest;
    }
    plans
}

/// The bytes before the first field.
pub const fn leading_padding(plan: &'static Plan) -> usize {
    plan.info().fields[0].offset
}

/// Completes the proof that a twin is `Pod`. Its fields are, and each has the size that the plan
/// gave it, so those sizes add up to the plan's. A gap between them would make the twin larger.
pub const fn assert_size<Twin>(plan: &'static Plan) {
    assert!(
        size_of::<Twin>() == plan.info().size,
        "the padded twin does not have the planned size; this is a bug in vertex-layout"
    );
}
