//! Decides whether a name stands for a path exactly. This replaces the likeness test when the user
//! gives the option `names`.
//!
//! A path is written as in Rust, and starts with a dot or a bracket: `.rim.color[2]`. A name spells
//! it by joining its steps, in any letter case and with any underscores. An index is a number, or a
//! component's letter. So `rim_color_2` and `rimColorB` both spell that path. Leading names may be
//! left out, as in `color_b`.
//!
//! The name is matched from its end, one step at a time. That needs no rule for where its words
//! begin.

mod entries;
mod hints;
mod steps;

pub(super) use entries::{mentions, unknown_entry, without_part};
pub(super) use hints::hint_for_name;
pub(super) use steps::{PathStep, has_names, only_name, split_first_step};

use steps::{is_blank, split_last_step};

use super::names::{same_letters, strip_letters};
use crate::message::message;

/// The entries of the option `names`. Each is the shader's name, and then Rust's.
pub(super) type NameEntries<'a> = &'a [(&'a str, &'a str)];

/// Matches the names of one side with the paths of the other.
#[derive(Clone, Copy)]
pub(super) struct Speller<'a> {
    entries: NameEntries<'a>,
    /// The names are Rust's and the paths are the shader's, and not the reverse.
    is_reversed: bool,
    /// The name of the Rust struct in which the paths start. An entry may begin with it.
    owner: &'a str,
}

/// How a name spells a path.
#[derive(Clone, Copy)]
pub(super) struct NameMatch {
    /// The number from which the name's indices count, if it has any in digits.
    pub(super) first_index: Option<u32>,
    /// The index of the entry that it needs.
    pub(super) entry: Option<usize>,
    /// It leaves out the first steps of the path.
    pub(super) is_partial: bool,
}

/// What is left to match while a name is read from its end.
#[derive(Clone, Copy)]
struct Remainder<'a> {
    whole_name: &'a str,
    name: &'a [u8],
    path: &'a str,
    /// The number from which indices count, once one has been read.
    first_index: Option<u32>,
}

impl<'a> Speller<'a> {
    /// For the shader's names, and paths in the Rust struct `owner`.
    pub(super) const fn new(entries: NameEntries<'a>, owner: &'a str) -> Self {
        Self {
            entries,
            is_reversed: false,
            owner,
        }
    }

    /// For Rust's names, and paths in the shader.
    pub(super) const fn reversed(&self) -> Self {
        Self {
            entries: self.entries,
            is_reversed: true,
            owner: "",
        }
    }

    pub(super) const fn spells(&self, name: &str, path: &str) -> Option<NameMatch> {
        self.match_end(Remainder {
            whole_name: name,
            name: name.as_bytes(),
            path,
            first_index: None,
        })
    }

    const fn match_end(&self, rest: Remainder<'_>) -> Option<NameMatch> {
        if let Some(entry) = self.entry_for(&rest) {
            return Some(rest.finish(Some(entry), false));
        }
        match split_last_step(rest.path) {
            None if is_blank(rest.name) => Some(rest.finish(None, false)),
            None => None,
            Some((earlier, PathStep::Index(index))) => self.match_index(rest, earlier, index),
            Some((earlier, PathStep::Name(step))) => {
                let name = some!(strip_letters(rest.name, step.as_bytes()));
                // An index may not be left out, because every element would have the same name.
                if is_blank(name) && !steps::has_indices(earlier) {
                    return Some(rest.finish(None, !earlier.is_empty()));
                }
                self.match_end(rest.shortened(name, earlier))
            }
        }
    }

    /// `earlier` is the path without its last step, which is `index`.
    const fn match_index(
        &self,
        rest: Remainder<'_>,
        earlier: &str,
        index: u32,
    ) -> Option<NameMatch> {
        let mut first = 0;
        while first <= 1 {
            let is_consistent = !matches!(rest.first_index, Some(known) if known != first);
            let digits = message!("{}", index.saturating_add(first));
            if let (true, Some(name)) = (
                is_consistent,
                strip_letters(rest.name, digits.as_str().as_bytes()),
            ) {
                let mut shorter = rest.shortened(name, earlier);
                shorter.first_index = Some(first);
                if let Some(found) = self.match_end(shorter) {
                    return Some(found);
                }
            }
            first += 1;
        }
        let name = some!(strip_component_letter(rest.name, index));
        self.match_end(rest.shortened(name, earlier))
    }

    /// The entry that pairs the rest of the name with the rest of the path. Both `("model",
    /// "transform")` and `("model_1", "transform")` serve `model_1` for `.transform[1]`.
    const fn entry_for(&self, rest: &Remainder<'_>) -> Option<usize> {
        let mut index = 0;
        while index < self.entries.len() {
            let (name, path) = self.entry(index);
            let is_rest = matches!(strip_letters(rest.name, name.as_bytes()), Some([]));
            let is_listed = is_rest || same_letters(rest.whole_name, name);
            if is_listed && entries::names_path(path, self.owner, rest.path) {
                return Some(index);
            }
            index += 1;
        }
        None
    }

    /// An entry's name for this side, and then that for the side of the paths.
    const fn entry(&self, index: usize) -> (&'a str, &'a str) {
        let (shader, rust) = self.entries[index];
        if self.is_reversed {
            (rust, shader)
        } else {
            (shader, rust)
        }
    }
}

impl<'a> Remainder<'a> {
    const fn shortened(&self, name: &'a [u8], path: &'a str) -> Self {
        Self {
            name,
            path,
            ..*self
        }
    }

    const fn finish(&self, entry: Option<usize>, is_partial: bool) -> NameMatch {
        NameMatch {
            first_index: self.first_index,
            entry,
            is_partial,
        }
    }
}

/// What comes before the letter of the component `index`, if `name` ends with that letter.
const fn strip_component_letter(name: &[u8], index: u32) -> Option<&[u8]> {
    let (axis, color) = match index {
        0 => (b"x", b"r"),
        1 => (b"y", b"g"),
        2 => (b"z", b"b"),
        3 => (b"w", b"a"),
        _ => return None,
    };
    match strip_letters(name, axis) {
        Some(stem) => Some(stem),
        None => strip_letters(name, color),
    }
}

/// Requires the parts of one field to count from the same number, so that `model_0, model_2` does
/// not pass for the first two columns.
pub(super) struct IndexOrigin {
    /// Identifies the field, by its offset or its first location.
    field: usize,
    first_index: Option<u32>,
}

impl IndexOrigin {
    pub(super) const UNKNOWN: Self = Self {
        field: 0,
        first_index: None,
    };

    /// Notes how a part of `field` is numbered. Returns whether its earlier parts agree.
    pub(super) const fn accepts(&mut self, field: usize, found: &NameMatch) -> bool {
        let Some(first_index) = found.first_index else {
            return true;
        };
        let differs = matches!(self.first_index, Some(earlier) if earlier != first_index);
        if self.field == field && differs {
            return false;
        }
        self.field = field;
        self.first_index = Some(first_index);
        true
    }
}
