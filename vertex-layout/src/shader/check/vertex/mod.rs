//! A vertex entry point's inputs against the buffers' attributes.

mod likeness;
mod names;
mod types;

use super::error::CheckErrorKind::{NotFound, UnfedLocation};
use super::error::Mismatch;
use super::reflect::{Input, Place};
use crate::layout::Buffers;
use crate::message::{check, message, same_text};
use names::{named, path};

/// `file` is for a fault that is no input's.
pub(super) const fn compare<'a>(
    file: &'a str,
    inputs: &[Input<'a>],
    buffers: Buffers,
    any_lanes: &[&str],
) -> Result<(), Mismatch<'a>> {
    check!(all_exist(file, any_lanes, inputs));
    let (mut rest, mut is_renamed) = (inputs, false);
    while let [input, later @ ..] = rest {
        let Some(fed) = buffers.at_location(input.location) else { return Err(unfed(input, buffers)) };
        if !names::is_named_after(input, fed) {
            is_renamed = true;
            check!(names::compare_exactly(input, fed, inputs, buffers));
        }
        check!(types::compare(input, fed, lists(any_lanes, input.name)));
        rest = later;
    }
    if is_renamed { names::compare_loosely(inputs, buffers) } else { Ok(()) }
}

const fn unfed<'a>(input: &Input<'a>, buffers: Buffers) -> Mismatch<'a> {
    let hint = match named(buffers, input.name) {
        Some(meant) => message!("`{}` is at location {}", path(meant), meant.attribute().location),
        None => message!("add a field for it, or list the buffer that has one"),
    };
    let text = message!("`{}` reads location {}, which no buffer feeds; {}", input.name, input.location, hint);
    Mismatch { kind: UnfedLocation, place: input.place, text }
}

const fn all_exist<'a>(file: &'a str, mut names: &[&str], inputs: &[Input<'_>]) -> Result<(), Mismatch<'a>> {
    'names: while let [name, later @ ..] = names {
        names = later;
        let mut rest = inputs;
        while let [input, later @ ..] = rest {
            if same_text(input.name, name) {
                continue 'names;
            }
            rest = later;
        }
        let text = message!("`any_lanes` lists \"{}\", but the entry point has no input of that name", *name);
        return Err(Mismatch { kind: NotFound, place: Place::file(file), text });
    }
    Ok(())
}

const fn lists(names: &[&str], name: &str) -> bool {
    matches!(names, [first, rest @ ..] if same_text(first, name) || lists(rest, name))
}
