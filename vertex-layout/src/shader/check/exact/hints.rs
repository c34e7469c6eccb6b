//! The advice for a name that does not spell the path that it reads.

use super::Speller;
use super::entries::without_part;
use super::steps::trim_indices;
use crate::message::{Message, message};
use crate::shader::check::names::trim_underscores;

/// `name` is the shader's, and `path` is Rust's. `is_taken` says that the name belongs to another
/// field. An entry would then only silence the swap, so none is offered.
pub(in crate::shader::check) const fn hint_for_name(
    speller: &Speller<'_>,
    name: &str,
    path: &str,
    is_taken: bool,
) -> Message {
    if is_taken {
        return message!(
            "; the name belongs to another field, so use the same order on both sides, or if this \
             is intended, list \"{}\" in `any_names`",
            name
        );
    }
    let field = trim_indices(path);
    let has_no_part = field.len() == path.len() || !ends_with_a_part(name);
    if has_no_part && !field.is_empty() {
        return offer_entry(name, path);
    }
    let stem = trim_underscores(without_part(name));
    if stem.is_empty() || field.is_empty() || speller.spells(stem, field).is_some() {
        return message!(
            "; each part of a field has the field's name and its own index or letter, in order, \
             with `w` and `a` last; if this is intended, list \"{}\" in `any_names`",
            name
        );
    }
    offer_entry(stem, field)
}

const fn offer_entry(name: &str, path: &str) -> Message {
    let path = match path.as_bytes() {
        [b'.', ..] => path.split_at(1).1,
        _ => path,
    };
    message!(
        "; give both the same name, or if they are the same thing, add (\"{}\", \"{}\") to `names`",
        name,
        path
    )
}

/// Whether the name ends with digits, or with a component's letter that stands apart: `size_x`,
/// `sizeX` or `x`, but not `index`.
const fn ends_with_a_part(name: &str) -> bool {
    let has_part = without_part(name).len() < name.len();
    let is_end_of_word = matches!(
        name.as_bytes(),
        [.., b'a'..=b'z' | b'A'..=b'Z', b'a'..=b'z']
    );
    has_part && !is_end_of_word
}
