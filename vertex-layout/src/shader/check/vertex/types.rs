//! Compares the type of an input with the format of its attribute.

use vertex_layout_shader::Input;

use super::attributes::{path, reader_of};
use crate::layout::{Attribute, AttributeCursor, Encoding, Scalar, StoredVector, StructInfo};
use crate::message::{Message, message, same_text};
use crate::shader::check::error::CheckErrorKind::{Lanes, ScalarKind};
use crate::shader::check::error::{CheckErrorKind, Mismatch};
use crate::shader::check::tree::{Tree, differ_only_in_sign, wgsl_vector};

/// `fed` is the attribute at the location of `input`, which is one of `inputs`.
pub(super) const fn compare<'a>(
    input: &Input<'a>,
    fed: AttributeCursor,
    inputs: &[Input<'_>],
    any_lanes: bool,
) -> Result<(), Mismatch<'a>> {
    let attribute = fed.attribute();
    if !can_read(input, &attribute) {
        return Err(differ(ScalarKind, input, fed).with_hint(hint(input, fed, inputs)));
    }
    if input.components != attribute.lanes && !any_lanes {
        return Err(differ(Lanes, input, fed).with_hint(hint(input, fed, inputs)));
    }
    let has_32_bits = is(input, Scalar::F32) || is_word(input);
    if fed.owner().is_portable && !has_32_bits {
        return Err(unportable(input, fed));
    }
    Ok(())
}

const fn differ<'a>(kind: CheckErrorKind, input: &Input<'a>, fed: AttributeCursor) -> Mismatch<'a> {
    let attribute = fed.attribute();
    let text = message!(
        "`{}` at location {} is `{}`, but `{}` is `{}`, which a shader reads as `{}`",
        input.name,
        attribute.location,
        wgsl_vector(input.scalar, input.components),
        path(fed),
        attribute.format.name(),
        input_type(&attribute, attribute.lanes)
    );
    Mismatch::new(kind, input.source_line, text)
}

const fn unportable<'a>(input: &Input<'a>, fed: AttributeCursor) -> Mismatch<'a> {
    let text = message!(
        "`{}` is `portable`, but `{}` in the shader is `{}`, which OpenGL and many browsers do not \
         support; declare it as `{}`",
        fed.owner().name,
        input.name,
        wgsl_vector(input.scalar, input.components),
        input_type(&fed.attribute(), input.components)
    );
    Mismatch::new(ScalarKind, input.source_line, text)
}

/// The usual WGSL type of an input that reads so many components of the attribute.
const fn input_type(attribute: &Attribute, components: usize) -> Message {
    wgsl_vector(attribute.format.shader_scalar().name(), components)
}

const fn is(input: &Input<'_>, scalar: Scalar) -> bool {
    same_text(input.scalar, scalar.name())
}

const fn is_word(input: &Input<'_>) -> bool {
    is(input, Scalar::U32) || is(input, Scalar::I32)
}

/// WebGPU converts its float formats to `f16` or `f32`, but Vulkan feeds doubles only to doubles.
/// A 16-bit integer reads whatever fits in it.
const fn can_read(input: &Input<'_>, attribute: &Attribute) -> bool {
    let scalar = attribute.format.shader_scalar();
    if is(input, scalar) {
        return true;
    }
    let is_narrow = stored_scalar(attribute).is_narrow_integer();
    match scalar {
        Scalar::F32 => is(input, Scalar::F16),
        Scalar::U32 => is_narrow && is(input, Scalar::U16),
        Scalar::I32 => is_narrow && is(input, Scalar::I16),
        _ => false,
    }
}

const fn stored_scalar(attribute: &Attribute) -> Scalar {
    attribute.format.storage().0
}

/// The Rust side of an attribute.
struct StoredAttribute {
    vector: StoredVector,
    /// It is not an element of an array, so `cast` and `with`, which take a whole field, apply.
    is_whole_field: bool,
    /// The field's value goes through an adapter or a `FieldType`, which may encode it.
    is_converted: bool,
}

/// Says what to write so that the shader gets what it seems to want, and loses nothing.
const fn hint(input: &Input<'_>, fed: AttributeCursor, inputs: &[Input<'_>]) -> Message {
    let attribute = fed.attribute();
    let found = Tree::Rust(fed.owner().as_type()).locate(attribute.offset);
    let stored = StoredAttribute {
        vector: found.vector.unwrap().stored.unwrap(),
        is_whole_field: found.repetitions().is_empty(),
        is_converted: is_converted(fed.owner(), attribute.offset),
    };
    if reads_bytes_as_words(input, stored.vector) {
        words_hint(input, &stored)
    } else if can_read(input, &attribute) {
        components_hint(input, fed, inputs, &stored)
    } else {
        scalar_hint(input, &attribute, stored.vector)
    }
}

