//! Chooses a type in the shader language for each Rust type.
//!
//! Each choice is made for a `room`: the bytes up to the next member, and the alignment of their
//! start. A `[f32; 3]` with 12 bytes at offset 4 has no room for a `vec3<f32>`, which needs an
//! alignment of 16, so it becomes an `array<f32, 3>`.

use alloc::format;
use alloc::string::String;
use alloc::vec::Vec;

use super::{Language, ShaderMember, ShaderType, StructWriter};
use crate::layout::{
    Composition, Extent, FieldInfo, GpuType, Rule, Scalar, StoredVector, StructInfo, round_up,
};

/// The start of a buffer suits every alignment.
const ALIGN_OF_BUFFER: usize = 1 << (usize::BITS - 1);

impl StructWriter {
    pub(super) fn lower_root(&mut self, info: &StructInfo) {
        let room = Extent {
            size: info.size,
            align: ALIGN_OF_BUFFER,
        };
        self.lower_struct(info, room, info.size);
    }

    /// `size` is the struct's own size, or more for a padded copy, which also holds the padding
    /// that follows it.
    fn lower_struct(&mut self, info: &StructInfo, room: Extent, size: usize) -> ShaderType {
        // Under `host` and `scalar`, a struct has only the alignment of its scalars. A member can
        // still be a vector if the struct happens to start at a suitable offset.
        let max_align = if info.rule.has_scalar_alignment() && self.rule != Rule::Scalar {
            common_align(room.align, size)
        } else {
            info.align
        };
        let field_and_room = |index: usize| {
            let field = info.member(index)?;
            let end = info.member(index + 1).map_or(size, |next| next.offset);
            let room = Extent {
                size: end - field.offset,
                align: common_align(max_align, field.offset),
            };
            Some((field, room))
        };

        let mut members = Vec::new();
        let mut align = 1;
        while let Some((field, room)) = field_and_room(members.len()) {
            let next = field_and_room(members.len() + 1);
            let member = match field.ty.composition() {
                Composition::Struct(inner)
                    if self.needs_rounding(info, field, room, next, align) =>
                {
                    self.lower_rounded(field, inner, room)
                }
                _ => ShaderMember::new(field.name, self.lower(&field.ty, room), field.offset),
            };
            align = align.max(member.ty.extent.align);
            members.push(member);
        }

        let mut name = String::from(info.name);
        if size != info.size {
            name += "_padded";
        }
        let extent = Extent {
            size: if self.rule == Rule::Scalar {
                info.nested_size
            } else {
                size
            },
            align: info.align.min(max_align),
        };
        self.declare(&name, &members, extent, max_align)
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
        let can_be_rounded =
            field.offset.is_multiple_of(16) && size < rounded && rounded <= room.size;
        if self.language != Language::Wgsl || !can_be_rounded {
            return false;
        }
        if self.needs_room_for_vectors(field, room) {
            return true;
        }
        // `is_valid_uniform` rejects every packed field, although its declaration may be valid.
        let has_packed = owner.fields.iter().any(|field| field.ty.packed);
        let may_be_uniform = owner.tail.is_none() && (has_packed || owner.is_valid_uniform());

        // No padding member is needed in the gap if the alignment of the next member skips it. That
        // member may be a `vec4` of padding.
        let is_vec4_next = room.align >= 16 && room.size >= rounded + 16;
        let next_align = match next {
            Some((next, next_room)) => self.clone().lower(&next.ty, next_room).extent.align,
            None => align,
        };
        let is_gap_skipped = round_up(field.offset + size, next_align) == field.offset + room.size;
        may_be_uniform && !is_vec4_next && !is_gap_skipped
    }

