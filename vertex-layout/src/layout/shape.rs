//! What a Rust type is to the GPU, before any rule applies.

use super::{Format, Memory, Scalar, StructInfo};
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
        /// The distance between columns in the CPU's memory.
        host_stride: usize,
    },
    Array {
        element: &'static Kind,
        len: usize,
        host_stride: usize,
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
    pub(crate) memory: Memory,
}

impl Shape {
    pub(crate) const MARKER: Self = Self { kind: Kind::Marker, primitive: false, memory: Memory::numbers(0) };

    pub(crate) const fn scalar(scalar: Scalar) -> Self {
        let memory = Memory { takes_any_bits: !scalar.is(Scalar::Bool), ..Memory::numbers(scalar.size()) };
        Self { kind: Kind::Scalar(scalar), primitive: true, memory }
    }

    /// So many bytes in a row.
    pub(crate) const fn bytes(len: usize) -> Self {
        let kind = Kind::Array { element: &Kind::Scalar(Scalar::U8), len, host_stride: 1 };
        Self { kind, primitive: false, memory: Memory::numbers(len) }
    }

    pub(crate) const fn array(element: &'static Self, len: usize) -> Self {
        let (gathers, host_stride) = (element.primitive && matches!(len, 2..=4), element.memory.size);
        let kind = match element.kind {
            Kind::Scalar(scalar) if gathers => Kind::Vector { scalar, lanes: len },
            Kind::Vector { scalar, lanes } if gathers && scalar.is_float() => {
                Kind::Matrix { scalar, columns: len, rows: lanes, host_stride }
            }
            _ => Kind::Array { element: &element.kind, len, host_stride },
        };
        Self { kind, memory: Memory { size: host_stride.saturating_mul(len), ..element.memory }, ..*element }
    }

    /// A derived struct of `size` bytes. `offsets` has one entry for each slot.
    pub(crate) const fn of_struct(info: &'static StructInfo, size: usize, offsets: &'static [usize]) -> Self {
        Self { kind: Kind::Struct(info), primitive: false, memory: Memory::of_struct(info, size, offsets) }
    }
}

impl Kind {
    /// What holds the bytes of `format`.
    pub(crate) const fn stored_as(format: Format) -> Self {
        match format.storage() {
            (scalar, 1) => Self::Scalar(scalar),
            (scalar, lanes) => Self::Vector { scalar, lanes },
        }
    }

    /// What is left once every array is stripped.
    pub(crate) const fn innermost(self) -> Self {
        match self {
            Self::Array { element, .. } | Self::RuntimeArray { element } => element.innermost(),
            _ => self,
        }
    }

    /// The distance between the elements, columns or lanes in the CPU's memory.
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
            Self::Matrix { scalar, columns, rows, .. } => message!("[[{}; {}]; {}]", scalar.name(), rows, columns),
            Self::Array { element, len, .. } => message!("[{}; {}]", element.name(), len),
            Self::RuntimeArray { element } => message!("[{}]", element.name()),
            Self::Struct(info) => Message::new(info.name),
            Self::Marker => message!("PhantomData"),
        }
    }
}