/// Looks at the innermost field that contains the byte `offset`.
const fn is_converted(owner: &'static StructInfo, offset: usize) -> bool {
    let Some(child) = Tree::Rust(owner.as_type()).child_over(offset) else {
        return false;
    };
    let within = (offset - child.offset) % child.tree.innermost().size();
    match child.tree.innermost().info() {
        Some(inner) => is_converted(inner, within),
        None => !owner.fields[child.index].memory.is_known,
    }
}

/// Whether the input is 32-bit integers with exactly the bytes of a vector of narrower scalars.
const fn reads_bytes_as_words(input: &Input<'_>, stored: StoredVector) -> bool {
    let is_narrow = stored.host.size() < 4 && !stored.host.is(Scalar::Bool);
    is_word(input) && input.components * 4 == stored.size() && is_narrow && stored.is_verbatim()
}

const fn words_hint(input: &Input<'_>, stored: &StoredAttribute) -> Message {
    let words = match input.components {
        1 => Message::new(input.scalar),
        components => message!("[{}; {}]", input.scalar, components),
    };
    let fix = if !stored.is_whole_field {
        message!("make each element a `{}`", words)
    } else if stored.vector.format.is_some() {
        message!("write `cast = {}` in place of its `format`", words)
    } else {
        message!("write `#[layout(cast = {})]` on the field", words)
    };
    message!("; to read its bytes as words, {}", fix)
}

const fn scalar_hint(input: &Input<'_>, attribute: &Attribute, stored: StoredVector) -> Message {
    let wants_floats = is(input, Scalar::F32) || is(input, Scalar::F16);
    let gives_integers = matches!(attribute.format.encoding(), Encoding::Integer);
    if wants_floats && gives_integers && stored.host.is_narrow_integer() {
        return message!(
            "; to read fractions, give the field a `Unorm` or `Snorm` `format`; to read whole \
             numbers, declare an integer input and convert it in the shader"
        );
    }
    if differ_only_in_sign(input.scalar, attribute.format.shader_scalar().name()) {
        let sign = if is(input, Scalar::I32) {
            "signed"
        } else {
            "unsigned"
        };
        return message!(
            "; declare the input as `{}`, or make the field {}",
            input_type(attribute, attribute.lanes),
            sign
        );
    }
    Message::EMPTY
}

const fn components_hint(
    input: &Input<'_>,
    fed: AttributeCursor,
    inputs: &[Input<'_>],
    stored: &StoredAttribute,
) -> Message {
    let attribute = fed.attribute();
    let host = stored.vector.host;
    let has_filled_fourth = attribute.lanes == 3 && attribute.format.components() == 4;
    if input.components == 4 && has_filled_fourth {
        let fix = if host.is(Scalar::F32) && stored.is_whole_field {
            "write `#[layout(with = vertex_layout::with::ExtendOne)]` on the field"
        } else {
            "give the field a fourth component"
        };
        return message!(
            "; its fourth component is stored as 0, so for a `w` of 1 {}",
            fix
        );
    }
    if stored.is_converted && input.components > attribute.lanes {
        return decoding_hint(input, &attribute);
    }
    if let Some(last) = last_of_group(input, fed, inputs) {
        return message!(
            "; an input reads only one field, so group the fields from `{}` to `{}` into one \
             `[{}; {}]`",
            path(fed),
            path(last),
            host.name(),
            input.components
        );
    }
    let condition = if input.components < attribute.lanes {
        "declare every component, or if the shader needs only the first"
    } else {
        "if the components differ on purpose"
    };
    message!("; {}, list \"{}\" in `any_lanes`", condition, input.name)
}

/// With `any_lanes`, the GPU would fill the missing components, and leave an encoding undecoded.
const fn decoding_hint(input: &Input<'_>, attribute: &Attribute) -> Message {
    let decode = message!(
        "; the field is converted before it is stored, so declare the input as `{}` and decode it \
         in the shader",
        input_type(attribute, attribute.lanes)
    );
    if attribute.lanes == 2 && input.components == 3 {
        return message!(
            "{}; for `Octahedral`, the function is in `Octahedral::WGSL`",
            decode
        );
    }
    message!(
        "{}, or if the GPU is to fill the rest from (0, 0, 0, 1), list \"{}\" in `any_lanes`",
        decode,
        input.name
    )
}

/// If the input seems meant to read several neighbouring fields as one vector, returns the last of
/// them.
const fn last_of_group(
    input: &Input<'_>,
    fed: AttributeCursor,
    inputs: &[Input<'_>],
) -> Option<AttributeCursor> {
    let first = fed.attribute();
    let mut last = fed;
    let mut components = first.lanes;
    while components < input.components {
        last = some!(last.next());
        let attribute = last.attribute();
        let is_similar =
            last.buffer() == fed.buffer() && stored_scalar(&attribute).is(stored_scalar(&first));
        let has_own_input = match reader_of(last, inputs) {
            Some(reader) => reader.components == attribute.lanes,
            None => false,
        };
        if !is_similar || (has_own_input && first.lanes > 1) {
            return None;
        }
        components += attribute.lanes;
    }
    if components != input.components {
        return None;
    }
    Some(last)
}
