//! Requires each vertex input to have exactly the name of the attribute that it reads.

use vertex_layout_shader::Input;

use super::attributes::{indices, path, reader_of};
use crate::layout::{AttributeCursor, Buffers, Spelling};
use crate::message::{Message, check, message};
use crate::shader::check::error::CheckErrorKind::SwappedNames;
use crate::shader::check::error::Mismatch;
use crate::shader::check::exact::{
    IndexOrigin, NameEntries, NameMatch, Speller, hint_for_name, without_part,
};
use crate::shader::check::exceptions::lists;
use crate::shader::check::names::{is_only_padding, same_letters};

/// The inputs of an entry point, the buffers that feed them, and the user's list.
pub(super) struct InputNames<'i, 'a> {
    pub(super) inputs: &'i [Input<'a>],
    pub(super) buffers: Buffers,
    pub(super) entries: NameEntries<'i>,
}

impl<'a> InputNames<'_, 'a> {
    /// An input with no `@location` was matched by its name, so it is not looked at here.
    pub(super) const fn compare(&self, any_names: &[&str]) -> Result<(), Mismatch<'a>> {
        let mut origin = IndexOrigin::UNKNOWN;
        let mut next = self.buffers.first_attribute();
        while let Some(fed) = next {
            next = fed.next();
            match reader_of(fed, self.inputs) {
                Some(input) if !lists(any_names, input.name) => {
                    check!(self.compare_input(input, fed, &mut origin));
                }
                _ => {}
            }
        }
        Ok(())
    }

    const fn compare_input(
        &self,
        input: &Input<'a>,
        fed: AttributeCursor,
        origin: &mut IndexOrigin,
    ) -> Result<(), Mismatch<'a>> {
        if is_only_padding(input.name) && is_only_padding(fed.field().field_name()) {
            return Ok(());
        }
        let found = if fed.is_unnamed() {
            in_stream(input.name, fed)
        } else {
            self.spells(input.name, fed)
        };
        let Some(found) = found else {
            let is_taken = self.next_spelled(input.name, fed, self.buffers.first_attribute());
            return Err(self.misnamed(input, fed, is_taken.is_some()));
        };
        if !origin.accepts(fed.field().first_location() as usize, &found) {
            return Err(self.misnamed(input, fed, false));
        }
        if self.entries.is_empty() && !found.is_partial && !fed.is_unnamed() {
            return Ok(());
        }
        let mut from = self.buffers.first_attribute();
        while let Some(other) = self.next_spelled(input.name, fed, from) {
            if self.could_mean(input, fed, &found, other) {
                return Err(ambiguous(input, fed, other));
            }
            from = other.next();
        }
        Ok(())
    }

    const fn spells(&self, name: &str, attribute: AttributeCursor) -> Option<NameMatch> {
        if attribute.is_unnamed() {
            return None;
        }
        let speller = Speller::new(self.entries, attribute.owner().name);
        let field = attribute.field();
        // A field that wraps one attribute, such as `Meters(f32)`, needs no second step.
        if field.field().attribute_count() == 1 {
            if let Some(found) = speller.spells(name, field.field_name()) {
                return Some(found);
            }
        }
        match speller.spells(name, attribute.name(Spelling::Rust).as_str()) {
            None if field.is_stream() => speller.spells(name, singular(attribute).as_str()),
            found => found,
        }
    }

    /// The first attribute from `from` on, other than `fed`, that the name spells.
    const fn next_spelled(
        &self,
        name: &str,
        fed: AttributeCursor,
        mut from: Option<AttributeCursor>,
    ) -> Option<AttributeCursor> {
        loop {
            let other = some!(from);
            let is_other = other.attribute().location != fed.attribute().location;
            // Counting from 1, `model_1` also spells `model[0]`. `IndexOrigin` settles that.
            if is_other
                && matches!(self.spells(name, other), Some(found) if !matches!(found.first_index, Some(1)))
            {
                return Some(other);
            }
            from = other.next();
        }
    }

    /// Whether an input that spells `fed` in the way `found` may be meant for `other` instead.
    const fn could_mean(
        &self,
        input: &Input<'_>,
        fed: AttributeCursor,
        found: &NameMatch,
        other: AttributeCursor,
    ) -> bool {
        let is_same_field = other.field().first_location() == fed.field().first_location();
        if is_same_field && found.first_index.is_some() {
            return false;
        }
        let as_other = self.spells(input.name, other).unwrap();
        let is_listed_for_other = found.entry.is_none() && as_other.entry.is_some();
        let Some(reader) = reader_of(other, self.inputs) else {
            return found.is_partial || is_listed_for_other || fed.is_unnamed();
        };
        if same_letters(reader.name, input.name) {
            return false;
        }
        if is_listed_for_other {
            return true;
        }
        // Two buffers have a field of one name, and both inputs spell both fields. The field's own
        // name is taken to come first, and then the entries in their order.
        let Some(exchanged) = self.spells(reader.name, fed) else {
            return false;
        };
        other.buffer() > fed.buffer() && precedence(found) > precedence(&exchanged)
    }

    const fn misnamed(
        &self,
        input: &Input<'a>,
        fed: AttributeCursor,
        is_taken: bool,
    ) -> Mismatch<'a> {
        let speller = Speller::new(self.entries, fed.owner().name);
        let field = if fed.is_unnamed() {
            indices(fed)
        } else {
            fed.name(Spelling::Rust)
        };
        let hint = hint_for_name(&speller, input.name, field.as_str(), is_taken);
        reads(input, fed).with_hint(hint)
    }
}

/// The path in a stream whose name is a plural: `position` for the field `positions`.
const fn singular(attribute: AttributeCursor) -> Message {
    let name = attribute.field().field_name();
    let stem = match name.as_bytes() {
        [stem @ .., b's'] => name.split_at(stem.len()).0,
        _ => name,
    };
    message!("{}{}", stem, indices(attribute))
}

/// In a list of types a stream has no name, so any will do. Only the columns of a matrix must be in
/// order.
const fn in_stream(name: &str, attribute: AttributeCursor) -> Option<NameMatch> {
    let indices = indices(attribute);
    let stem = if indices.as_str().is_empty() {
        name
    } else {
        without_part(name)
    };
    Speller::new(&[], "").spells(name, message!("{}{}", stem, indices).as_str())
}

const fn precedence(found: &NameMatch) -> usize {
    match found.entry {
        Some(index) => index + 1,
        None => 0,
    }
}

const fn reads<'a>(input: &Input<'a>, fed: AttributeCursor) -> Mismatch<'a> {
    let text = message!(
        "`{}` reads location {}, which holds `{}`",
        input.name,
        fed.attribute().location,
        path(fed)
    );
    Mismatch::new(SwappedNames, input.source_line, text)
}

const fn ambiguous<'a>(
    input: &Input<'a>,
    fed: AttributeCursor,
    other: AttributeCursor,
) -> Mismatch<'a> {
    let hint = message!(
        ", but the name also stands for `{}` at location {}; change the `@location`, or if it is \
         right, write the field in `names` with its struct's name, as in \"{}\"",
        path(other),
        other.attribute().location,
        path(fed)
    );
    reads(input, fed).with_hint(hint)
}