    /// Under `host` and `scalar`, a struct at its own size may have no room to declare its vectors
    /// as vectors.
    fn needs_room_for_vectors(&self, field: &FieldInfo, room: Extent) -> bool {
        if !field.ty.rule.has_scalar_alignment() {
            return false;
        }
        let mut trial = self.clone();
        trial.has_split_vector = false;
        trial.lower(&field.ty, room);
        trial.has_split_vector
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
    ) -> ShaderMember<'a> {
        let size = round_up(inner.size, 16);
        let is_listed = self.listed.iter().any(|info| info.name == inner.name);
        if self.is_for_uniforms && !is_listed && !self.needs_room_for_vectors(field, room) {
            let mut ty = self.lower(&field.ty, room);
            ty.extent.size = size;
            return ShaderMember {
                has_size_attribute: true,
                ..ShaderMember::new(field.name, ty, field.offset)
            };
        }
        self.has_padded_copy = true;
        if !is_listed {
            self.lower_root(inner);
        }
        let copy = self.lower_struct(inner, room, size);
        ShaderMember::new(field.name, copy, field.offset)
    }

    /// A type that needs no more than `room`, and has its values where `ty` has them.
    fn lower(&mut self, ty: &GpuType, room: Extent) -> ShaderType {
        match ty.composition() {
            Composition::Vector(vector) => {
                let mut lowered = self.lower_vector(vector, room);
                if ty.atomic && self.language == Language::Wgsl {
                    lowered.base = format!("atomic<{}>", lowered.base);
                }
                lowered
            }
            Composition::Struct(info) => self.lower_struct(info, room, info.size),
            Composition::Array {
                element,
                len,
                stride,
            } => {
                let element_room = Extent {
                    size: stride,
                    align: common_align(room.align, stride),
                };
                let lowered = self.lower(&element, element_room);
                let Extent { size, align } = lowered.extent;
                if round_up(size, self.rule.array_align(align)) != stride {
                    let wrapper = self.wrap(lowered, stride);
                    return self.array(wrapper, len, stride);
                }
                let matrix = self
                    .matrix_name(&element, &lowered, len)
                    .filter(|_| ty.is_matrix());
                let array = self.array(lowered, len, stride);
                match matrix {
                    Some(name) => ShaderType::new(name, array.extent),
                    None => array,
                }
            }
        }
    }

    /// The matrix of `len` such columns, if each is declared as a vector of floats.
    fn matrix_name(&self, column: &GpuType, lowered: &ShaderType, len: usize) -> Option<String> {
        let Composition::Vector(StoredVector {
            scalar, components, ..
        }) = column.composition()
        else {
            return None;
        };
        let is_plain_vector = lowered.base == self.language.vector(scalar, components);
        (scalar.is_float() && is_plain_vector)
            .then(|| self.language.matrix(scalar, len, components))
    }

    fn lower_vector(&mut self, vector: StoredVector, room: Extent) -> ShaderType {
        let (scalar, components) = self.language.member(vector);
        let is_bool = vector.host.is(Scalar::Bool) && vector.format.is_none();
        let declared = if is_bool && self.language.has_bool(scalar) {
            Scalar::Bool
        } else {
            scalar
        };

        let extent = self.rule.vector(scalar, components);
        if extent.size <= room.size && extent.align <= room.align {
            return ShaderType::new(self.vector(declared, components), extent);
        }
        let extent = self.rule.packed_vector(scalar, components);
        let has_packed_type = !matches!(declared, Scalar::Bool | Scalar::I64 | Scalar::U64);
        if self.language == Language::Msl && has_packed_type {
            let name = format!("packed_{}", self.vector(declared, components));
            return ShaderType::new(name, extent);
        }
        self.has_split_vector = true;
        ShaderType {
            base: self.vector(declared, 1),
            lengths: [components].into(),
            extent,
        }
    }

    fn array(&self, mut element: ShaderType, len: usize, stride: usize) -> ShaderType {
        // In a scalar block, the last element has no padding.
        let last_size = if self.rule == Rule::Scalar {
            element.extent.size
        } else {
            stride
        };
        // A runtime-sized array counts as one element.
        let last_offset = stride * len.saturating_sub(1);
        let extent = Extent {
            size: last_offset + last_size,
            align: self.rule.array_align(element.extent.align),
        };
        element.lengths.insert(0, len);
        ShaderType { extent, ..element }
    }

    /// No language lets an array choose its stride, so the element goes in a struct of that size.
    fn wrap(&mut self, ty: ShaderType, stride: usize) -> ShaderType {
        let lengths: String = ty.lengths.iter().map(|len| format!("x{len}")).collect();
        let name = format!("Stride{stride}_{}{lengths}", ty.base.trim_end_matches('>'));
        let extent = Extent {
            size: stride,
            align: ty.extent.align,
        };
        self.declare(
            &name,
            &[ShaderMember::new("value", ty, 0)],
            extent,
            extent.align,
        )
    }
}

/// The alignment of `offset` bytes past a multiple of `align`.
fn common_align(align: usize, offset: usize) -> usize {
    1 << (align | offset).trailing_zeros()
}
