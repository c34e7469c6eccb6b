//! The rule `host`: fields keep their `repr(C)` offsets, and a field that a GPU cannot read there
//! is rejected.
//!
//! The offsets come from the language's algorithm for `repr(C)`, and not from `offset_of!`, which a
//! struct with a marker parameter could not use outside its impls.

use super::Plan;
use crate::layout::{Composition, FieldInfo, GpuType, TypeKind, gpu_type, max, min, round_up};
use crate::message::{Message, check, message};

/// The state of the `repr(C)` algorithm.
pub(super) struct ReprC {
    /// The offset of the latest field, even if it is skipped.
    pub(super) offset: usize,
    /// The size of that field.
    size: usize,
    /// The alignment of that field.
    field_align: usize,
    /// The alignment of the struct so far.
    align: usize,
    /// The `N` of `repr(packed(N))`.
    most_align: usize,
}

impl ReprC {
    pub(super) const START: Self = Self {
        offset: 0,
        size: 0,
        field_align: 1,
        align: 1,
        most_align: usize::MAX,
    };
}

impl Plan {
    /// `repr(packed(N))` on the struct.
    pub(super) const fn repr_packed(&mut self, most_align: usize) {
        self.host.most_align = most_align;
    }

    /// `repr(align(N))` on the struct.
    pub(super) const fn repr_align(&mut self, align: usize) {
        self.host.align = max(self.host.align, align);
    }

    /// Moves on to the next field in memory, which is a `T`.
    pub(super) const fn next_in_memory<T>(&mut self) {
        let host = &mut self.host;
        host.field_align = min(align_of::<T>(), host.most_align);
        host.align = max(host.align, host.field_align);
        host.offset = round_up(host.offset + host.size, host.field_align);
        host.size = size_of::<T>();
    }

    pub(super) const fn take_host_place(&mut self) -> Result<(), Message> {
        let field = &mut self.fields[self.len];
        if matches!(field.ty.kind, TypeKind::Marker) {
            return Ok(());
        }
        field.offset = self.host.offset;
        field.align = self.host.field_align;
        if let Composition::Vector(vector) = field.ty.innermost().composition() {
            if let Some(format) = vector.conversion() {
                return Err(message!(
                    "`{}` would convert `{}`, but `host` keeps the struct's own bytes; \
                 store the field as `{}`, or choose another rule, such as `packed`",
                    format.name(),
                    field.name,
                    TypeKind::stored_as(format).name()
                ));
            }
        }
        // A value from `to_repr` or an adapter must be as large as its field. Otherwise a cast of
        // the struct would upload other bytes than `to_bytes` does.
        let is_short = !field.memory.is_known && !fills(&field.ty, self.host.size);
        if field.size > self.host.size || is_short {
            return Err(message!(
                "`{}` takes {} bytes on the GPU but {} in the struct, so it does not fit `host`; \
                 use a GPU type of the same size, or choose another rule, such as `packed`",
                field.name,
                field.size,
                self.host.size
            ));
        }
        check!(require_plain_strides(field, &field.ty));
        let align = min(field.ty.largest_scalar(), 4);
        if !field.offset.is_multiple_of(align) {
            return Err(message!(
                "`{}` is at offset {}, but the GPU reads it only from a multiple of {}; \
                 move it, or put a `#[layout(padding)]` field before it",
                field.name,
                field.offset,
                align
            ));
        }
        Ok(())
    }

    pub(super) const fn take_host_size(&mut self) -> Result<(), Message> {
        let size = round_up(self.host.offset + self.host.size, self.host.align);
        self.info.size = size;
        self.info.align = self.host.align;
        let fields = self.fields.split_at(self.len).0;
        // wgpu wants a vertex stride that is a multiple of 4.
        let unit = if self.info.step_mode.is_some() {
            4
        } else {
            min(gpu_type::largest_scalar(fields), 4)
        };
        if !size.is_multiple_of(unit) {
            return Err(message!(
                "`{}` has {} bytes, but the GPU needs a multiple of {}; \
                 after `{}`, add a `#[layout(padding)]` field of `[u8; {}]`",
                self.info.name,
                size,
                unit,
                fields[self.len - 1].name,
                unit - size % unit
            ));
        }
        Ok(())
    }
}

/// The only gap that a value may leave in its `room` is the fourth component of a SIMD vector.
const fn fills(ty: &GpuType, room: usize) -> bool {
    let size = ty.extent().size;
    match ty.composition() {
        _ if room == size => true,
        Composition::Vector(vector) => vector.components == 3 && room * 3 == size * 4,
        _ => false,
    }
}

pub(crate) const fn require_plain_strides(field: &FieldInfo, ty: &GpuType) -> Result<(), Message> {
    let Composition::Array {
        element, stride, ..
    } = ty.composition()
    else {
        return Ok(());
    };
    let size = element.extent().size;
    if !fills(&element, stride) {
        return Err(message!(
            "the elements of `{}` are {} bytes apart in the struct but take {} on the GPU, so they do not \
             fit `host`; store each as `{}`, or choose another rule",
            field.name,
            stride,
            size,
            element.kind.name()
        ));
    }
    require_plain_strides(field, &element)
}
