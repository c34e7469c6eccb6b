//! Prints and compares GPU bytes by walking their layout, so that no twin needs code for it.

use core::fmt;

use bytemuck::pod_read_unaligned as read;
use half::f16;

use crate::layout::{Composition, FieldInfo, GpuType, Scalar};

/// Bytes that start with a value of `ty`.
#[derive(Clone, Copy)]
pub(crate) struct StoredValue<'a> {
    pub(crate) ty: GpuType,
    pub(crate) bytes: &'a [u8],
}

#[derive(PartialEq)]
enum Number {
    Integer(i128),
    Single(f32),
    Double(f64),
}

impl Number {
    fn read(scalar: Scalar, bytes: &[u8]) -> Self {
        match scalar {
            Scalar::Bool | Scalar::U8 => Self::Integer(read::<u8>(bytes).into()),
            Scalar::I8 => Self::Integer(read::<i8>(bytes).into()),
            Scalar::I16 => Self::Integer(read::<i16>(bytes).into()),
            Scalar::U16 => Self::Integer(read::<u16>(bytes).into()),
            Scalar::I32 => Self::Integer(read::<i32>(bytes).into()),
            Scalar::U32 => Self::Integer(read::<u32>(bytes).into()),
            Scalar::I64 => Self::Integer(read::<i64>(bytes).into()),
            Scalar::U64 => Self::Integer(read::<u64>(bytes).into()),
            Scalar::F16 => Self::Single(read::<f16>(bytes).to_f32()),
            Scalar::F32 => Self::Single(read(bytes)),
            Scalar::F64 => Self::Double(read(bytes)),
        }
    }
}

impl fmt::Debug for Number {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Integer(number) => number.fmt(f),
            Self::Single(number) => number.fmt(f),
            Self::Double(number) => number.fmt(f),
        }
    }
}

impl<'a> StoredValue<'a> {
    fn of_field(bytes: &'a [u8], field: &FieldInfo) -> Self {
        Self {
            ty: field.ty,
            bytes: &bytes[field.offset..],
        }
    }

    fn at(self, offset: usize, ty: GpuType) -> Self {
        Self {
            ty,
            bytes: &self.bytes[offset..],
        }
    }

    fn numbers(self, scalar: Scalar, components: usize) -> impl Iterator<Item = Number> {
        self.bytes
            .chunks_exact(scalar.size())
            .take(components)
            .map(move |component| Number::read(scalar, component))
    }
}

impl fmt::Debug for StoredValue<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self.ty.composition() {
            Composition::Vector(vector) if vector.components == 1 => {
                Number::read(vector.scalar, &self.bytes[..vector.size()]).fmt(f)
            }
            Composition::Vector(vector) => {
                let numbers = self.numbers(vector.scalar, vector.components);
                f.debug_list().entries(numbers).finish()
            }
            Composition::Array {
                element,
                len,
                stride,
            } => {
                let elements = (0..len).map(|index| self.at(index * stride, element));
                f.debug_list().entries(elements).finish()
            }
            Composition::Struct(info) => debug_fields(self.bytes, info.name, info.fields, f),
        }
    }
}

impl PartialEq for StoredValue<'_> {
    fn eq(&self, other: &Self) -> bool {
        let same_at = |offset, ty| self.at(offset, ty) == other.at(offset, ty);
        match self.ty.composition() {
            Composition::Vector(vector) => {
                let ours = self.numbers(vector.scalar, vector.components);
                let theirs = other.numbers(vector.scalar, vector.components);
                ours.eq(theirs)
            }
            Composition::Array {
                element,
                len,
                stride,
            } => (0..len).all(|index| same_at(index * stride, element)),
            Composition::Struct(info) => fields_equal(self.bytes, other.bytes, info.fields),
        }
    }
}

pub(crate) fn debug_fields(
    bytes: &[u8],
    name: &str,
    fields: &[FieldInfo],
    f: &mut fmt::Formatter<'_>,
) -> fmt::Result {
    let mut output = f.debug_struct(name);
    for field in fields {
        output.field(field.name, &StoredValue::of_field(bytes, field));
    }
    output.finish()
}

pub(crate) fn fields_equal(a: &[u8], b: &[u8], fields: &[FieldInfo]) -> bool {
    fields
        .iter()
        .all(|field| StoredValue::of_field(a, field) == StoredValue::of_field(b, field))
}
