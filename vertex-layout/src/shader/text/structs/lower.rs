//! From our types to a language's.

use alloc::format;
use alloc::string::String;
use alloc::vec::Vec;

use super::{Language, Member, Native, Writer};
use crate::layout::{Extent, Form, Leaf, Scalar, StructInfo, Type, round_up};

impl Writer {
    pub(super) fn lower_struct(&mut self, info: &StructInfo) -> Native {
        let mut members = Vec::new();
        while let Some(field) = info.member(members.len()) {
            let end = info.member(members.len() + 1).map_or(info.size, |next| next.offset);
            let room = Extent { size: end - field.offset, align: common_align(info.align, field.offset) };
            members.push(Member { name: field.name, ty: self.lower(&field.ty, room), offset: field.offset });
        }
        self.declare(info.name, &members, Extent { size: info.size, align: info.align })
    }

    /// A type that needs no more than `room`, and has its values where `ty` has them.
    fn lower(&mut self, ty: &Type, room: Extent) -> Native {
        let (element, len, stride) = match ty.form() {
            Form::Leaf(leaf) => return self.lower_leaf(leaf, room),
            Form::Struct(info) => return self.lower_struct(info),
            Form::Sequence { element, len, stride } => (element, len, stride),
        };
        let cell = Extent { size: stride, align: common_align(room.align, stride) };
        let mut native = self.lower(&element, cell);
        if round_up(native.extent.size, self.rule.array_align(native.extent.align)) != stride {
            native = self.widen(native, cell);
        } else if ty.is_matrix()
            && let Form::Leaf(column) = element.form()
            && column.scalar.is_float()
            && native.base == self.language.vector(column.scalar, column.lanes)
        {
            let base = self.language.matrix(column.scalar, len, column.lanes);
            return Native { base, lengths: Vec::new(), ..self.array(native, len, stride) };
        }
        self.array(native, len, stride)
    }

    fn lower_leaf(&mut self, leaf: Leaf, room: Extent) -> Native {
        let (scalar, lanes) = self.language.member(leaf);
        let shown = if leaf.host.is(Scalar::Bool) && leaf.format.is_none() && self.language.has_bool(scalar) {
            Scalar::Bool
        } else {
            scalar
        };
        let extent = self.rule.vector(scalar, lanes);
        let (base, lengths, extent) = if extent.size <= room.size && extent.align <= room.align {
            (self.vector(shown, lanes), Vec::new(), extent)
        } else if self.language == Language::Msl && !matches!(shown, Scalar::Bool | Scalar::I64 | Scalar::U64) {
            (format!("packed_{}", self.vector(shown, lanes)), Vec::new(), self.rule.packed_vector(scalar, lanes))
        } else {
            (self.vector(shown, 1), [lanes].into(), self.rule.packed_vector(scalar, lanes))
        };
        Native { base, lengths, extent }
    }

    fn array(&self, mut element: Native, len: usize, stride: usize) -> Native {
        element.lengths.insert(0, len);
        // A runtime-sized array counts as one element.
        Native {
            extent: Extent { size: stride * len.max(1), align: self.rule.array_align(element.extent.align) },
            ..element
        }
    }

    /// No language lets an array choose its stride, so the element goes in a struct of that size.
    fn widen(&mut self, ty: Native, cell: Extent) -> Native {
        let lengths: String = ty.lengths.iter().map(|len| format!("x{len}")).collect();
        let wish = format!("Stride{}_{}{lengths}", cell.size, ty.base.trim_end_matches('>'));
        let extent = Extent { size: cell.size, align: ty.extent.align };
        self.declare(&wish, &[Member { name: "value", ty, offset: 0 }], extent)
    }
}

/// The alignment of `offset` bytes past a multiple of `align`.
fn common_align(align: usize, offset: usize) -> usize {
    1 << (align | offset).trailing_zeros()
}
