//! Compares the type of an input with the format of its attribute.

use super::names::{path, reader_of};
use crate::layout::{Attribute, AttributeCursor, Encoding, Scalar, StoredVector};
use crate::message::{Message, message, same_text};
use crate::shader::check::error::CheckErrorKind::{Lanes, ScalarKind};
use crate::shader::check::error::Mismatch;
use crate::shader::check::tree::{Tree, wgsl_vector};
use vertex_layout_shader::Input;

pub(super) const fn compare<'a>(
    input: &Input<'a>,
    fed: AttributeCursor,
    inputs: &[Input<'_>],
    any_lanes: bool,
) -> Result<(), Mismatch<'a>> {
    let attribute = fed.attribute();
    let kind = if !can_read(input, &attribute) {
        ScalarKind
    } else if input.components != attribute.lanes && !any_lanes {
        Lanes
    } else if fed.owner().is_portable
        && !(is(input, Scalar::F32) || is(input, Scalar::I32) || is(input, Scalar::U32))
    {
        let text = message!(
            "`{}` is `portable`, but `{}` in the shader is `{}`, which OpenGL and many browsers do not support; \
             declare it as `{}`",
            fed.owner().name,
            input.name,
            wgsl_vector(input.scalar, input.components),
            wgsl_vector(attribute.format.shader_scalar().name(), input.components)
        );
        return Err(Mismatch {
            kind: ScalarKind,
            source_line: input.source_line,
            text,
        });
    } else {
        return Ok(());
    };
    let text = message!(
        "`{}` at location {} is `{}`, but `{}` is `{}`, which a shader reads as `{}`{}",
        input.name,
        attribute.location,
        wgsl_vector(input.scalar, input.components),
        path(fed),
        attribute.format.name(),
        wgsl_vector(attribute.format.shader_scalar().name(), attribute.lanes),
        hint(input, fed, inputs)
    );
    Err(Mismatch {
        kind,
        source_line: input.source_line,
        text,
    })
}

const fn is(input: &Input<'_>, scalar: Scalar) -> bool {
    same_text(input.scalar, scalar.name())
}

/// WebGPU converts its float formats to `f16` or `f32`, but Vulkan feeds doubles only to doubles.
/// A 16-bit integer reads whatever fits in it.
const fn can_read(input: &Input<'_>, attribute: &Attribute) -> bool {
    let (scalar, is_narrow) = (
        attribute.format.shader_scalar(),
        attribute.format.storage().0.is_narrow_integer(),
    );
    is(input, scalar)
        || match scalar {
            Scalar::F32 => is(input, Scalar::F16),
            Scalar::U32 => is_narrow && is(input, Scalar::U16),
            Scalar::I32 => is_narrow && is(input, Scalar::I16),
            _ => false,
        }
}

/// If the input seems meant to read several neighbouring fields as one vector, returns the last of
/// them.
const fn last_of_group(
    input: &Input<'_>,
    fed: AttributeCursor,
    inputs: &[Input<'_>],
) -> Option<AttributeCursor> {
    let (first, mut last) = (fed.attribute(), fed);
    let mut components = first.lanes;
    while components < input.components {
        let Some(next) = last.next() else { return None };
        let attribute = next.attribute();
        let has_own_input =
            matches!(reader_of(next, inputs), Some(reader) if reader.components == attribute.lanes);
        if next.buffer() != fed.buffer()
            || !attribute.format.storage().0.is(first.format.storage().0)
            || (has_own_input && first.lanes > 1)
        {
            return None;
        }
        (last, components) = (next, components + attribute.lanes);
    }
    if components == input.components {
        Some(last)
    } else {
        None
    }
}

/// Says what to write so that the shader gets what it seems to want, and loses nothing.
const fn hint(input: &Input<'_>, fed: AttributeCursor, inputs: &[Input<'_>]) -> Message {
    let attribute = fed.attribute();
    let spot = Tree::Rust(fed.owner().as_type()).locate(attribute.offset);
    let Some(leaf @ StoredVector { host, .. }) = spot.vector.unwrap().leaf else {
        unreachable!()
    };
    // `cast` and `with` take a whole field.
    let is_whole_field = spot.repeats().is_empty();
    let reads_words =
        (is(input, Scalar::U32) || is(input, Scalar::I32)) && input.components * 4 == leaf.size();

    if reads_words && host.size() < 4 && leaf.is_verbatim() && !host.is(Scalar::Bool) {
        let words = match input.components {
            1 => Message::new(input.scalar),
            components => message!("[{}; {}]", input.scalar, components),
        };
        match leaf.format {
            _ if !is_whole_field => message!(
                "; to read its bytes as words, make each element a `{}`",
                words
            ),
            Some(_) => message!(
                "; to read its bytes as words, write `cast = {}` in place of its `format`",
                words
            ),
            None => message!(
                "; to read its bytes as words, write `#[layout(cast = {})]` on the field",
                words
            ),
        }
    } else if !can_read(input, &attribute) {
        let wants_floats = is(input, Scalar::F32) || is(input, Scalar::F16);
        if wants_floats
            && host.is_narrow_integer()
            && matches!(attribute.format.encoding(), Encoding::Integer)
        {
            message!(
                "; to read fractions, give the field a `Unorm` or `Snorm` `format`; \
                 to read whole numbers, declare an integer input and convert it in the shader"
            )
        } else {
            Message::EMPTY
        }
    } else if input.components == 4 && attribute.lanes == 3 && attribute.format.components() == 4 {
        let fix = if host.is(Scalar::F32) && is_whole_field {
            "write `#[layout(with = vertex_layout::with::ExtendOne)]` on the field"
        } else {
            "give the field a fourth component"
        };
        message!(
            "; its fourth component is stored as 0, so for a `w` of 1 {}",
            fix
        )
    } else if let Some(last) = last_of_group(input, fed, inputs) {
        message!(
            "; an input reads only one field, so group the fields from `{}` to `{}` into one `[{}; {}]`",
            path(fed),
            path(last),
            host.name(),
            input.components
        )
    } else if input.components < attribute.lanes {
        message!(
            "; declare every component, or if the shader needs only the first, list \"{}\" in `any_lanes`",
            input.name
        )
    } else {
        message!(
            "; if the components differ on purpose, list \"{}\" in `any_lanes`",
            input.name
        )
    }
}
