//! From a field's layout, which is a constant, to its type in the twin.
//!
//! The twin's field has the arrays that the user's field has, around a different core. Padding
//! inside an array only ever follows a scalar or a vector, so it is spelled as extra components:
//! `[[f32; 3]; 3]` becomes `[[f32; 4]; 3]`. The plan names the core with a number, and
//! [`TwinField`] turns that into a type.

use bytemuck::Pod;
use half::f16;

use crate::codec::{Dimensions, GpuData};
use crate::layout::{Composition, GpuType, Plan, Scalar, Twin, TypeKind};
use crate::object::HasTwin;

/// The type in the twin of a field of type `T`.
pub type TwinField<T, const CODE: u16> = <Core<CODE> as Replace<T>>::Field;

/// Given a `compile_error!` as its argument, a type that rustc knows to be an error, and so says
/// nothing more about. A macro that fails in place of a type would leave `()` behind.
pub type Erroneous<const ERROR: u16> = TwinField<u8, ERROR>;

pub struct Core<const CODE: u16>;

pub trait Replace<T> {
    type Field: Pod;
}

/// A struct's twin.
const STRUCT: u16 = u16::MAX;
/// `PhantomData`, or a struct whose twin is missing or does not fit, and whose bytes count as
/// padding.
const NOTHING: u16 = u16::MAX - 1;
/// A generic struct's twin.
const LISTED: u16 = u16::MAX - 2;

/// `components` of `scalar`, in place of a vector if `rows`, and otherwise of a scalar.
const fn code(scalar: Scalar, rows: bool, components: usize) -> u16 {
    (components as u16) << 5 | (scalar as u16) << 1 | rows as u16
}

/// An element never takes more than four components or 16 bytes, so the components are few enough
/// to list.
macro_rules! cores {
    ($($number:ident $scalar:ident $($components:literal)*,)+) => {$(
        cores!(@core $scalar 1, $number);
        cores!(@core $scalar 2, [$number; 2]);
        cores!(@core $scalar 3, [$number; 3]);
        cores!(@core $scalar 4, [$number; 4]);
        $(cores!(@core $scalar $components, [$number; $components]);)*
    )+};
    (@core $scalar:ident $components:literal, $core:ty) => {
        impl<T: GpuData> Replace<T> for Core<{ code(Scalar::$scalar, false, $components) }> {
            type Field = <T::__Dimensions as Dimensions>::Each<$core>;
        }
        impl<T: GpuData> Replace<T> for Core<{ code(Scalar::$scalar, true, $components) }> {
            type Field = <T::__Dimensions as Dimensions>::Rows<$core>;
        }
    };
}

cores! {
    i8 I8 16, u8 U8 16, i16 I16 8, u16 U16 8, i32 I32, u32 U32, i64 I64, u64 U64, f16 F16 8, f32 F32, f64 F64,
}

impl<T: GpuData<__Dimensions: Dimensions<Innermost: HasTwin>>> Replace<T> for Core<STRUCT> {
    type Field = <T::__Dimensions as Dimensions>::Each<
        <<T::__Dimensions as Dimensions>::Innermost as HasTwin>::Twin,
    >;
}

/// Only the derive can give a struct without parameters its `HasTwin`. An instance of a generic one
/// could get it by hand, so its twin has to be vouched for.
///
/// # Safety
///
/// `Self` must have `T::SIZE` bytes.
#[expect(unsafe_code, reason = "generated code implements it")]
pub unsafe trait ListedTwin<T> {}

impl<
    T: GpuData<__Dimensions: Dimensions<Innermost = Inner>>,
    Inner: HasTwin<Twin: ListedTwin<Inner>>,
> Replace<T> for Core<LISTED>
{
    type Field = <T::__Dimensions as Dimensions>::Each<Inner::Twin>;
}

impl<T> Replace<T> for Core<NOTHING> {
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

/// The code of a type's core, and the bytes that the type takes in the twin. `room` is its stride,
/// inside an array.
const fn code_and_size(ty: &GpuType, room: Option<usize>) -> (u16, usize) {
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
            // Outside an array, Metal's fourth component is left to the padding.
            let components = if let Some(stride) = room {
                stride / vector.scalar.size()
            } else {
                vector.components
            };
            (
                code(
                    vector.scalar,
                    matches!(ty.kind, TypeKind::Vector { .. }),
                    components,
                ),
                vector.size(),
            )
        }
    }
}

/// The twin's side of each of the plan's `N` slots.
pub const fn plan_twin_fields<const N: usize>(plan: &'static Plan) -> [TwinFieldPlan; N] {
    let (mut plans, mut fields) = (
        [TwinFieldPlan {
            code: NOTHING,
            padding: 0,
        }; N],
        plan.info().fields,
    );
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
pub const fn lead(plan: &'static Plan) -> usize {
    plan.info().fields[0].offset
}

/// The type of a generic struct's field, so that a twin can name it for one set of arguments.
pub trait FieldAt<const INDEX: usize> {
    /// The field's type.
    type Type;
}

/// Completes the proof that a twin is `Pod`. Its fields are, and each has the size that the plan
/// gave it, so those sizes add up to the plan's. A gap between them would make the twin larger.
pub const fn assert_size<Twin>(plan: &'static Plan) {
    assert!(
        size_of::<Twin>() == plan.info().size,
        "the padded twin does not have the planned size; this is a bug in vertex-layout"
    );
}
