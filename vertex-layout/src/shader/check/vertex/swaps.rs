//! Runs the likeness test on vertex inputs.

use vertex_layout_shader::Input;

use super::attributes::{has_name, indices, path, read_by, reader_of};
use crate::layout::{AttributeCursor, Buffers, Spelling};
use crate::message::message;
use crate::shader::check::error::CheckErrorKind::SwappedNames;
use crate::shader::check::error::Mismatch;
use crate::shader::check::exceptions::lists;
use crate::shader::check::likeness::{
    Counter, Evidence, Grouping, NameLetters, NameRow, NameTable, SplitName, Swap,
};

/// The first swap that the names suggest.
pub(super) const fn find(
    inputs: &[Input<'_>],
    buffers: Buffers,
    any_names: &[&str],
) -> Option<Swap> {
    if !has_renamed_input(inputs, buffers, any_names) {
        return None;
    }
    let mut table = NameTable::EMPTY;
    let mut next = buffers.first_attribute();
    while let Some(attribute) = next {
        if !table.has_room() {
            break;
        }
        table.push(&row(attribute, inputs, any_names));
        next = attribute.next();
    }
    table.first_swap()
}

/// In the usual case there is none, and the compiler is spared the test.
const fn has_renamed_input(mut inputs: &[Input<'_>], buffers: Buffers, any_names: &[&str]) -> bool {
    while let [input, later @ ..] = inputs {
        if let Some(fed) = read_by(input, buffers) {
            if !has_name(fed, input.name) && !lists(any_names, input.name) {
                return true;
            }
        }
        inputs = later;
    }
    false
}

const fn row(cursor: AttributeCursor, inputs: &[Input<'_>], any_names: &[&str]) -> NameRow {
    let attribute = cursor.attribute();
    let buffer = cursor.buffer();
    let mut row = NameRow::new(attribute.location as usize, Grouping::Attribute { buffer });
    let last_index = if attribute.lanes > 1 {
        Counter::Column
    } else {
        Counter::Element
    };
    if cursor.is_unnamed() {
        row.rust = SplitName::new(indices(cursor).as_str(), last_index);
    } else {
        row.rust = SplitName::new(cursor.name(Spelling::Rust).as_str(), last_index);
        row.rust_letters = Some(NameLetters::new(cursor.name(Spelling::Identifier).as_str()));
    }

    let Some(input) = reader_of(cursor, inputs) else {
        return row;
    };
    row.is_read = true;
    if !lists(any_names, input.name) {
        row.shader = SplitName::new(input.name, Counter::Element);
        row.shader_letters = Some(NameLetters::new(input.name));
    }
    row
}

pub(super) const fn error<'a>(swap: &Swap, inputs: &[Input<'a>], buffers: Buffers) -> Mismatch<'a> {
    let fed = buffers.at_location(swap.at as u32).unwrap();
    let meant = buffers.at_location(swap.meant as u32).unwrap();
    let input = reader_of(fed, inputs).unwrap();
    let evidence = match (swap.evidence, reader_of(meant, inputs)) {
        (Evidence::Order, Some(other)) => message!(
            ", and `{}` reads location {}, which holds `{}`; the numbers are out of order, so \
             exchange the two locations",
            other.name,
            swap.meant,
            path(meant)
        ),
        _ => message!(
            "; `{}` is at location {}, so change the `@location`",
            path(meant),
            swap.meant
        ),
    };
    let text = message!(
        "`{}` reads location {}, which holds `{}`{}, or if this is intended, list \"{}\" in \
         `any_names`",
        input.name,
        swap.at,
        path(fed),
        evidence,
        input.name
    );
    Mismatch::new(SwappedNames, input.source_line, text)
}
