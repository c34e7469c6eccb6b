//! Chooses a type in the shader language for each of our types.

use alloc::format;
use alloc::string::String;
use alloc::vec::Vec;

use super::{Language, Member, Native, Writer};
use crate::layout::{
    Composition, Extent, FieldInfo, GpuType, Rule, Scalar, StoredVector, StructInfo, round_up,
};

/// The alignment of the start of a buffer.
const ANYWHERE: usize = 1 << (usize::BITS - 1);

impl Writer {
    pub(super) fn lower_root(&mut self, info: &StructInfo) {
        self.lower_struct(
            info,
            Extent {
                size: info.size,
                align: ANYWHERE,
            },
            info.size,
        );
    }

    /// `size` is the struct's own size, or more for a padded copy, which also holds the padding
    /// that follows it.
    fn lower_struct(&mut self, info: &StructInfo, room: Extent, size: usize) -> Native {
        // Under a loose rule a struct has only its scalars' alignment, but a vector may be wherever
        // it fits.
        let most = if info.rule.has_scalar_alignment() && self.rule != Rule::Scalar {
            common_align(room.align, size)
        } else {
            info.align
        };
        let room_of = |index: usize| {
            let (field, next) = (info.member(index)?, info.member(index + 1));
            let size = next.map_or(size, |next| next.offset) - field.offset;
            Some((
                field,
                Extent {
                    size,
                    align: common_align(most, field.offset),
                },
            ))
        };
        let mut members = Vec::new();
        while let Some((field, room)) = room_of(members.len()) {
            let align = members
                .iter()
                .map(|member: &Member<'_>| member.ty.extent.align)
                .fold(1, usize::max);
            let next = room_of(members.len() + 1);
            members.push(match field.ty.composition() {
                Composition::Struct(inner)
                    if self.needs_rounding(info, field, room, next, align) =>
                {
                    self.lower_rounded(field, inner, room)
                }
                _ => Member::new(field.name, self.lower(&field.ty, room), field.offset),
            });
        }

        let wish = if size == info.size {
            info.name.into()
        } else {
            format!("{}_padded", info.name)
        };
        let size = if self.rule == Rule::Scalar {
            info.nested_size
        } else {
            size
        };
        self.declare(
            &wish,
            &members,
            Extent {
                size,
                align: info.align.min(most),
            },
            most,
        )
    }

    /// Whether a field that is a struct has to take up a multiple of 16 bytes by itself. In a WGSL
    /// uniform, the next member cannot start before that, even if it is padding. `align` is the
    /// alignment of the members before it.
    fn needs_rounding(
        &self,
        owner: &StructInfo,
        field: &FieldInfo,
        room: Extent,
        next: Option<(&FieldInfo, Extent)>,
        align: usize,
    ) -> bool {
        let size = field.ty.whole_size();
        let rounded = round_up(size, 16);
        if self.language != Language::Wgsl
            || !field.offset.is_multiple_of(16)
            || size == rounded
            || room.size < rounded
        {
            return false;
        }
        if self.needs_room_for_vectors(field, room) {
            return true;
        }
        // Our own test rejects every packed field, although its declaration may be valid.
        let has_packed = owner.fields.iter().any(|field| field.ty.packed);
        let may_be_uniform = owner.tail.is_none() && (has_packed || owner.is_valid_uniform());
        // The alignment of what follows may leave the gap by itself. That may be a `vec4` of
        // padding.
        let is_vec4_next = room.align >= 16 && room.size >= rounded + 16;
        let align = match next {
            Some((next, next_room)) => self.clone().lower(&next.ty, next_room).extent.align,
            None => align,
        };
        may_be_uniform
            && !is_vec4_next
            && round_up(field.offset + size, align) != field.offset + room.size
    }

    /// Under a loose rule, a struct at its own size may have no room to declare its vectors as
    /// vectors.
    fn needs_room_for_vectors(&self, field: &FieldInfo, room: Extent) -> bool {
        field.ty.rule.has_scalar_alignment() && {
            let mut trial = Self {
                has_split_vector: false,
                ..self.clone()
            };
            trial.lower(&field.ty, room);
            trial.has_split_vector
        }
    }

    /// Declares a member whose struct takes up a multiple of 16 bytes. The struct keeps its own
    /// name and size.
    ///
    /// `@size` also keeps the member's type. OpenGL ignores it, which does no harm in a uniform,
    /// where it rounds every struct's size in the same way. In a storage buffer it does not, so
    /// there the member is a padded copy.
    fn lower_rounded<'a>(
        &mut self,
        field: &'a FieldInfo,
        inner: &StructInfo,
        room: Extent,
    ) -> Member<'a> {
        let size = round_up(inner.size, 16);
        let is_listed = self.listed.iter().any(|info| info.name == inner.name);
        if self.is_for_uniforms && !is_listed && !self.needs_room_for_vectors(field, room) {
            let mut ty = self.lower(&field.ty, room);
            ty.extent.size = size;
            return Member {
                has_size_attribute: true,
                ..Member::new(field.name, ty, field.offset)
            };
        }
        self.has_padded_copy = true;
        if !is_listed {
            self.lower_root(inner);
        }
        Member::new(
            field.name,
            self.lower_struct(inner, room, size),
            field.offset,
        )
    }

    /// A type that needs no more than `room`, and has its values where `ty` has them.
    fn lower(&mut self, ty: &GpuType, room: Extent) -> Native {
        let (element, len, stride) = match ty.composition() {
            Composition::Vector(vector) if ty.atomic && self.language == Language::Wgsl => {
                let native = self.lower_leaf(vector, room);
                return Native {
                    base: format!("atomic<{}>", native.base),
                    ..native
                };
            }
            Composition::Vector(vector) => return self.lower_leaf(vector, room),
            Composition::Struct(info) => return self.lower_struct(info, room, info.size),
            Composition::Array {
                element,
                len,
                stride,
            } => (element, len, stride),
        };
        let cell = Extent {
            size: stride,
            align: common_align(room.align, stride),
        };
        let mut native = self.lower(&element, cell);
        if round_up(
            native.extent.size,
            self.rule.array_align(native.extent.align),
        ) != stride
        {
            native = self.widen(native, cell);
        } else if let (true, Composition::Vector(column)) = (ty.is_matrix(), element.composition())
        {
            if column.scalar.is_float()
                && native.base == self.language.vector(column.scalar, column.components)
            {
                let base = self.language.matrix(column.scalar, len, column.components);
                return Native {
                    base,
                    lengths: Vec::new(),
                    ..self.array(native, len, stride)
                };
            }
        }
        self.array(native, len, stride)
    }

    fn lower_leaf(&mut self, vector: StoredVector, room: Extent) -> Native {
        let (scalar, components) = self.language.member(vector);
        let shown = if vector.host.is(Scalar::Bool)
            && vector.format.is_none()
            && self.language.has_bool(scalar)
        {
            Scalar::Bool
        } else {
            scalar
        };
        let extent = self.rule.vector(scalar, components);
        let (base, lengths, extent) = if extent.size <= room.size && extent.align <= room.align {
            (self.vector(shown, components), Vec::new(), extent)
        } else if self.language == Language::Msl
            && !matches!(shown, Scalar::Bool | Scalar::I64 | Scalar::U64)
        {
            (
                format!("packed_{}", self.vector(shown, components)),
                Vec::new(),
                self.rule.packed_vector(scalar, components),
            )
        } else {
            self.has_split_vector = true;
            (
                self.vector(shown, 1),
                [components].into(),
                self.rule.packed_vector(scalar, components),
            )
        };
        Native {
            base,
            lengths,
            extent,
        }
    }

    fn array(&self, mut element: Native, len: usize, stride: usize) -> Native {
        element.lengths.insert(0, len);
        // A runtime-sized array counts as one element. In a scalar block the last one has no
        // padding.
        let last = if self.rule == Rule::Scalar {
            element.extent.size
        } else {
            stride
        };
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
        let wish = format!(
            "Stride{}_{}{lengths}",
            cell.size,
            ty.base.trim_end_matches('>')
        );
        let extent = Extent {
            size: cell.size,
            align: ty.extent.align,
        };
        self.declare(&wish, &[Member::new("value", ty, 0)], extent, extent.align)
    }
}

/// The alignment of `offset` bytes past a multiple of `align`.
fn common_align(align: usize, offset: usize) -> usize {
    1 << (align | offset).trailing_zeros()
}
