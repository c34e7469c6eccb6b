//! Types on the GPU, as type parameters.
//!
//! The same Rust type has different bytes in different fields, depending on the rule and on the
//! field's options. The code that reads and writes a value takes those as a type parameter, its
//! [`Placement`]. So every offset and every choice of conversion is a constant, even in a debug
//! build and even for a generic struct.

use core::marker::PhantomData;

use super::Encode;
use super::formats::Conversion;
use crate::layout::{Composition, FieldInfo, GpuType, Rule, TypeKind};

/// How a value is stored in the GPU's bytes.
pub trait Placement {
    /// Its type, with its rule and options.
    const TYPE: GpuType;
    /// Its size under the rule.
    const SIZE: usize = Self::TYPE.extent().size;
    /// The distance to the next value, where there are many.
    const STRIDE: usize = Self::SIZE;
    /// Whether the last of many has less room than a stride, as in an array under the rule
    /// `scalar`.
    const LAST_IS_SHORT: bool = false;
    /// How its floats are converted, if it is a scalar or a vector and they are.
    const CONVERSION: Option<Conversion> = Conversion::of(&Self::TYPE);
}

/// The placement of an element or a component of the value that `P` places.
pub(crate) struct ElementPlacement<P>(PhantomData<P>);

impl<P: Placement> Placement for ElementPlacement<P> {
    const TYPE: GpuType = element(&P::TYPE).0;
    const STRIDE: usize = element(&P::TYPE).1;
    const LAST_IS_SHORT: bool = P::SIZE % Self::STRIDE != 0;
}

/// The type and the stride of what a Rust array holds, if it goes as a `ty`.
const fn element(ty: &GpuType) -> (GpuType, usize) {
    match ty.composition() {
        Composition::Array {
            element, stride, ..
        } => (element, stride),
        Composition::Vector(vector) => {
            let component = GpuType::new(TypeKind::Scalar(vector.host), ty.rule);
            (component, vector.scalar.size())
        }
        Composition::Struct(info) => (*ty, info.size),
    }
}

/// A field of a derived struct, by its index in the derive's list.
pub trait ListedField {
    type Owner: Encode;
    const INDEX: usize;

    /// `None` for a field that takes no bytes on the GPU.
    const FIELD: Option<&'static FieldInfo> = match Self::Owner::__HOST_TYPE.kind {
        TypeKind::Struct(info) => info.listed_field(Self::INDEX),
        _ => None,
    };
    /// The field's offset on the GPU.
    const OFFSET: usize = if let Some(field) = Self::FIELD {
        field.offset
    } else {
        0
    };
    /// The offset of the next field that takes bytes on the GPU, if there is one.
    const NEXT_OFFSET: Option<usize> = first_offset::<Self::Owner>(Self::INDEX + 1);
}

/// The offset on the GPU of the first field of a `T`, from `list_index` on, that takes bytes there.
pub(super) const fn first_offset<T: Encode>(list_index: usize) -> Option<usize> {
    if let TypeKind::Struct(info) = T::__HOST_TYPE.kind {
        info.offset_from(list_index)
    } else {
        None
    }
}

/// The placement of a struct's field.
pub(super) struct FieldPlacement<At>(PhantomData<At>);

impl<At: ListedField> Placement for FieldPlacement<At> {
    const TYPE: GpuType = if let Some(field) = At::FIELD {
        field.ty
    } else {
        GpuType::new(TypeKind::Marker, Rule::Packed)
    };
}
