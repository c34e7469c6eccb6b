//! Compares the inputs of a vertex entry point with the attributes of the vertex buffers.

mod attributes;
mod exact;
mod swaps;
mod types;

use vertex_layout_shader::{Input, SourceLine};

use super::error::CheckErrorKind::UnfedLocation;
use super::error::Mismatch;
use super::exceptions::{Exceptions, lists, unknown};
use super::likeness::{Evidence, Swap};
use crate::layout::Buffers;
use crate::message::{check, message, same_text};

/// An error that concerns no particular input names only `file`.
pub(super) const fn compare<'a>(
    file: &'a str,
    inputs: &[Input<'a>],
    buffers: Buffers,
    exceptions: &Exceptions<'_>,
) -> Result<(), Mismatch<'a>> {
    check!(all_exist(file, "any_lanes", exceptions.any_lanes, inputs));
    check!(all_exist(file, "any_names", exceptions.any_names, inputs));

    if let Some(entries) = exceptions.names {
        let names = exact::InputNames {
            inputs,
            buffers,
            entries,
        };
        check!(names.compare(file, exceptions.any_names));
        return compare_types(inputs, buffers, exceptions.any_lanes);
    }
    let swap = swaps::find(inputs, buffers, exceptions.any_names);
    // A misplaced input often has the wrong type too, and the swap is then the cause to report.
    if !matches!(
        swap,
        Some(Swap {
            evidence: Evidence::SameName,
            ..
        })
    ) {
        check!(compare_types(inputs, buffers, exceptions.any_lanes));
    }
    match swap {
        Some(swap) => Err(swaps::error(&swap, inputs, buffers)),
        None => Ok(()),
    }
}

const fn compare_types<'a>(
    inputs: &[Input<'a>],
    buffers: Buffers,
    any_lanes: &[&str],
) -> Result<(), Mismatch<'a>> {
    let mut rest = inputs;
    while let [input, later @ ..] = rest {
        let Some(fed) = attributes::read_by(input, buffers) else {
            return Err(unfed(input, buffers));
        };
        check!(types::compare(
            input,
            fed,
            inputs,
            lists(any_lanes, input.name)
        ));
        rest = later;
    }
    Ok(())
}

const fn unfed<'a>(input: &Input<'a>, buffers: Buffers) -> Mismatch<'a> {
    let text = match input.location {
        Some(location) => message!(
            "`{}` reads location {}, which no buffer feeds",
            input.name,
            location
        ),
        None => message!(
            "`{}` has no `@location`, and no buffer has a field of that name",
            input.name
        ),
    };
    let hint = match attributes::named(buffers, input.name) {
        Some(meant) => message!(
            "; `{}` is at location {}",
            attributes::path(meant),
            meant.attribute().location
        ),
        None => message!("; add a field for it, or list the buffer that has one"),
    };
    Mismatch::new(UnfedLocation, input.source_line, text).with_hint(hint)
}

const fn all_exist<'a>(
    file: &'a str,
    option: &str,
    mut names: &[&str],
    inputs: &[Input<'_>],
) -> Result<(), Mismatch<'a>> {
    while let [name, later @ ..] = names {
        if !has_input(inputs, name) {
            let lack = "the entry point has no input";
            return Err(unknown(option, name, lack, SourceLine::file(file)));
        }
        names = later;
    }
    Ok(())
}

const fn has_input(mut inputs: &[Input<'_>], name: &str) -> bool {
    while let [input, later @ ..] = inputs {
        if same_text(input.name, name) {
            return true;
        }
        inputs = later;
    }
    false
}
