//! A type under a rule: its size, its alignment and its parts.

use super::{FieldInfo, Format, Rule, Scalar, StoredVector, StructInfo, TypeKind, max, round_up};

#[derive(Clone, Copy, Debug)]
pub(crate) struct Extent {
    pub(crate) size: usize,
    pub(crate) align: usize,
}

/// A [`TypeKind`], with the rule and the field options that decide its bytes.
#[derive(Clone, Copy, Debug)]
pub struct GpuType {
    pub(crate) kind: TypeKind,
    pub(crate) rule: Rule,
    /// `format` and `packed` apply to every vector inside an array or a matrix.
    pub(crate) format: Option<Format>,
    pub(crate) packed: bool,
    /// `array` applies to the outermost level only.
    pub(crate) array: bool,
    /// Each scalar is an atomic, so there is no vector at any level.
    pub(crate) atomic: bool,
}

/// The three things that a type can be made of. Whatever walks a type matches on this.
#[derive(Clone, Copy, Debug)]
pub(crate) enum Composition {
    Vector(StoredVector),
    /// An array, or the columns of a matrix. A runtime-sized array has a `len` of 0.
    Array {
        element: GpuType,
        len: usize,
        stride: usize,
    },
    Struct(&'static StructInfo),
}

impl GpuType {
    pub(crate) const fn new(kind: TypeKind, rule: Rule) -> Self {
        Self {
            kind,
            rule,
            format: None,
            packed: false,
            array: false,
            atomic: false,
        }
    }

    pub(crate) const fn composition(&self) -> Composition {
        let (kind, len) = match self.kind {
            TypeKind::Scalar(scalar) => return self.vector(scalar, 1),
            TypeKind::Vector { scalar, components } if !self.array && !self.atomic => {
                return self.vector(scalar, components);
            }
            TypeKind::Marker => return self.vector(Scalar::U8, 0),
            TypeKind::Struct(info) => return Composition::Struct(info),
            TypeKind::Vector { scalar, components } => (TypeKind::Scalar(scalar), components),
            TypeKind::Matrix {
                scalar,
                columns,
                rows,
                ..
            } => (
                TypeKind::Vector {
                    scalar,
                    components: rows,
                },
                columns,
            ),
            TypeKind::Array { element, len, .. } => (*element, len),
            TypeKind::RuntimeArray { element } => (*element, 0),
        };
        let element = Self {
            kind,
            array: false,
            ..*self
        };
        let Extent { size, align } = element.extent();
        let stride = match (self.rule, self.kind) {
            (Rule::Host, TypeKind::RuntimeArray { .. }) => round_up(size, align),
            (Rule::Host, _) => self.kind.host_stride(),
            _ => round_up(size, self.sequence_align(align)),
        };
        Composition::Array {
            element,
            len,
            stride,
        }
    }

    const fn vector(&self, scalar: Scalar, components: usize) -> Composition {
        Composition::Vector(StoredVector::new(
            scalar,
            components,
            self.rule,
            self.format,
        ))
    }

    const fn sequence_align(&self, element_align: usize) -> usize {
        if self.packed {
            element_align
        } else {
            self.rule.array_align(element_align)
        }
    }

    pub(crate) const fn extent(&self) -> Extent {
        match self.composition() {
            Composition::Vector(vector) if self.packed => {
                self.rule.packed_vector(vector.scalar, vector.components)
            }
            Composition::Vector(vector) => self.rule.vector(vector.scalar, vector.components),
            Composition::Array {
                element,
                len,
                stride,
            } => {
                let Extent { size: last, align } = element.extent();
                // Under `scalar`, what follows may use the padding after the last element.
                let unused = if matches!(self.rule, Rule::Scalar) && len > 0 {
                    stride - last
                } else {
                    0
                };
                Extent {
                    size: stride.saturating_mul(len) - unused,
                    align: self.sequence_align(align),
                }
            }
            Composition::Struct(info) => Extent {
                size: info.nested_size,
                align: info.align,
            },
        }
    }

    /// The scalar, vector or struct that is left once every array and matrix is stripped.
    pub(crate) const fn innermost(&self) -> Self {
        let kind = match (self.kind, self.kind.innermost()) {
            (TypeKind::Vector { scalar, .. }, _) if self.array => TypeKind::Scalar(scalar),
            (_, TypeKind::Vector { scalar, .. }) if self.atomic => TypeKind::Scalar(scalar),
            (_, TypeKind::Matrix { scalar, rows, .. }) => TypeKind::Vector {
                scalar,
                components: rows,
            },
            (_, kind) => kind,
        };
        Self {
            kind,
            array: false,
            ..*self
        }
    }

    pub(crate) const fn is_matrix(&self) -> bool {
        matches!(self.kind, TypeKind::Matrix { .. }) && !self.array
    }

    /// The bytes that hold values: the size, less all padding inside.
    pub(crate) const fn data_size(&self) -> usize {
        match self.composition() {
            Composition::Vector(vector) => vector.size(),
            Composition::Array { element, len, .. } => element.data_size() * len,
            Composition::Struct(info) => info.size - info.padding(),
        }
    }

    /// The size with the padding that follows the last struct in it, which `scalar` leaves out.
    pub(crate) const fn whole_size(&self) -> usize {
        match self.composition() {
            Composition::Vector(_) => self.extent().size,
            Composition::Array { len, stride, .. } => stride * len,
            Composition::Struct(info) => info.size,
        }
    }

    /// The size of the largest scalar in it, at any depth.
    pub(crate) const fn largest_scalar(&self) -> usize {
        match self.composition() {
            Composition::Vector(vector) => vector.scalar.size(),
            Composition::Array { element, .. } => element.largest_scalar(),
            Composition::Struct(info) => largest_scalar(info.fields),
        }
    }

    /// Whether a dense Rust value of this type already has the GPU's bytes.
    pub(crate) const fn is_verbatim(&self) -> bool {
        match self.composition() {
            Composition::Vector(vector) => vector.is_verbatim(),
            Composition::Array {
                element, stride, ..
            } => element.is_verbatim() && element.dense_size() == stride,
            Composition::Struct(_) => true,
        }
    }

    /// The size of a dense Rust value that has the GPU's bytes. In a struct that includes `padding`
    /// fields.
    const fn dense_size(&self) -> usize {
        if let Composition::Vector(vector) = self.composition() {
            vector.size()
        } else {
            self.whole_size()
        }
    }

    /// Whether any float in it, at any depth, is converted.
    pub(crate) const fn converts(&self) -> bool {
        match self.innermost().composition() {
            Composition::Vector(vector) => vector.conversion().is_some(),
            Composition::Struct(info) => {
                let mut fields = info.fields;
                while let [field, rest @ ..] = fields {
                    if field.ty.converts() {
                        return true;
                    }
                    fields = rest;
                }
                false
            }
            Composition::Array { .. } => unreachable!(),
        }
    }
}

pub(super) const fn largest_scalar(mut fields: &[FieldInfo]) -> usize {
    let mut largest = 1;
    while let [field, rest @ ..] = fields {
        largest = max(largest, field.ty.largest_scalar());
        fields = rest;
    }
    largest
}
