//! The options that change a size, an alignment or a type.

use super::Plan;
use crate::layout::{FieldInfo, Form, Format, Kind, Scalar};
use crate::message::message;

impl Plan {
    /// `uniform` on the struct.
    pub const fn uniform(&mut self) {
        self.info.is_uniform = true;
    }

    /// `portable` on the struct.
    pub const fn portable(&mut self) {
        self.info.is_portable = true;
    }

    /// `cast = R` on the field.
    #[track_caller]
    pub const fn cast<R>(&mut self) {
        let FieldInfo { name, ty, memory, .. } = &self.fields[self.len];
        if memory.size != size_of::<R>() {
            message!(
                "`{}` has {} bytes, but the type it is cast to has {}; \
                 cast to a type of {} bytes, or convert with `into`",
                *name,
                memory.size,
                size_of::<R>(),
                memory.size
            )
            .refuse();
        }
        if !memory.is_dense {
            message!(
                "`{}` cannot be cast to this `{}`, which is not plain numbers with no gap; \
                 cast to integers, floats or arrays of them",
                *name,
                ty.kind.name()
            )
            .refuse();
        }
    }

    /// `atomic` on the field.
    #[track_caller]
    pub const fn atomic(&mut self) {
        let FieldInfo { name, ty, .. } = &mut self.fields[self.len];
        let (Kind::Scalar(Scalar::U32 | Scalar::I32) | Kind::Vector { scalar: Scalar::U32 | Scalar::I32, .. }) =
            ty.kind.innermost()
        else {
            message!(
                "`atomic` needs `u32`, `i32` or an array of them, but `{}` is `{}`; \
                 change the type, or remove the option",
                *name,
                ty.kind.name()
            )
            .refuse();
        };
        ty.atomic = true;
        self.fields[self.len].measure();
    }

    /// `align = N` on the struct.
    #[track_caller]
    pub const fn struct_align(&mut self, align: usize) {
        require_power_of_two(align);
        self.raised_align = align;
    }

    /// `array` on the field.
    #[track_caller]
    pub const fn array(&mut self) {
        let FieldInfo { name, ty, .. } = &mut self.fields[self.len];
        if !matches!(ty.kind, Kind::Vector { .. } | Kind::Matrix { .. } | Kind::Array { .. }) {
            message!(
                "`array` needs a type such as `[f32; 4]`, but `{}` is `{}`; remove the option",
                *name,
                ty.kind.name()
            )
            .refuse();
        }
        ty.array = true;
        self.fields[self.len].measure();
    }

    /// `packed` on the field.
    #[track_caller]
    pub const fn packed(&mut self) {
        self.require_numbers("packed");
        self.fields[self.len].ty.packed = true;
        self.fields[self.len].measure();
    }

    /// `format = F` on the field.
    #[track_caller]
    pub const fn format(&mut self, format: Format) {
        self.require_numbers("format");
        let FieldInfo { name, ty, .. } = &mut self.fields[self.len];
        ty.format = Some(format);
        if let Form::Leaf(leaf) = ty.innermost().form()
            && let Err(why) = leaf.check_format()
        {
            message!("`{}` does not fit `{}: {}`: {}", format.name(), *name, ty.kind.name(), why).refuse();
        }
        self.fields[self.len].measure();
    }

    /// `align = N` on the field.
    #[track_caller]
    pub const fn align(&mut self, align: usize) {
        require_power_of_two(align);
        let field = &mut self.fields[self.len];
        let least = field.align;
        if align < least {
            message!(
                "`align = {}` is below the {} bytes that `{}` needs; \
             write at least `align = {}`, or `packed` for scalar alignment",
                align,
                least,
                field.name,
                least
            )
            .refuse();
        }
        field.align = align;
    }

    /// `size = N` on the field.
    #[track_caller]
    pub const fn size(&mut self, size: usize) {
        let field = &mut self.fields[self.len];
        let least = field.size;
        if size < least {
            message!(
                "`size = {}` is below the {} bytes that `{}` takes; write at least `size = {}`",
                size,
                least,
                field.name,
                least
            )
            .refuse();
        }
        field.size = size;
    }

    #[track_caller]
    const fn require_numbers(&self, option: &str) {
        let FieldInfo { name, ty, .. } = &self.fields[self.len];
        if matches!(ty.kind.innermost(), Kind::Struct(_) | Kind::Marker) {
            message!(
                "`{}` applies to scalars, vectors and matrices, but `{}` is `{}`; \
             remove the option, or move it to a field of that struct",
                option,
                *name,
                ty.kind.name()
            )
            .refuse();
        }
    }
}

#[track_caller]
const fn require_power_of_two(align: usize) {
    if !align.is_power_of_two() {
        message!("`align = {}` is not a power of two; write 4, 8, 16 or the like", align).refuse();
    }
}
