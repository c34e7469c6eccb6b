//! From our types to a language's.

use alloc::format;
use alloc::string::String;
use alloc::vec::Vec;

use super::{Language, Member, Native, Writer};
use crate::layout::{Composition, Extent, FieldInfo, GpuType, Rule, Scalar, StoredVector, StructInfo, round_up};

/// The alignment of the start of a buffer.
const ANYWHERE: usize = 1 << (usize::BITS - 1);

impl Writer {
    pub(super) fn lower_root(&mut self, info: &StructInfo) {
        self.lower_struct(info, Extent { size: info.size, align: ANYWHERE }, info.size);
    }

    /// `size` is the struct's own, or more if it is to hold the padding that follows it.
    fn lower_struct(&mut self, info: &StructInfo, room: Extent, size: usize) -> Native {
        // A loose rule's alignment is only its scalars', but vectors may lie wherever they happen to fit.
        let most =
            if info.rule.is_loose() && self.rule != Rule::Scalar { common_align(room.align, size) } else { info.align };
        let room_of = |index: usize| {
            let (field, next) = (info.member(index)?, info.member(index + 1));
            let size = next.map_or(size, |next| next.offset) - field.offset;
            Some((field, Extent { size, align: common_align(most, field.offset) }))
        };
        let mut members = Vec::new();
        while let Some((field, room)) = room_of(members.len()) {
            let align = members.iter().map(|member: &Member<'_>| member.ty.extent.align).fold(1, usize::max);
            let ty = match field.ty.composition() {
                Composition::Struct(inner) if self.must_widen(field, room, room_of(members.len() + 1), align) => {
                    self.has_widened = true;
                    self.lower_struct(inner, room, round_up(inner.size, 16))
                }
                _ => self.lower(&field.ty, room),
            };
            members.push(Member { name: field.name, ty, offset: field.offset });
        }

        let wish = if size == info.size {
            self.declared_plainly.insert(info.name);
            info.name.into()
        } else if self.declared_plainly.contains(info.name) {
            format!("{}_padded", info.name)
        } else {
            info.name.into()
        };
        let size = if self.rule == Rule::Scalar { info.nested_size } else { size };
        self.declare(&wish, &members, Extent { size, align: info.align.min(most) }, most)
    }

    /// In a WGSL uniform nothing may follow a struct within its last 16 bytes, not even a padding member,
    /// and OpenGL ignores `@size`. So the padding there goes inside the struct. `align` is that of the
    /// members before it.
    fn must_widen(&self, field: &FieldInfo, room: Extent, next: Option<(&FieldInfo, Extent)>, align: usize) -> bool {
        let size = field.ty.whole_size();
        if self.language != Language::Wgsl
            || !field.offset.is_multiple_of(16)
            || size.is_multiple_of(16)
            || room.size < round_up(size, 16)
        {
            return false;
        }
        // Under a loose rule the struct's vectors may need the room, to be declared as vectors.
        if field.ty.rule.is_loose() {
            return true;
        }
        // It is not needed if the alignment of what follows leaves the gap by itself.
        let align = match next {
            Some((next, next_room)) => self.clone().lower(&next.ty, next_room).extent.align,
            None => align,
        };
        round_up(field.offset + size, align) != field.offset + room.size
    }

    /// A type that needs no more than `room`, and has its values where `ty` has them.
    fn lower(&mut self, ty: &GpuType, room: Extent) -> Native {
        let (element, len, stride) = match ty.composition() {
            Composition::Vector(vector) if ty.atomic && self.language == Language::Wgsl => {
                let native = self.lower_leaf(vector, room);
                return Native { base: format!("atomic<{}>", native.base), ..native };
            }
            Composition::Vector(vector) => return self.lower_leaf(vector, room),
            Composition::Struct(info) => return self.lower_struct(info, room, info.size),
            Composition::Array { element, len, stride } => (element, len, stride),
        };
        let cell = Extent { size: stride, align: common_align(room.align, stride) };
        let mut native = self.lower(&element, cell);
        if round_up(native.extent.size, self.rule.array_align(native.extent.align)) != stride {
            native = self.widen(native, cell);
        } else if ty.is_matrix()
            && let Composition::Vector(column) = element.composition()
            && column.scalar.is_float()
            && native.base == self.language.vector(column.scalar, column.components)
        {
            let base = self.language.matrix(column.scalar, len, column.components);
            return Native { base, lengths: Vec::new(), ..self.array(native, len, stride) };
        }
        self.array(native, len, stride)
    }

    fn lower_leaf(&mut self, vector: StoredVector, room: Extent) -> Native {
        let (scalar, components) = self.language.member(vector);
        let shown = if vector.host.is(Scalar::Bool) && vector.format.is_none() && self.language.has_bool(scalar) {
            Scalar::Bool
        } else {
            scalar
        };
        let extent = self.rule.vector(scalar, components);
        let (base, lengths, extent) = if extent.size <= room.size && extent.align <= room.align {
            (self.vector(shown, components), Vec::new(), extent)
        } else if self.language == Language::Msl && !matches!(shown, Scalar::Bool | Scalar::I64 | Scalar::U64) {
            (
                format!("packed_{}", self.vector(shown, components)),
                Vec::new(),
                self.rule.packed_vector(scalar, components),
            )
        } else {
            (self.vector(shown, 1), [components].into(), self.rule.packed_vector(scalar, components))
        };
        Native { base, lengths, extent }
    }

    fn array(&self, mut element: Native, len: usize, stride: usize) -> Native {
        element.lengths.insert(0, len);
        // A runtime-sized array counts as one element. In a scalar block the last one has no padding.
        let last = if self.rule == Rule::Scalar { element.extent.size } else { stride };
        Native {
            extent: Extent {
                size: stride * (len.max(1) - 1) + last,
                align: self.rule.array_align(element.extent.align),
            },
            ..element
        }
    }

    /// No language lets an array choose its stride, so the element goes in a struct of that size.
    fn widen(&mut self, ty: Native, cell: Extent) -> Native {
        let lengths: String = ty.lengths.iter().map(|len| format!("x{len}")).collect();
        let wish = format!("Stride{}_{}{lengths}", cell.size, ty.base.trim_end_matches('>'));
        let extent = Extent { size: cell.size, align: ty.extent.align };
        self.declare(&wish, &[Member { name: "value", ty, offset: 0 }], extent, extent.align)
    }
}

/// The alignment of `offset` bytes past a multiple of `align`.
fn common_align(align: usize, offset: usize) -> usize {
    1 << (align | offset).trailing_zeros()
}
