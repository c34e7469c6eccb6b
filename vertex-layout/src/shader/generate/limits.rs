//! Finds what a language cannot express. Text can be generated for everything that passes these
//! checks.

use super::Language;
use crate::layout::{
    Buffers, Composition, FieldError, FieldInfo, GpuType, Rule, Scalar, Spelling, StructInfo,
    TypeKind,
};
use crate::message::{Message, check, message};

const NO_DOUBLES: &str = "is stored as `f64`, which MSL does not have; use `f32`, or convert it with a format such as `format = Float32`";

pub(super) const fn check_structs(
    language: Language,
    mut structs: &[&StructInfo],
) -> Result<(), FieldError> {
    while let [info, rest @ ..] = structs {
        if let Err(error) = check_struct(language, info, 0) {
            return error.inside(info.name);
        }
        structs = rest;
    }
    Ok(())
}

/// `starts` is every offset and stride on the way to the struct, joined by `|`.
const fn check_struct(
    language: Language,
    info: &StructInfo,
    starts: usize,
) -> Result<(), FieldError> {
    let mut index = 0;
    while let Some(field) = info.member(index) {
        if matches!(
            (language, field.ty.kind),
            (Language::Glsl, TypeKind::RuntimeArray { .. })
        ) {
            return FieldError::about(
                field,
                message!(
                    "is a runtime-sized array, which GLSL allows only directly in a buffer block; \
                     declare the element with `glsl_struct`, and write the block by hand"
                ),
            );
        }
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
    if field.ty.whole_size() > field.size + field.padding && !matches!(language, Language::Glsl) {
        return FieldError::about(
            field,
            message!(
                "has the next field in its trailing padding, which only GLSL allows; \
                 write `#[layout(size = {})]` on it",
                field.ty.whole_size()
            ),
        );
    }
    let vector = match field.ty.innermost().composition() {
        Composition::Vector(vector) => vector,
        Composition::Struct(inner) => {
            return match check_struct(language, inner, starts | field.offset) {
                Err(error) => error.inside(field.name),
                Ok(()) => Ok(()),
            };
        }
        Composition::Array { .. } => return Ok(()),
    };
    let scalar = language.member(vector).0;
    match language {
        Language::Wgsl => check!(crate::layout::check_wgsl_scalars(field)),
        Language::Msl if scalar.is(Scalar::F64) => {
            return FieldError::about(field, Message::new(NO_DOUBLES));
        }
        // Elsewhere an array of scalars stands in for a packed vector, but std140 would spread it
        // out.
        Language::Glsl
            if field.ty.packed
                && matches!(owner.rule, Rule::Std140)
                && !is_as_if_unpacked(field) =>
        {
            return FieldError::about(
                field,
                message!(
                    "is packed, which a std140 block in GLSL cannot be; remove `packed`, or use `std430`"
                ),
            );
        }
        _ => {}
    }
    // Only `packed` and `host` can leave a scalar short of its natural alignment, and `scalar` the
    // words that narrow components are declared as.
    let is_aligned = if owner.rule.has_scalar_alignment() {
        starts.is_multiple_of(scalar.size())
    } else {
        owner.align >= scalar.size()
    };
    if !is_aligned || !field.offset.is_multiple_of(scalar.size()) {
        let fix = match owner.rule {
            Rule::Host => {
                message!("add padding so that its offset and the struct's size are such multiples")
            }
            _ => message!("write `#[layout(align = {})]` on the field", scalar.size()),
        };
        return FieldError::about(
            field,
            message!(
                "can be at an offset that is not a multiple of {}, which {} requires for `{}`; {}",
                scalar.size(),
                language.name(),
                scalar.name(),
                fix
            ),
        );
    }
    Ok(())
}

const fn is_as_if_unpacked(field: &FieldInfo) -> bool {
    let natural = GpuType {
        packed: false,
        ..field.ty
    }
    .extent();
    natural.size == field.ty.extent().size
        && field.offset.is_multiple_of(natural.align)
        && natural.align <= 16
}

pub(super) const fn check_inputs(language: Language, buffers: Buffers) -> Result<(), FieldError> {
    let mut cursor = buffers.first_attribute();
    while let Some(slot) = cursor {
        let attribute = slot.attribute();
        let text: Option<Message> = match (language, attribute.format.shader_scalar()) {
            (Language::Msl, Scalar::F64) => Some(Message::new(NO_DOUBLES)),
            (Language::Glsl, Scalar::F64)
                if attribute.lanes > 2 && buffers.at_location(attribute.location + 1).is_some() =>
            {
                Some(message!(
                    "has more than two `f64` components, so in GLSL it also takes location {}; \
                     leave that location free, or use `f32`",
                    attribute.location + 1
                ))
            }
            _ => None,
        };
        if let Some(text) = text {
            return FieldError {
                path: slot.name(Spelling::Rust),
                text,
            }
            .inside(slot.owner().name);
        }
        cursor = slot.next();
    }
    Ok(())
}
