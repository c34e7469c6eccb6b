//! Notices an input that has one attribute's name and another's location.
//!
//! A shader may use any names, so the less exact a name is, the more evidence it takes.

use super::likeness::{Likeness, Name};
use crate::layout::{AttributeCursor, Buffers, Spelling};
use crate::message::{Message, check, message, same_text};
use crate::shader::check::error::CheckErrorKind::SwappedNames;
use crate::shader::check::error::Mismatch;
use crate::shader::check::names::same_name;
use crate::shader::check::reflect::Input;

/// Twice the locations that any device has. Attributes past these are judged by exact names alone.
const MOST_ATTRIBUTES: usize = 64;

pub(super) const fn is_named_after(input: &Input<'_>, attribute: AttributeCursor) -> bool {
    same_name(attribute.name(Spelling::Identifier).as_str(), input.name)
}

/// An input with the very name of another attribute is a slip, unless it is one of two inputs of
/// that name from different buffers, or the shader only counts from one.
pub(super) const fn compare_exactly<'a>(
    input: &Input<'a>,
    fed: AttributeCursor,
    inputs: &[Input<'_>],
    buffers: Buffers,
) -> Result<(), Mismatch<'a>> {
    let fed_name = fed.name(Spelling::Identifier);
    if counts_from_one(input, fed_name.as_str(), inputs) {
        return Ok(());
    }
    let Some(meant) = named(buffers, input.name) else { return Ok(()) };
    let (mut is_fed_named, mut is_meant_read, mut rest) = (false, false, inputs);
    while let [other, later @ ..] = rest {
        is_fed_named |= same_name(other.name, fed_name.as_str());
        is_meant_read |= other.location == meant.attribute().location;
        rest = later;
    }
    if is_fed_named || !is_meant_read || meant.buffer() == fed.buffer() {
        Err(swapped(input, fed, meant))
    } else {
        Ok(())
    }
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

/// An attribute, and the input that reads it.
#[derive(Clone, Copy)]
struct Row<'i, 'a> {
    attribute: AttributeCursor,
    ours: Name,
    input: Option<&'i Input<'a>>,
    theirs: Name,
    /// How like another attribute the input is named, if more than like its own.
    astray: Option<Likeness>,
}

/// Looks through prefixes, suffixes, letter case and the fields around a nested one.
pub(super) const fn compare_loosely<'a>(inputs: &[Input<'a>], buffers: Buffers) -> Result<(), Mismatch<'a>> {
    let Some(first) = buffers.first_attribute() else { return Ok(()) };
    let blank = Row { attribute: first, ours: Name::EMPTY, input: None, theirs: Name::EMPTY, astray: None };
    let (mut rows, mut len, mut cursor) = ([blank; MOST_ATTRIBUTES], 0, Some(first));
    while let (Some(attribute), ..MOST_ATTRIBUTES) = (cursor, len) {
        let input = reader_of(attribute.attribute().location, inputs);
        let theirs = if let Some(input) = input { Name::new(input.name) } else { Name::EMPTY };
        rows[len] = Row { attribute, ours: Name::new(attribute.name(Spelling::Rust).as_str()), input, theirs, ..blank };
        (len, cursor) = (len + 1, attribute.next());
    }
    let rows = rows.split_at_mut(len).0;

    let mut index = 0;
    while index < len {
        rows[index].astray = better_likeness(&rows[index], rows);
        index += 1;
    }
    let mut rest = &*rows;
    while let [row, later @ ..] = rest {
        check!(compare_words(row, rows));
        check!(compare_numbers(row, later));
        rest = later;
    }
    Ok(())
}

const fn reader_of<'i, 'a>(location: u32, mut inputs: &'i [Input<'a>]) -> Option<&'i Input<'a>> {
    while let [input, later @ ..] = inputs {
        if input.location == location {
            return Some(input);
        }
        inputs = later;
    }
    None
}

/// The likeness to the attribute that the input is most like, unless that is its own.
const fn better_likeness(row: &Row<'_, '_>, mut rows: &[Row<'_, '_>]) -> Option<Likeness> {
    let (mut best, mut is_better) = (row.theirs.likeness_to(&row.ours), false);
    while let ([other, later @ ..], Some(_), false) = (rows, row.input, best.is_path) {
        let likeness = row.theirs.likeness_to(&other.ours);
        if likeness.is_alike && likeness.is_above(&best) {
            (best, is_better) = (likeness, true);
        }
        rows = later;
    }
    if is_better { Some(best) } else { None }
}

/// `world_position` may well be fed by `center` while there is a `position`. It is a slip if the
/// input that reads `position` is astray too, or if the name is plainly `position` and no other.
const fn compare_words<'a>(row: &Row<'_, 'a>, mut rows: &[Row<'_, 'a>]) -> Result<(), Mismatch<'a>> {
    let (Some(input), Some(best)) = (row.input, row.astray) else { return Ok(()) };
    while let [meant, later @ ..] = rows {
        let likeness = row.theirs.likeness_to(&meant.ours);
        let is_plain = (likeness.is_path || (likeness.is_own_name && row.ours.is_sibling_of(&meant.ours)))
            && row.attribute.buffer() == meant.attribute.buffer()
            && row.theirs.likeness_to(&row.ours).shared == 0
            && meant.theirs.likeness_to(&meant.ours).shared == 0;
        if likeness.is_alike && !best.is_above(&likeness) && (meant.astray.is_some() || is_plain) {
            return Err(swapped(input, row.attribute, meant.attribute));
        }
        rows = later;
    }
    Ok(())
}

/// Inputs that differ only in a number must count the way that the attributes which feed them do.
const fn compare_numbers<'a>(row: &Row<'_, 'a>, mut others: &[Row<'_, 'a>]) -> Result<(), Mismatch<'a>> {
    while let [other, later @ ..] = others {
        others = later;
        let (Some(input), Some(other_input)) = (row.input, other.input) else { continue };
        let orders = (row.theirs.is_before(&other.theirs), row.ours.is_before(&other.ours));
        if matches!(orders, (Some(theirs), Some(ours)) if theirs != ours)
            && row.attribute.buffer() == other.attribute.buffer()
        {
            let text = message!(
                "`{}` reads location {}, which holds `{}`, and `{}` reads location {}, which holds `{}`; \
                 the numbers are out of order, so exchange the two locations",
                input.name,
                input.location,
                path(row.attribute),
                other_input.name,
                other_input.location,
                path(other.attribute)
            );
            return Err(Mismatch { kind: SwappedNames, place: input.place, text });
        }
    }
    Ok(())
}

const fn swapped<'a>(input: &Input<'a>, fed: AttributeCursor, meant: AttributeCursor) -> Mismatch<'a> {
    let text = message!(
        "`{}` reads location {}, which holds `{}`; `{}` is at location {}",
        input.name,
        input.location,
        path(fed),
        path(meant),
        meant.attribute().location
    );
    Mismatch { kind: SwappedNames, place: input.place, text }
}

pub(super) const fn named(buffers: Buffers, name: &str) -> Option<AttributeCursor> {
    let mut cursor = buffers.first_attribute();
    while let Some(slot) = cursor {
        if same_name(slot.name(Spelling::Identifier).as_str(), name) {
            break;
        }
        cursor = slot.next();
    }
    cursor
}

pub(super) const fn path(slot: AttributeCursor) -> Message {
    message!("{}.{}", slot.owner().name, slot.name(Spelling::Rust))
}
