//! What WGSL asks of a struct beyond its offsets.

use super::{
    Composition, FieldError, FieldInfo, Format, GpuType, Rule, StoredVector, StructInfo, TypeKind,
    max, round_up,
};
use crate::message::{Message, check, message};

/// Rejects the scalars that WGSL lacks, at any depth.
#[track_caller]
pub(crate) const fn require_wgsl_scalars(field: &FieldInfo) {
    if let Err(error) = check_wgsl_scalars(field) {
        error.panic();
    }
}

pub(crate) const fn check_wgsl_scalars(field: &FieldInfo) -> Result<(), FieldError> {
    match field.ty.innermost().composition() {
        Composition::Vector(vector) if vector.as_block_member().0.is_narrow_integer() => {
            FieldError::about(
                field,
                message!(
                    "is stored as `{}`, which WGSL does not have; {}",
                    vector.scalar.name(),
                    wider(vector)
                ),
            )
        }
        Composition::Struct(info) => {
            let mut members = info.fields;
            while let [member, rest @ ..] = members {
                if let Err(error) = check_wgsl_scalars(member) {
                    return error.inside(field.name);
                }
                members = rest;
            }
            Ok(())
        }
        _ => Ok(()),
    }
}

/// What to write for narrow integers.
const fn wider(vector: StoredVector) -> Message {
    match Format::plain(vector.scalar, vector.components) {
        _ if vector.conversion().is_some() => {
            message!("remove `format`, or choose one of 4 or 8 bytes")
        }
        Some(format) if vector.size().is_multiple_of(4) && vector.host.is(vector.scalar) => {
            message!(
                "use 32-bit integers, or write `format = {}`, which WGSL reads as `u32`s to unpack",
                format.name()
            )
        }
        _ if vector.scalar.is_signed_integer() => message!("use `i32`"),
        _ => message!("use `u32`"),
    }
}

pub(super) const fn check_uniform_members(info: &StructInfo) -> Result<(), FieldError> {
    let mut index = 0;
    while index < info.fields.len() {
        check!(check_uniform(info.fields, index));
        index += 1;
    }
    Ok(())
}

/// Checks one field, given those before it, against the uniform address space's restrictions.
pub(super) const fn check_uniform(fields: &[FieldInfo], index: usize) -> Result<(), FieldError> {
    let field = &fields[index];
    check!(check_wgsl_scalars(field));
    if field.ty.packed || matches!(field.ty.rule, Rule::Packed) {
        return FieldError::about(
            field,
            message!("is packed, which a WGSL uniform cannot be; remove `packed`"),
        );
    }
    if field.ty.atomic {
        return FieldError::about(
            field,
            message!("is atomic, which a WGSL uniform cannot be; remove `atomic` or `uniform`"),
        );
    }
    check!(check_strides(field, &field.ty));
    if field.ty.rule.has_scalar_alignment() {
        check!(check_natural(field));
    }
    if !matches!(field.ty.composition(), Composition::Vector(_))
        && !is_wgsl_matrix(&field.ty)
        && !field.offset.is_multiple_of(16)
    {
        return FieldError::about(
            field,
            message!(
                "is at offset {}, but in a WGSL uniform a struct or an array starts at a multiple of 16; {}",
                field.offset,
                move_to(field, 16)
            ),
        );
    }
    if index > 0 {
        check!(check_gap_after_struct(&fields[index - 1], field));
    }
    if let TypeKind::Struct(info) = field.ty.kind.innermost() {
        if let Err(error) = check_uniform_members(info) {
            return error.inside(field.name);
        }
    }
    Ok(())
}

/// In a uniform, the member after a struct starts no earlier than that struct's size, rounded up to
/// 16.
const fn check_gap_after_struct(before: &FieldInfo, field: &FieldInfo) -> Result<(), FieldError> {
    let TypeKind::Struct(info) = before.ty.kind else {
        return Ok(());
    };
    let gap = field.offset - before.offset;
    let least = round_up(info.size, 16);
    if gap >= least {
        return Ok(());
    }
    let fix = match field.ty.rule {
        Rule::Host => pad_before(least - gap),
        _ => message!("write `#[layout(size = {})]` on `{}`", least, before.name),
    };
    let text = message!(
        "starts {} bytes after the struct `{}`, but a WGSL uniform needs {}; {}",
        gap,
        before.name,
        least,
        fix
    );
    FieldError::about(field, text)
}

