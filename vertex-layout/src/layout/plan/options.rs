//! The options that change a size, an alignment or a type.

use super::Plan;
use crate::layout::{Composition, FieldInfo, Format, Scalar, TypeKind};
use crate::message::{Message, check, message};

impl Plan {
    /// `uniform` on the struct.
    pub(super) const fn uniform(&mut self) {
        self.info.is_uniform = true;
    }

    /// `portable` on the struct.
    pub(super) const fn portable(&mut self) {
        self.info.is_portable = true;
    }

    /// `cast = R` on the field.
    pub(super) const fn cast<R>(&mut self) -> Result<(), Message> {
        let FieldInfo {
            name, ty, memory, ..
        } = &self.fields[self.len];
        if memory.size != size_of::<R>() {
            return Err(message!(
                "`{}` has {} bytes, but the type it is cast to has {}; \
                 cast to a type of {} bytes, or convert with `into`",
                *name,
                memory.size,
                size_of::<R>(),
                memory.size
            ));
        }
        if !memory.is_dense {
            return Err(message!(
                "`{}` cannot be cast to `{}`, because that type has padding or invalid bit patterns; \
                 cast to integers, floats or arrays of them",
                *name,
                ty.kind.name()
            ));
        }
        Ok(())
    }

    /// `atomic` on the field.
    pub(super) const fn atomic(&mut self) -> Result<(), Message> {
        let FieldInfo { name, ty, .. } = &mut self.fields[self.len];
        let (TypeKind::Scalar(Scalar::U32 | Scalar::I32)
        | TypeKind::Vector {
            scalar: Scalar::U32 | Scalar::I32,
            ..
        }) = ty.kind.innermost()
        else {
            return Err(message!(
                "`atomic` needs `u32`, `i32` or an array of them, but `{}` is `{}`; \
                 change the type, or remove the option",
                *name,
                ty.kind.name()
            ));
        };
        ty.atomic = true;
        self.fields[self.len].measure();
        Ok(())
    }

    /// `align = N` on the struct.
    pub(super) const fn struct_align(&mut self, align: usize) -> Result<(), Message> {
        check!(require_power_of_two(align));
        self.raised_align = align;
        Ok(())
    }

    /// `array` on the field.
    pub(super) const fn array(&mut self) -> Result<(), Message> {
        let FieldInfo { name, ty, .. } = &mut self.fields[self.len];
        if !matches!(
            ty.kind,
            TypeKind::Vector { .. } | TypeKind::Matrix { .. } | TypeKind::Array { .. }
        ) {
            return Err(message!(
                "`array` needs a type such as `[f32; 4]`, but `{}` is `{}`; remove the option",
                *name,
                ty.kind.name()
            ));
        }
        ty.array = true;
        self.fields[self.len].measure();
        Ok(())
    }

    /// `packed` on the field.
    pub(super) const fn packed(&mut self) -> Result<(), Message> {
        check!(self.require_numbers("packed"));
        self.fields[self.len].ty.packed = true;
        self.fields[self.len].measure();
        Ok(())
    }

    /// `format = F` on the field.
    pub(super) const fn format(&mut self, format: Format) -> Result<(), Message> {
        check!(self.require_numbers("format"));
        let FieldInfo { name, ty, .. } = &mut self.fields[self.len];
        ty.format = Some(format);
        if let Composition::Vector(vector) = ty.innermost().composition() {
            if let Err(why) = vector.check_format() {
                return Err(message!(
                    "`{}` does not fit `{}: {}`: {}",
                    format.name(),
                    *name,
                    ty.kind.name(),
                    why
                ));
            }
        }
        self.fields[self.len].measure();
        Ok(())
    }

    /// `align = N` on the field.
    pub(super) const fn align(&mut self, align: usize) -> Result<(), Message> {
        check!(require_power_of_two(align));
        let field = &mut self.fields[self.len];
        let least = field.align;
        if align < least {
            return Err(message!(
                "`align = {}` is less than the alignment of {} bytes that `{}` needs; \
             write at least `align = {}`, or `packed` for scalar alignment",
                align,
                least,
                field.name,
                least
            ));
        }
        field.align = align;
        Ok(())
    }

    /// `size = N` on the field.
    pub(super) const fn size(&mut self, size: usize) -> Result<(), Message> {
        let field = &mut self.fields[self.len];
        let least = field.size;
        if size < least {
            return Err(message!(
                "`size = {}` is less than the {} bytes that `{}` takes; write at least `size = {}`",
                size,
                least,
                field.name,
                least
            ));
        }
        field.size = size;
        Ok(())
    }

    const fn require_numbers(&self, option: &str) -> Result<(), Message> {
        let FieldInfo { name, ty, .. } = &self.fields[self.len];
        if matches!(ty.kind.innermost(), TypeKind::Struct(_) | TypeKind::Marker) {
            return Err(message!(
                "`{}` applies to scalars, vectors and matrices, but `{}` is `{}`; \
             remove the option, or move it to a field of that struct",
                option,
                *name,
                ty.kind.name()
            ));
        }
        Ok(())
    }
}

const fn require_power_of_two(align: usize) -> Result<(), Message> {
    if !align.is_power_of_two() {
        return Err(message!(
            "`align = {}` is not a power of two; use one such as 4, 8 or 16",
            align
        ));
    }
    Ok(())
}
