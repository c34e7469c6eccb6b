//! Compares the inputs of a vertex entry point with the attributes of the vertex buffers.

mod names;
mod types;

use super::error::CheckErrorKind::UnfedLocation;
use super::error::Mismatch;
use super::exceptions::{Exceptions, lists, unknown};
use crate::layout::Buffers;
use crate::message::{check, message, same_text};
use names::{named, path};
use vertex_layout_shader::{Input, SourceLine};

/// `file` is the place of an error that concerns no particular input.
pub(super) const fn compare<'a>(
    file: &'a str,
    inputs: &[Input<'a>],
    buffers: Buffers,
    exceptions: &Exceptions<'_>,
) -> Result<(), Mismatch<'a>> {
    check!(all_exist(file, "any_lanes", exceptions.any_lanes, inputs));
    check!(all_exist(file, "any_names", exceptions.any_names, inputs));
    let (mut rest, mut is_renamed) = (inputs, false);
    while let [input, later @ ..] = rest {
        let fed = if let Some(location) = input.location {
            buffers.at_location(location)
        } else {
            named(buffers, input.name)
        };
        let Some(fed) = fed else {
            return Err(unfed(input, buffers));
        };
        if !names::is_named_after(input, fed) && !lists(exceptions.any_names, input.name) {
            is_renamed = true;
            check!(names::compare_exactly(input, fed, inputs, buffers));
        }
        check!(types::compare(
            input,
            fed,
            inputs,
            lists(exceptions.any_lanes, input.name)
        ));
        rest = later;
    }
    if is_renamed {
        names::compare_loosely(inputs, buffers, exceptions.any_names)
    } else {
        Ok(())
    }
}

const fn unfed<'a>(input: &Input<'a>, buffers: Buffers) -> Mismatch<'a> {
    let hint = match named(buffers, input.name) {
        Some(meant) => message!(
            "`{}` is at location {}",
            path(meant),
            meant.attribute().location
        ),
        None => message!("add a field for it, or list the buffer that has one"),
    };
    let text = match input.location {
        Some(location) => message!(
            "`{}` reads location {}, which no buffer feeds; {}",
            input.name,
            location,
            hint
        ),
        None => message!(
            "`{}` has no `@location`, and no buffer has a field of that name; {}",
            input.name,
            hint
        ),
    };
    Mismatch {
        kind: UnfedLocation,
        source_line: input.source_line,
        text,
    }
}

const fn all_exist<'a>(
    file: &'a str,
    option: &str,
    mut names: &[&str],
    inputs: &[Input<'_>],
) -> Result<(), Mismatch<'a>> {
    'names: while let [name, later @ ..] = names {
        names = later;
        let mut rest = inputs;
        while let [input, later @ ..] = rest {
            if same_text(input.name, name) {
                continue 'names;
            }
            rest = later;
        }
        return Err(unknown(
            option,
            name,
            "the entry point has no input",
            SourceLine::file(file),
        ));
    }
    Ok(())
}
