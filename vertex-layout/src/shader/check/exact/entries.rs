//! Reads the entries of the option `names`.

use vertex_layout_shader::SourceLine;

use super::Speller;
use super::steps::{PathStep, split_first_step, split_last_step, trim_indices};
use crate::message::{Message, same_text};
use crate::shader::check::error::Mismatch;
use crate::shader::check::exceptions::unknown;
use crate::shader::check::names::{same_letters, strip_letters};

/// Whether one half of an entry, such as `fill`, `rim.fill` or `Shape.rim.fill`, names `path` in
/// the struct `owner`.
pub(super) const fn names_path(entry: &str, owner: &str, path: &str) -> bool {
    let entry = match split_first_step(entry) {
        Some((PathStep::Name(first), later)) if same_text(first, owner) && !later.is_empty() => {
            later
        }
        _ => entry,
    };
    let name = as_identifier(entry);
    match Speller::new(&[], "").spells(name.as_str(), path) {
        // In an entry, as in Rust, indices count from 0.
        Some(found) => !matches!(found.first_index, Some(1)),
        None => false,
    }
}

/// Turns `lights[1].color` into `lights_1__color`.
const fn as_identifier(mut path: &str) -> Message {
    let mut name = Message::EMPTY;
    let mut len = 0;
    while len < path.len() {
        if matches!(path.as_bytes()[len], b'.' | b'[' | b']') {
            name.push(path.split_at(len).0);
            name.push("_");
            path = path.split_at(len + 1).1;
            len = 0;
        } else {
            len += 1;
        }
    }
    name.push(path);
    name
}

/// Whether one half of an entry could refer to a member, an input or a field called `name`. Either
/// may have a part's index or letter that the other lacks, and the entry may be a path.
pub(in crate::shader::check) const fn mentions(entry: &str, name: &str) -> bool {
    let Some((_, PathStep::Name(last))) = split_last_step(trim_indices(entry)) else {
        return false;
    };
    ends_with(last, name)
        || ends_with(without_part(last), name)
        || same_letters(last, without_part(name))
}

const fn ends_with(text: &str, suffix: &str) -> bool {
    strip_letters(text.as_bytes(), suffix.as_bytes()).is_some()
}

/// The name without the digits or the component's letter that ends it, if it has either.
pub(in crate::shader::check) const fn without_part(name: &str) -> &str {
    let mut stem = name.as_bytes();
    while let [earlier @ .., b'0'..=b'9' | b'_'] = stem {
        stem = earlier;
    }
    if let [earlier @ .., last] = name.as_bytes() {
        if matches!(
            last.to_ascii_lowercase(),
            b'w'..=b'z' | b'r' | b'g' | b'b' | b'a'
        ) {
            stem = earlier;
        }
    }
    name.split_at(stem.len()).0
}

/// The error for an entry whose half `name` is found nowhere. `lack` says what has no such thing.
pub(in crate::shader::check) const fn unknown_entry<'a>(
    name: &str,
    lack: &str,
    source_line: SourceLine<'a>,
) -> Mismatch<'a> {
    let order = Message::new("; each entry is the shader's name, and then Rust's");
    unknown("names", name, lack, source_line).with_hint(order)
}