/// `host` and `scalar` may put a vector or a column where WGSL cannot.
const fn check_natural(field: &FieldInfo) -> Result<(), FieldError> {
    let align = natural_align(&field.ty);
    let mut ty = field.ty;
    if let TypeKind::Struct(inner) = ty.kind.innermost() {
        let size_matters = matches!(ty.kind, TypeKind::Array { .. }) || align > 16;
        if size_matters {
            if let Err(why) = check_uniform_size(inner, inner.fields) {
                return FieldError::about(field, message!("cannot be in a uniform: {}", why));
            }
        }
    }
    while let Composition::Array {
        element, stride, ..
    } = ty.composition()
    {
        if stride % align != 0 {
            return FieldError::about(
                field,
                message!(
                    "has vectors {} bytes apart, but WGSL puts them {} apart; \
                     give each a fourth component, as `Mat3A` has",
                    stride,
                    align
                ),
            );
        }
        ty = element;
    }
    if field.offset.is_multiple_of(align) {
        return Ok(());
    }
    FieldError::about(
        field,
        message!(
            "is at offset {}, but WGSL puts it at a multiple of {}; {}",
            field.offset,
            align,
            move_to(field, align)
        ),
    )
}

/// The alignment that WGSL gives the type.
const fn natural_align(ty: &GpuType) -> usize {
    match ty.innermost().composition() {
        Composition::Vector(vector) => Rule::Wgsl.vector(vector.scalar, vector.components).align,
        Composition::Struct(info) => largest_natural_align(info.fields),
        Composition::Array { .. } => unreachable!(),
    }
}

const fn largest_natural_align(mut fields: &[FieldInfo]) -> usize {
    let mut align = 1;
    while let [field, rest @ ..] = fields {
        align = max(align, natural_align(&field.ty));
        fields = rest;
    }
    align
}

/// WGSL rounds a struct's size up to its alignment, and wgpu will not bind fewer bytes. `host` and
/// `scalar` may stop short of that.
pub(super) const fn check_uniform_size(
    info: &StructInfo,
    fields: &[FieldInfo],
) -> Result<(), Message> {
    let needed = if info.rule.has_scalar_alignment() {
        round_up(info.size, largest_natural_align(fields))
    } else {
        info.size
    };
    if needed == info.size {
        return Ok(());
    }
    Err(message!(
        "`{}` has {} bytes, but in WGSL it has {}; end it with a `#[layout(padding)]` field of `[u8; {}]`",
        info.name,
        info.size,
        needed,
        needed - info.size
    ))
}

const fn move_to(field: &FieldInfo, align: usize) -> Message {
    match field.ty.rule {
        Rule::Host if matches!(field.ty.kind, TypeKind::Struct(_)) => message!(
            "if the shader has it as a vector, cast it, as in `cast = [f32; 3]`; \
             if as separate members, remove `uniform`; and otherwise {}",
            pad_before(align - field.offset % align)
        ),
        Rule::Host => message!(
            "if it is padding, write `#[layout(padding)]` on it, and otherwise {}",
            pad_before(align - field.offset % align)
        ),
        _ => message!("write `#[layout(align = {})]` on the field", align),
    }
}

const fn pad_before(bytes: usize) -> Message {
    message!(
        "put a `#[layout(padding)]` field of `[u8; {}]` before it",
        bytes
    )
}

const fn check_strides(field: &FieldInfo, ty: &GpuType) -> Result<(), FieldError> {
    let Composition::Array {
        element, stride, ..
    } = ty.composition()
    else {
        return Ok(());
    };
    if is_wgsl_matrix(ty) {
        return Ok(());
    }
    if stride % 16 == 0 {
        return check_strides(field, &element);
    }
    let fix = match element.kind {
        TypeKind::Struct(info) if matches!(ty.rule, Rule::Host) => {
            message!(
                "end `{}` with a `#[layout(padding)]` field of `[u8; {}]`",
                info.name,
                16 - stride % 16
            )
        }
        TypeKind::Struct(info) => message!("write `#[layout(align = 16)]` on `{}`", info.name),
        _ => message!("use vectors of 16 bytes, such as `[[f32; 4]; N]`"),
    };
    FieldError::about(
        field,
        message!(
            "has an array stride of {} bytes, but a WGSL uniform needs a multiple of 16; {}",
            stride,
            fix
        ),
    )
}

/// A matrix whose columns a format has turned into integers is an array to WGSL.
pub(super) const fn is_wgsl_matrix(ty: &GpuType) -> bool {
    ty.is_matrix()
        && matches!(ty.innermost().composition(), Composition::Vector(column) if column.scalar.is_float())
}
