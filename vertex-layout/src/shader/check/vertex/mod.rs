//! Compares the inputs of a vertex entry point with the attributes of the vertex buffers.

mod attributes;
mod exact;
mod options;
mod swaps;
mod types;

use vertex_layout_shader::Input;

pub(super) use options::options_exist;

use super::error::CheckErrorKind::UnfedLocation;
use super::error::Mismatch;
use super::exceptions::{Exceptions, lists};
use super::likeness::{Evidence, Swap};
use crate::layout::Buffers;
use crate::message::{check, message};

/// An error that concerns no particular input names only `file`.
pub(super) const fn compare<'a>(
    file: &'a str,
    inputs: &[Input<'a>],
    buffers: Buffers,
    exceptions: &Exceptions<'_>,
) -> Result<(), Mismatch<'a>> {
    check!(options_exist(file, &[inputs], buffers, exceptions));
    compare_inputs(inputs, buffers, exceptions)
}

/// [`compare`], for options that are shared with other entry points and so may name what this one
/// lacks.
pub(super) const fn compare_inputs<'a>(
    inputs: &[Input<'a>],
    buffers: Buffers,
    exceptions: &Exceptions<'_>,
) -> Result<(), Mismatch<'a>> {
    if let Some(entries) = exceptions.names {
        let names = exact::InputNames {
            inputs,
            buffers,
            entries,
        };
        check!(names.compare(exceptions.any_names));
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
