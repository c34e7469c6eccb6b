//! What a Rust type is to the GPU, before any rule applies.

use super::{Scalar, StructInfo};
use crate::message::{Message, message};

#[derive(Clone, Copy, Debug)]
pub(crate) enum Kind {
    Scalar(Scalar),
    Vector {
        scalar: Scalar,
        lanes: usize,
    },
    Matrix {
        scalar: Scalar,
        columns: usize,
        rows: usize,
    },
    Array {
        element: &'static Kind,
        len: usize,
    },
    /// The array that ends a `HeaderAndArray`.
    RuntimeArray {
        element: &'static Kind,
    },
    Struct(&'static StructInfo),
    /// `PhantomData`.
    Marker,
}

/// A type's `Kind`, and what is known of its memory on the CPU.
#[derive(Clone, Copy, Debug)]
pub struct Shape {
    pub(crate) kind: Kind,
    /// The type is a primitive scalar or nested arrays of one, not a stand-in for them. Only these
    /// gather into vectors and matrices: `[glam::Vec4; 4]` is an array.
    pub(crate) primitive: bool,
    /// The type's memory is its scalars in the GPU's order with no gap, and each struct in it has
    /// the GPU's bytes. Unsafe code relies on this.
    pub(crate) dense: bool,
}

impl Shape {
    pub(crate) const MARKER: Self = Self { kind: Kind::Marker, primitive: false, dense: true };

    pub(crate) const fn scalar(scalar: Scalar) -> Self {
        Self { kind: Kind::Scalar(scalar), primitive: true, dense: true }
    }

    pub(crate) const fn array(element: &'static Self, len: usize) -> Self {
        let gathers = element.primitive && matches!(len, 2..=4);
        let kind = match element.kind {
            Kind::Scalar(scalar) if gathers => Kind::Vector { scalar, lanes: len },
            Kind::Vector { scalar, lanes } if gathers && scalar.is_float() => {
                Kind::Matrix { scalar, columns: len, rows: lanes }
            }
            _ => Kind::Array { element: &element.kind, len },
        };
        Self { kind, ..*element }
    }

    /// Whether any bytes are a valid value of the type. Unsafe code relies on this.
    pub(crate) const fn is_any_bit_pattern(self) -> bool {
        self.primitive
            && !matches!(self.kind.innermost(), Kind::Scalar(Scalar::Bool) | Kind::Vector { scalar: Scalar::Bool, .. })
    }

    /// A derived struct. It is dense if its fields have the GPU's bytes, lie at the GPU's offsets,
    /// and cover all of both structs.
    ///
    /// This takes addresses because each `offset_of!` is a constant of its own, and together those
    /// would add a sixth to the time that the derive costs.
    ///
    /// # Safety
    ///
    /// `slots` must point at the fields of the `T` that `start` points at.
    pub const unsafe fn of_struct<T>(info: &'static StructInfo, start: *const T, slots: &[*const u8]) -> Self {
        let mut dense = size_of::<T>() == info.size && info.padding() == 0;
        let mut fields = info.fields;
        while dense && let [field, rest @ ..] = fields {
            // SAFETY: both point into the same `T`.
            let offset = unsafe { slots[field.slot].offset_from_unsigned(start.cast()) };
            dense = field.dense && field.ty.is_verbatim() && offset == field.offset;
            fields = rest;
        }
        Self { kind: Kind::Struct(info), primitive: false, dense }
    }
}

impl Kind {
    /// What is left once every array is stripped.
    pub(crate) const fn innermost(self) -> Self {
        match self {
            Self::Array { element, .. } | Self::RuntimeArray { element } => element.innermost(),
            _ => self,
        }
    }

    /// Whether this is an array with no bytes, which no shader language has.
    pub(crate) const fn is_empty_array(self) -> bool {
        match self {
            Self::Array { len: 0, .. } | Self::Array { element: Self::Marker, .. } => true,
            Self::Array { element, .. } => element.is_empty_array(),
            _ => false,
        }
    }

    /// The kind as a Rust type.
    pub(crate) const fn name(self) -> Message {
        match self {
            Self::Scalar(scalar) => Message::new(scalar.name()),
            Self::Vector { scalar, lanes } => message!("[{}; {}]", scalar.name(), lanes),
            Self::Matrix { scalar, columns, rows } => message!("[[{}; {}]; {}]", scalar.name(), rows, columns),
            Self::Array { element, len } => message!("[{}; {}]", element.name(), len),
            Self::RuntimeArray { element } => message!("[{}]", element.name()),
            Self::Struct(info) => Message::new(info.name),
            Self::Marker => message!("PhantomData"),
        }
    }
}
