//! Rejects an option that lists a name which neither side has.

use vertex_layout_shader::{Input, SourceLine};

use crate::layout::Buffers;
use crate::message::check;
use crate::shader::check::error::Mismatch;
use crate::shader::check::exact::unknown_entry;
use crate::shader::check::exceptions::{Exceptions, unknown};
use crate::shader::check::tree::{NameTest, Tree};

const NO_INPUT: &str = "the entry point has no input";

/// Requires each listed input to be in at least one of `entry_points`, and each field in `buffers`.
pub(in crate::shader::check) const fn options_exist<'a>(
    file: &'a str,
    entry_points: &[&[Input<'_>]],
    buffers: Buffers,
    exceptions: &Exceptions<'_>,
) -> Result<(), Mismatch<'a>> {
    let file = SourceLine::file(file);
    check!(all_are_inputs(
        file,
        "any_lanes",
        exceptions.any_lanes,
        entry_points
    ));
    check!(all_are_inputs(
        file,
        "any_names",
        exceptions.any_names,
        entry_points
    ));
    let Some(mut entries) = exceptions.names else {
        return Ok(());
    };
    while let [(shader, rust), later @ ..] = entries {
        if !is_input(entry_points, NameTest::Entry(shader)) {
            return Err(unknown_entry(shader, NO_INPUT, file));
        }
        if !is_field(buffers, NameTest::Entry(rust)) {
            return Err(unknown_entry(rust, "no buffer has a field", file));
        }
        entries = later;
    }
    Ok(())
}

const fn all_are_inputs<'a>(
    file: SourceLine<'a>,
    option: &str,
    mut names: &[&str],
    entry_points: &[&[Input<'_>]],
) -> Result<(), Mismatch<'a>> {
    while let [name, later @ ..] = names {
        if !is_input(entry_points, NameTest::Text(name)) {
            return Err(unknown(option, name, NO_INPUT, file));
        }
        names = later;
    }
    Ok(())
}

const fn is_input(mut entry_points: &[&[Input<'_>]], name: NameTest<'_>) -> bool {
    while let [inputs, others @ ..] = entry_points {
        let mut inputs = *inputs;
        while let [input, later @ ..] = inputs {
            if name.accepts(input.name) {
                return true;
            }
            inputs = later;
        }
        entry_points = others;
    }
    false
}

const fn is_field(buffers: Buffers, name: NameTest<'_>) -> bool {
    let mut next = buffers.first();
    while let Some(field) = next {
        if name.accepts(field.field_name()) || Tree::Rust(field.field().ty).contains(name) {
            return true;
        }
        next = field.next();
    }
    false
}
