//! Finds the attribute that an input reads, and the input that reads an attribute.

use vertex_layout_shader::Input;

use crate::layout::{AttributeCursor, Buffers, Spelling};
use crate::message::{Message, message};
use crate::shader::check::names::same_name;

/// An input with no `@location` reads the attribute of its name.
pub(super) const fn read_by(input: &Input<'_>, buffers: Buffers) -> Option<AttributeCursor> {
    match input.location {
        Some(location) => buffers.at_location(location),
        None => named(buffers, input.name),
    }
}

/// The input that has the attribute's location.
pub(super) const fn reader_of<'i, 'a>(
    attribute: AttributeCursor,
    mut inputs: &'i [Input<'a>],
) -> Option<&'i Input<'a>> {
    let location = attribute.attribute().location;
    while let [input, later @ ..] = inputs {
        if matches!(input.location, Some(own) if own == location) {
            return Some(input);
        }
        inputs = later;
    }
    None
}

/// The first attribute for which generated shader source would use this name.
pub(super) const fn named(buffers: Buffers, name: &str) -> Option<AttributeCursor> {
    let mut attribute = some!(buffers.first_attribute());
    while !has_name(attribute, name) {
        attribute = some!(attribute.next());
    }
    Some(attribute)
}

pub(super) const fn has_name(attribute: AttributeCursor, name: &str) -> bool {
    !attribute.is_unnamed() && same_name(attribute.name(Spelling::Identifier).as_str(), name)
}

/// How a message names the attribute: `Instance.model[2]`.
pub(super) const fn path(attribute: AttributeCursor) -> Message {
    if attribute.is_unnamed() {
        return message!("{}{}", attribute.owner().name, indices(attribute));
    }
    if attribute.field().is_stream() {
        return attribute.name(Spelling::Rust);
    }
    message!(
        "{}.{}",
        attribute.owner().name,
        attribute.name(Spelling::Rust)
    )
}

/// What follows the field's name in the attribute's path: `[2]` for a column of a matrix.
pub(super) const fn indices(attribute: AttributeCursor) -> Message {
    let path = attribute.name(Spelling::Rust);
    let field = attribute.field().field_name();
    Message::new(path.as_str().split_at(field.len()).1)
}
