//! Notices an input that has the name of one attribute and the location of another.

use super::attributes::{named, path, reader_of};
use crate::layout::{AttributeCursor, Buffers, Spelling};
use crate::message::{message, same_text};
use crate::shader::check::error::CheckErrorKind::SwappedNames;
use crate::shader::check::error::Mismatch;
use crate::shader::check::exceptions::lists;
use crate::shader::check::likeness::Name;
use crate::shader::check::names::same_name;
use crate::shader::check::swaps::{Swap, Table};
use vertex_layout_shader::Input;

/// An input with the exact name of another attribute is a mistake, unless that attribute is in
/// another buffer and is read too, or the shader merely counts from one.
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
    let Some(meant) = named(buffers, input.name) else {
        return Ok(());
    };
    let (mut is_fed_named, mut rest) = (false, inputs);
    while let [other, later @ ..] = rest {
        is_fed_named |= same_name(other.name, fed_name.as_str());
        rest = later;
    }
    if is_fed_named || reader_of(meant, inputs).is_none() || meant.buffer() == fed.buffer() {
        Err(swapped(input, fed, meant))
    } else {
        Ok(())
    }
}

/// Whether the input is, say, `model_1` for the attribute `model_0`, in a shader with no `model_0`.
const fn counts_from_one(input: &Input<'_>, fed: &str, mut inputs: &[Input<'_>]) -> bool {
    let (Some((stem, shader)), Some((our_stem, rust))) = (numbered(input.name), numbered(fed))
    else {
        return false;
    };
    while let [other, later @ ..] = inputs {
        if matches!(numbered(other.name), Some((other_stem, 0)) if same_text(other_stem, stem)) {
            return false;
        }
        inputs = later;
    }
    same_text(stem, our_stem) && shader > 0 && shader - 1 == rust
}

/// What comes before the number that ends a name, and that number.
const fn numbered(name: &str) -> Option<(&str, u32)> {
    let mut stem = name.as_bytes();
    while let [rest @ .., b'0'..=b'9'] = stem {
        stem = rest;
    }
    let (stem, digits) = name.split_at(stem.len());
    if let Ok(number) = u32::from_str_radix(digits, 10) {
        Some((stem, number))
    } else {
        None
    }
}

/// Looks through prefixes, suffixes, letter case and the fields around a nested one.
pub(super) const fn compare_loosely<'a>(
    inputs: &[Input<'a>],
    buffers: Buffers,
    any_names: &[&str],
) -> Result<(), Mismatch<'a>> {
    let (mut table, mut cursor) = (Table::EMPTY, buffers.first_attribute());
    while let (Some(attribute), true) = (cursor, table.has_room()) {
        let shader = match reader_of(attribute, inputs) {
            Some(input) if !lists(any_names, input.name) => Name::new(input.name),
            _ => Name::EMPTY,
        };
        let rust = Name::new(attribute.name(Spelling::Rust).as_str());
        table.push(
            attribute.attribute().location as usize,
            attribute.buffer(),
            &rust,
            &shader,
        );
        cursor = attribute.next();
    }
    let Some(Swap {
        at,
        meant,
        is_numbered,
    }) = table.first_swap()
    else {
        return Ok(());
    };
    let (fed, meant) = (
        buffers.at_location(at as u32).unwrap(),
        buffers.at_location(meant as u32).unwrap(),
    );
    let input = reader_of(fed, inputs).unwrap();
    let (true, Some(other)) = (is_numbered, reader_of(meant, inputs)) else {
        return Err(swapped(input, fed, meant));
    };
    let text = message!(
        "`{}` reads location {}, which holds `{}`, and `{}` reads location {}, which holds `{}`; the numbers are out \
         of order, so exchange the two locations, or if this is intended, list \"{}\" in `any_names`",
        input.name,
        at,
        path(fed),
        other.name,
        meant.attribute().location,
        path(meant),
        input.name
    );
    Err(Mismatch {
        kind: SwappedNames,
        source_line: input.source_line,
        text,
    })
}

const fn swapped<'a>(
    input: &Input<'a>,
    fed: AttributeCursor,
    meant: AttributeCursor,
) -> Mismatch<'a> {
    let text = message!(
        "`{}` reads location {}, which holds `{}`; `{}` is at location {}, so change the `@location`, or if this is \
         intended, list \"{}\" in `any_names`",
        input.name,
        fed.attribute().location,
        path(fed),
        path(meant),
        meant.attribute().location,
        input.name
    );
    Mismatch {
        kind: SwappedNames,
        source_line: input.source_line,
        text,
    }
}
