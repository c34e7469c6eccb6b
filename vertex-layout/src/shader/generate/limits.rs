//! Finds what a language cannot express. Text can be generated for everything that passes these
//! checks.

use super::Language;
use crate::layout::{
    Attribute, Bare, Buffers, Composition, FieldError, FieldInfo, GpuType, Rule, Scalar, Spelling,
    StructInfo, TypeKind,
};
use crate::message::{Message, check, message};

const NO_DOUBLES: &str = "is stored as `f64`, which MSL does not have; use `f32`, or convert it \
                          with a format such as `format = Float32`";

pub(super) const fn check_structs(
    language: Language,
    mut structs: &[&StructInfo],
) -> Result<(), FieldError> {
    while let [info, rest @ ..] = structs {
        if matches!(info.bare, Some(Bare::Value | Bare::TightArray)) {
            return Err(FieldError {
                path: Message::new(info.name),
                text: message!("is not a struct, so there is nothing to declare"),
            });
        }
        if let Err(error) = check_struct(language, info, 0) {
            return error.inside(info.name);
        }
        structs = rest;
    }
    Ok(())
}

/// `starts` is the bitwise OR of every offset and stride on the way to the struct. So it is a
/// multiple of a power of two only if the struct always starts at such a multiple.
const fn check_struct(
    language: Language,
    info: &StructInfo,
    starts: usize,
) -> Result<(), FieldError> {
    let mut index = 0;
    while let Some(field) = info.member(index) {
        check!(check_field(language, info, field, starts | info.size));
        index += 1;
    }
    Ok(())
}

const fn check_field(
    language: Language,
    owner: &StructInfo,
    field: &FieldInfo,
    starts: usize,
) -> Result<(), FieldError> {
    let is_glsl = matches!(language, Language::Glsl);
    if is_glsl && matches!(field.ty.kind, TypeKind::RuntimeArray { .. }) {
        let text = message!(
            "is a runtime-sized array, which GLSL allows only directly in a buffer block; declare \
             the element with `glsl_struct`, and write the block by hand"
        );
        return FieldError::about(field, text);
    }
    if !is_glsl && field.ty.whole_size() > field.size + field.padding {
        let text = message!(
            "has the next field in its trailing padding, which only GLSL allows; write \
             `#[layout(size = {})]` on it",
            field.ty.whole_size()
        );
        return FieldError::about(field, text);
    }
    match field.ty.innermost().composition() {
        Composition::Vector(vector) => {
            let (scalar, _) = language.member(vector);
            check!(check_scalar(language, owner, field, scalar));
            check_alignment(language, owner, field, scalar, starts)
        }
        Composition::Struct(inner) => match check_struct(language, inner, starts | field.offset) {
            Err(error) => error.inside(field.name),
            Ok(()) => Ok(()),
        },
        Composition::Array { .. } => Ok(()),
    }
}

const fn check_scalar(
    language: Language,
    owner: &StructInfo,
    field: &FieldInfo,
    scalar: Scalar,
) -> Result<(), FieldError> {
    // Elsewhere a packed vector is declared as an array of scalars, but std140 would spread it out.
    let is_packed_in_std140 = field.ty.packed && matches!(owner.rule, Rule::Std140);
    match language {
        Language::Wgsl => crate::layout::check_wgsl_scalars(field),
        Language::Msl if scalar.is(Scalar::F64) => {
            FieldError::about(field, Message::new(NO_DOUBLES))
        }
        Language::Glsl if is_packed_in_std140 && !is_as_if_unpacked(field) => {
            let text = message!(
                "is packed, which a std140 block in GLSL cannot be; remove `packed`, or use `std430`"
            );
            FieldError::about(field, text)
        }
        _ => Ok(()),
    }
}

/// `packed` and `host` can misalign a scalar. So can `scalar`, if narrow components are declared as
/// 32-bit words.
const fn check_alignment(
    language: Language,
    owner: &StructInfo,
    field: &FieldInfo,
    scalar: Scalar,
    starts: usize,
) -> Result<(), FieldError> {
    let align = scalar.size();
    let is_owner_aligned = if owner.rule.has_scalar_alignment() {
        starts.is_multiple_of(align)
    } else {
        owner.align >= align
    };
    if is_owner_aligned && field.offset.is_multiple_of(align) {
        return Ok(());
    }
    let fix = match owner.rule {
        Rule::Host => {
            message!("add padding so that its offset and the struct's size are such multiples")
        }
        _ => message!("write `#[layout(align = {})]` on the field", align),
    };
    let text = message!(
        "can be at an offset that is not a multiple of {}, which {} requires for `{}`; {}",
        align,
        language.name(),
        scalar.name(),
        fix
    );
    FieldError::about(field, text)
}

/// Whether `packed` changes nothing about the field's layout.
const fn is_as_if_unpacked(field: &FieldInfo) -> bool {
    let unpacked = GpuType {
        packed: false,
        ..field.ty
    };
    let natural = unpacked.extent();
    natural.size == field.ty.extent().size
        && field.offset.is_multiple_of(natural.align)
        && natural.align <= 16
}

pub(super) const fn check_inputs(language: Language, buffers: Buffers) -> Result<(), FieldError> {
    let mut next = buffers.first_attribute();
    while let Some(cursor) = next {
        if let Some(text) = input_error(language, buffers, &cursor.attribute()) {
            let path = cursor.name(Spelling::Rust);
            return FieldError { path, text }.inside(cursor.owner().name);
        }
        next = cursor.next();
    }
    Ok(())
}

const fn input_error(
    language: Language,
    buffers: Buffers,
    attribute: &Attribute,
) -> Option<Message> {
    if !attribute.format.shader_scalar().is(Scalar::F64) {
        return None;
    }
    let next_location = attribute.location + 1;
    match language {
        Language::Msl => Some(Message::new(NO_DOUBLES)),
        Language::Glsl if attribute.lanes > 2 && buffers.at_location(next_location).is_some() => {
            Some(message!(
                "has more than two `f64` components, so in GLSL it also takes location {}; leave \
                 that location free, or use `f32`",
                next_location
            ))
        }
        _ => None,
    }
}
