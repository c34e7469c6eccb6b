//! A shape under a rule: its size, its alignment and its parts.

use super::{FieldInfo, Format, Kind, Leaf, Rule, Scalar, StructInfo, max, round_up};

#[derive(Clone, Copy, Debug)]
pub(crate) struct Extent {
    pub(crate) size: usize,
    pub(crate) align: usize,
}

/// A [`Kind`], with the rule and the field options that decide its bytes.
#[derive(Clone, Copy, Debug)]
pub struct Type {
    pub(crate) kind: Kind,
    pub(crate) rule: Rule,
    /// These two reach every vector inside an array or a matrix.
    pub(crate) format: Option<Format>,
    pub(crate) packed: bool,
    /// This one reaches the outermost level only.
    pub(crate) array: bool,
    /// Each scalar is an atomic, so there is no vector at any level.
    pub(crate) atomic: bool,
}

/// The three things that a type can be made of. Whatever walks a type matches on this.
#[derive(Clone, Copy, Debug)]
pub(crate) enum Form {
    Leaf(Leaf),
    /// An array, or the columns of a matrix. A runtime-sized array has a `len` of 0.
    Sequence {
        element: Type,
        len: usize,
        stride: usize,
    },
    Struct(&'static StructInfo),
}

impl Type {
    pub(crate) const fn new(kind: Kind, rule: Rule) -> Self {
        Self { kind, rule, format: None, packed: false, array: false, atomic: false }
    }

    pub(crate) const fn form(&self) -> Form {
        let (kind, len) = match self.kind {
            Kind::Scalar(scalar) => return self.leaf(scalar, 1),
            Kind::Vector { scalar, lanes } if !self.array && !self.atomic => return self.leaf(scalar, lanes),
            Kind::Marker => return self.leaf(Scalar::U8, 0),
            Kind::Struct(info) => return Form::Struct(info),
            Kind::Vector { scalar, lanes } => (Kind::Scalar(scalar), lanes),
            Kind::Matrix { scalar, columns, rows, .. } => (Kind::Vector { scalar, lanes: rows }, columns),
            Kind::Array { element, len, .. } => (*element, len),
            Kind::RuntimeArray { element } => (*element, 0),
        };
        let element = Self { kind, array: false, ..*self };
        let Extent { size, align } = element.extent();
        let stride = match (self.rule, self.kind) {
            (Rule::Host, Kind::RuntimeArray { .. }) => round_up(size, align),
            (Rule::Host, _) => self.kind.host_stride(),
            _ => round_up(size, self.sequence_align(align)),
        };
        Form::Sequence { element, len, stride }
    }

    const fn leaf(&self, scalar: Scalar, lanes: usize) -> Form {
        Form::Leaf(Leaf::new(scalar, lanes, self.rule, self.format))
    }

    const fn sequence_align(&self, element_align: usize) -> usize {
        if self.packed { element_align } else { self.rule.array_align(element_align) }
    }

    pub(crate) const fn extent(&self) -> Extent {
        match self.form() {
            Form::Leaf(leaf) if self.packed => self.rule.packed_vector(leaf.scalar, leaf.lanes),
            Form::Leaf(leaf) => self.rule.vector(leaf.scalar, leaf.lanes),
            Form::Sequence { element, len, stride } => {
                let Extent { size: last, align } = element.extent();
                // Under `scalar`, what follows may use the padding after the last element.
                let unused = if matches!(self.rule, Rule::Scalar) && len > 0 { stride - last } else { 0 };
                Extent { size: stride.saturating_mul(len) - unused, align: self.sequence_align(align) }
            }
            Form::Struct(info) => Extent { size: info.nested_size, align: info.align },
        }
    }

    /// The scalar, vector or struct that is left once every array and matrix is stripped.
    pub(crate) const fn innermost(&self) -> Self {
        let kind = match (self.kind, self.kind.innermost()) {
            (Kind::Vector { scalar, .. }, _) if self.array => Kind::Scalar(scalar),
            (_, Kind::Vector { scalar, .. }) if self.atomic => Kind::Scalar(scalar),
            (_, Kind::Matrix { scalar, rows, .. }) => Kind::Vector { scalar, lanes: rows },
            (_, kind) => kind,
        };
        Self { kind, array: false, ..*self }
    }

    pub(crate) const fn is_matrix(&self) -> bool {
        matches!(self.kind, Kind::Matrix { .. }) && !self.array
    }

    /// The bytes that hold values: the size, less all padding inside.
    pub(crate) const fn data_size(&self) -> usize {
        match self.form() {
            Form::Leaf(leaf) => leaf.size(),
            Form::Sequence { element, len, .. } => element.data_size() * len,
            Form::Struct(info) => info.size - info.padding(),
        }
    }

    /// The size with the padding that follows the last struct in it, which `scalar` leaves out.
    pub(crate) const fn whole_size(&self) -> usize {
        match self.form() {
            Form::Leaf(_) => self.extent().size,
            Form::Sequence { len, stride, .. } => stride * len,
            Form::Struct(info) => info.size,
        }
    }

    /// The size of the largest scalar in it, at any depth.
    pub(crate) const fn largest_scalar(&self) -> usize {
        match self.form() {
            Form::Leaf(leaf) => leaf.scalar.size(),
            Form::Sequence { element, .. } => element.largest_scalar(),
            Form::Struct(info) => largest_scalar(info.fields),
        }
    }

    /// Whether a dense Rust value of this type already has the GPU's bytes.
    pub(crate) const fn is_verbatim(&self) -> bool {
        match self.form() {
            Form::Leaf(leaf) => leaf.is_verbatim(),
            Form::Sequence { element, stride, .. } => element.is_verbatim() && element.dense_size() == stride,
            Form::Struct(_) => true,
        }
    }

    /// The size of a dense Rust value that has the GPU's bytes. In a struct that includes `padding` fields.
    const fn dense_size(&self) -> usize {
        if let Form::Leaf(leaf) = self.form() { leaf.size() } else { self.whole_size() }
    }

    /// Whether any float in it, at any depth, is converted.
    pub(crate) const fn converts(&self) -> bool {
        match self.innermost().form() {
            Form::Leaf(leaf) => leaf.conversion().is_some(),
            Form::Struct(info) => {
                let mut fields = info.fields;
                while let [field, rest @ ..] = fields {
                    if field.ty.converts() {
                        return true;
                    }
                    fields = rest;
                }
                false
            }
            Form::Sequence { .. } => unreachable!(),
        }
    }
}

pub(super) const fn largest_scalar(mut fields: &[FieldInfo]) -> usize {
    let mut largest = 1;
    while let [field, rest @ ..] = fields {
        (largest, fields) = (max(largest, field.ty.largest_scalar()), rest);
    }
    largest
}
