//! What WGSL asks of a struct beyond its offsets.

use super::{Complaint, FieldInfo, Form, Kind, Rule, StructInfo, Type, round_up};
use crate::message::{check, message};

/// Refuses the scalars that WGSL lacks, at any depth.
#[track_caller]
pub(crate) const fn require_wgsl_scalars(field: &FieldInfo) {
    if let Err(complaint) = check_wgsl_scalars(field) {
        complaint.refuse();
    }
}

pub(crate) const fn check_wgsl_scalars(field: &FieldInfo) -> Result<(), Complaint> {
    match field.ty.innermost().form() {
        Form::Leaf(leaf) if leaf.as_block_member().0.is_narrow_integer() => Complaint::about(
            field,
            message!(
                "is stored as `{}`, which WGSL does not have; \
                 use `u32` or `i32`, or a four-byte format such as `format = Uint8x4`, which WGSL reads as a `u32`",
                leaf.scalar.name()
            ),
        ),
        Form::Struct(info) => {
            let mut members = info.fields;
            while let [member, rest @ ..] = members {
                if let Err(complaint) = check_wgsl_scalars(member) {
                    return complaint.inside(field.name);
                }
                members = rest;
            }
            Ok(())
        }
        _ => Ok(()),
    }
}

pub(super) const fn check_uniform_members(info: &StructInfo) -> Result<(), Complaint> {
    let mut index = 0;
    while index < info.fields.len() {
        check!(check_uniform(info.fields, index));
        index += 1;
    }
    Ok(())
}

/// Checks one field, given those before it, against the uniform address space's restrictions.
pub(super) const fn check_uniform(fields: &[FieldInfo], index: usize) -> Result<(), Complaint> {
    let field = &fields[index];
    check!(check_wgsl_scalars(field));
    if field.ty.packed || matches!(field.ty.rule, Rule::Packed) {
        return Complaint::about(field, message!("is packed, which a WGSL uniform cannot be; remove `packed`"));
    }
    check!(check_strides(field, &field.ty));
    if !matches!(field.ty.form(), Form::Leaf(_)) && !is_wgsl_matrix(&field.ty) && !field.offset.is_multiple_of(16) {
        return Complaint::about(
            field,
            message!(
                "is at offset {}, but in a WGSL uniform a struct or an array starts at a multiple of 16; \
                 write `#[layout(align = 16)]` on the field",
                field.offset
            ),
        );
    }
    if index > 0 {
        let before = &fields[index - 1];
        if let Kind::Struct(info) = before.ty.kind {
            let (gap, least) = (field.offset - before.offset, round_up(info.size, 16));
            if gap < least {
                return Complaint::about(
                    field,
                    message!(
                        "starts {} bytes after the struct `{}`, but a WGSL uniform needs {}; \
                         write `#[layout(size = {})]` on `{}`",
                        gap,
                        before.name,
                        least,
                        least,
                        before.name
                    ),
                );
            }
        }
    }
    if let Kind::Struct(info) = field.ty.kind.innermost()
        && let Err(complaint) = check_uniform_members(info)
    {
        return complaint.inside(field.name);
    }
    Ok(())
}

const fn check_strides(field: &FieldInfo, ty: &Type) -> Result<(), Complaint> {
    let Form::Sequence { element, stride, .. } = ty.form() else { return Ok(()) };
    if is_wgsl_matrix(ty) {
        return Ok(());
    }
    if stride.is_multiple_of(16) {
        return check_strides(field, &element);
    }
    let fix = match element.kind {
        Kind::Struct(info) => message!("write `#[layout(align = 16)]` on `{}`", info.name),
        _ => message!("use vectors of 16 bytes, such as `[[f32; 4]; N]`"),
    };
    Complaint::about(
        field,
        message!("has an array stride of {} bytes, but a WGSL uniform needs a multiple of 16; {}", stride, fix),
    )
}

/// A matrix whose columns a format has turned into integers is an array to WGSL.
const fn is_wgsl_matrix(ty: &Type) -> bool {
    ty.is_matrix() && matches!(ty.innermost().form(), Form::Leaf(column) if column.scalar.is_float())
}
