//! A vertex entry point's inputs against the buffers' attributes.

use super::CheckErrorKind::{Lanes, NotFound, ScalarKind, SwappedNames, UnfedLocation};
use super::error::Mismatch;
use super::reflect::Input;
use super::{same_name, same_text, wgsl_vector};
use crate::layout::{AttributeCursor, Buffers, Scalar, Spelling};
use crate::message::{Message, check, message};

pub(super) const fn compare(inputs: &[Input<'_>], buffers: Buffers, any_lanes: &[&str]) -> Result<(), Mismatch> {
    check!(all_exist(any_lanes, inputs));
    let mut rest = inputs;
    while let [input, later @ ..] = rest {
        let Some(slot) = buffers.at_location(input.location) else { return unfed(input, buffers) };
        check!(compare_name(input, slot, inputs, buffers));
        check!(compare_type(input, slot, lists(any_lanes, input.name)));
        rest = later;
    }
    Ok(())
}

const fn unfed(input: &Input<'_>, buffers: Buffers) -> Result<(), Mismatch> {
    let hint = match named(buffers, input.name) {
        Some(meant) => message!("`{}` is at location {}", path(meant), meant.attribute().location),
        None => message!("add a field for it, or list the buffer that has one"),
    };
    let text = message!("`{}` reads location {}, which no buffer feeds; {}", input.name, input.location, hint);
    Mismatch::at(input.line, UnfedLocation, text)
}

/// A shader may use any names, but an input that is named after another attribute is a slip, unless
/// it is one of two inputs of that name from different buffers, or the shader only counts from one.
const fn compare_name(
    input: &Input<'_>,
    slot: AttributeCursor,
    inputs: &[Input<'_>],
    buffers: Buffers,
) -> Result<(), Mismatch> {
    let fed = slot.name(Spelling::Identifier);
    if same_name(fed.as_str(), input.name) || counts_from_one(input, fed.as_str(), inputs) {
        return Ok(());
    }
    let Some(meant) = named(buffers, input.name) else { return Ok(()) };
    let (mut is_fed_named, mut is_meant_read, mut rest) = (false, false, inputs);
    while let [other, later @ ..] = rest {
        is_fed_named |= same_name(other.name, fed.as_str());
        is_meant_read |= other.location == meant.attribute().location;
        rest = later;
    }
    if is_fed_named || !is_meant_read || meant.buffer() == slot.buffer() {
        return Mismatch::at(
            input.line,
            SwappedNames,
            message!(
                "`{}` reads location {}, which holds `{}`; `{}` is at location {}",
                input.name,
                input.location,
                path(slot),
                path(meant),
                meant.attribute().location
            ),
        );
    }
    Ok(())
}

/// Whether the input is, say, `model_1` for the attribute `model_0`, in a shader with no `model_0`.
const fn counts_from_one(input: &Input<'_>, fed: &str, mut inputs: &[Input<'_>]) -> bool {
    let (Some((stem, theirs)), Some((our_stem, ours))) = (numbered(input.name), numbered(fed)) else { return false };
    while let [other, later @ ..] = inputs {
        if matches!(numbered(other.name), Some((other_stem, 0)) if same_text(other_stem, stem)) {
            return false;
        }
        inputs = later;
    }
    same_text(stem, our_stem) && theirs > 0 && theirs - 1 == ours
}

/// What comes before the number that ends a name, and that number.
const fn numbered(name: &str) -> Option<(&str, u32)> {
    let mut stem = name.as_bytes();
    while let [rest @ .., b'0'..=b'9'] = stem {
        stem = rest;
    }
    let (stem, digits) = name.split_at(stem.len());
    if let Ok(number) = u32::from_str_radix(digits, 10) { Some((stem, number)) } else { None }
}

const fn compare_type(input: &Input<'_>, slot: AttributeCursor, any_lanes: bool) -> Result<(), Mismatch> {
    let attribute = slot.attribute();
    let scalar = attribute.format.shader_scalar();
    // WebGPU converts its float formats to `f16` or `f32`, but Vulkan feeds doubles only to doubles.
    let is_float = same_text(input.scalar, Scalar::F16.name()) || same_text(input.scalar, Scalar::F32.name());
    let is_same_kind = same_text(input.scalar, scalar.name()) || (is_float && scalar.is_float() && scalar.size() < 8);
    let (kind, hint) = if !is_same_kind && is_float && attribute.format.storage().0.is_narrow_integer() {
        (ScalarKind, message!("; to read it as floats, give the field a `Unorm` or `Snorm` `format`"))
    } else if !is_same_kind {
        (ScalarKind, Message::EMPTY)
    } else if input.lanes != attribute.lanes && !any_lanes {
        (Lanes, message!("; if the lanes differ on purpose, list \"{}\" in `any_lanes`", input.name))
    } else {
        return Ok(());
    };
    Mismatch::at(
        input.line,
        kind,
        message!(
            "`{}` at location {} is `{}`, but `{}` is `{}`, which a shader reads as `{}`{}",
            input.name,
            input.location,
            wgsl_vector(input.scalar, input.lanes),
            path(slot),
            attribute.format.name(),
            wgsl_vector(scalar.name(), attribute.lanes),
            hint
        ),
    )
}

const fn all_exist(mut names: &[&str], inputs: &[Input<'_>]) -> Result<(), Mismatch> {
    'names: while let [name, later @ ..] = names {
        names = later;
        let mut rest = inputs;
        while let [input, later @ ..] = rest {
            if same_text(input.name, name) {
                continue 'names;
            }
            rest = later;
        }
        return Mismatch::at(
            0,
            NotFound,
            message!("`any_lanes` lists \"{}\", but the entry point has no input of that name", *name),
        );
    }
    Ok(())
}

const fn lists(names: &[&str], name: &str) -> bool {
    matches!(names, [first, rest @ ..] if same_text(first, name) || lists(rest, name))
}

const fn named(buffers: Buffers, name: &str) -> Option<AttributeCursor> {
    let mut cursor = buffers.first_attribute();
    while let Some(slot) = cursor
        && !same_name(slot.name(Spelling::Identifier).as_str(), name)
    {
        cursor = slot.next();
    }
    cursor
}

const fn path(slot: AttributeCursor) -> Message {
    message!("{}.{}", slot.owner().name, slot.name(Spelling::Rust))
}
