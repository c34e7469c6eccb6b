//! What a Rust type is to the GPU, before any rule applies.

use super::{Format, HostMemory, Scalar, StructInfo};
use crate::message::{Message, message};

#[derive(Clone, Copy, Debug)]
pub(crate) enum TypeKind {
    Scalar(Scalar),
    Vector {
        scalar: Scalar,
        components: usize,
    },
    Matrix {
        scalar: Scalar,
        columns: usize,
        rows: usize,
        /// The distance between columns in the CPU's memory.
        host_stride: usize,
        /// It went through `with::Rows`, so its columns are the rows of the user's matrix.
        is_transposed: bool,
    },
    Array {
        element: &'static TypeKind,
        len: usize,
        host_stride: usize,
    },
    /// The array that ends a `HeaderAndArray`.
    RuntimeArray {
        element: &'static TypeKind,
    },
    Struct(&'static StructInfo),
    /// `PhantomData`.
    Marker,
}

/// A type's `TypeKind`, and what is known of its memory on the CPU.
#[derive(Clone, Copy, Debug)]
pub struct HostType {
    pub(crate) kind: TypeKind,
    /// The type is a primitive scalar or nested arrays of one, not a stand-in for them. Only an
    /// array of these can be a vector or a matrix: `[glam::Vec4; 4]` is an array.
    pub(crate) primitive: bool,
    pub(crate) memory: HostMemory,
}

impl HostType {
    pub(crate) const MARKER: Self = Self {
        kind: TypeKind::Marker,
        primitive: false,
        memory: HostMemory::numbers(0),
    };

    pub(crate) const fn scalar(scalar: Scalar) -> Self {
        let memory = HostMemory {
            takes_any_bits: !scalar.is(Scalar::Bool),
            ..HostMemory::numbers(scalar.size())
        };
        Self {
            kind: TypeKind::Scalar(scalar),
            primitive: true,
            memory,
        }
    }

    /// An array of `len` bytes.
    pub(crate) const fn bytes(len: usize) -> Self {
        let kind = TypeKind::Array {
            element: &TypeKind::Scalar(Scalar::U8),
            len,
            host_stride: 1,
        };
        Self {
            kind,
            primitive: false,
            memory: HostMemory::numbers(len),
        }
    }

    pub(crate) const fn array(element: &'static Self, len: usize) -> Self {
        let can_be_vector = element.primitive && matches!(len, 2..=4);
        let host_stride = element.memory.size;
        let kind = match element.kind {
            TypeKind::Scalar(scalar) if can_be_vector => TypeKind::Vector {
                scalar,
                components: len,
            },
            TypeKind::Vector { scalar, components } if can_be_vector && scalar.is_float() => {
                TypeKind::Matrix {
                    scalar,
                    columns: len,
                    rows: components,
                    host_stride,
                    is_transposed: false,
                }
            }
            _ => TypeKind::Array {
                element: &element.kind,
                len,
                host_stride,
            },
        };
        Self {
            kind,
            memory: HostMemory {
                size: host_stride.saturating_mul(len),
                ..element.memory
            },
            ..*element
        }
    }

    /// A derived struct of `size` bytes. `offsets` has one entry for each listed field.
    pub(crate) const fn of_struct(
        info: &'static StructInfo,
        size: usize,
        offsets: &'static [usize],
    ) -> Self {
        Self {
            kind: TypeKind::Struct(info),
            primitive: false,
            memory: HostMemory::of_struct(info, size, offsets),
        }
    }
}

impl TypeKind {
    /// What holds the bytes of `format`.
    pub(crate) const fn stored_as(format: Format) -> Self {
        match format.storage() {
            (scalar, 1) => Self::Scalar(scalar),
            (scalar, components) => Self::Vector { scalar, components },
        }
    }

    /// What is left once every array is stripped.
    pub(crate) const fn innermost(self) -> Self {
        match self {
            Self::Array { element, .. } | Self::RuntimeArray { element } => element.innermost(),
            _ => self,
        }
    }

    /// The distance between the elements, columns or components in the CPU's memory.
    pub(crate) const fn host_stride(self) -> usize {
        match self {
            Self::Matrix { host_stride, .. } | Self::Array { host_stride, .. } => host_stride,
            Self::Vector { scalar, .. } => scalar.size(),
            _ => 0,
        }
    }

    /// Whether this is an array with no bytes, which no shader language has.
    pub(crate) const fn is_empty_array(self) -> bool {
        match self {
            Self::Array { len: 0, .. }
            | Self::Array {
                element: Self::Marker,
                ..
            } => true,
            Self::Array { element, .. } => element.is_empty_array(),
            _ => false,
        }
    }

    /// The kind as a Rust type.
    pub(crate) const fn name(self) -> Message {
        match self {
            Self::Scalar(scalar) => Message::new(scalar.name()),
            Self::Vector { scalar, components } => message!("[{}; {}]", scalar.name(), components),
            Self::Matrix {
                scalar,
                columns,
                rows,
                ..
            } => message!("[[{}; {}]; {}]", scalar.name(), rows, columns),
            Self::Array { element, len, .. } => message!("[{}; {}]", element.name(), len),
            Self::RuntimeArray { element } => message!("[{}]", element.name()),
            Self::Struct(info) => Message::new(info.name),
            Self::Marker => message!("PhantomData"),
        }
    }
}
