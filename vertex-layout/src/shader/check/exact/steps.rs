//! Takes a path such as `.lights[1].color` apart.

use crate::shader::check::names::parse_number;

pub(in crate::shader::check) enum PathStep<'a> {
    Name(&'a str),
    Index(u32),
}

impl<'a> PathStep<'a> {
    /// Reads `.name`, `name` or `[3]`.
    const fn parse(text: &'a str) -> Self {
        match text.as_bytes() {
            [b'.', ..] => Self::Name(text.split_at(1).1),
            [b'[', digits @ .., b']'] => match parse_number(digits) {
                Some(index) => Self::Index(index),
                None => Self::Name(text),
            },
            _ => Self::Name(text),
        }
    }
}

const fn starts_a_step(byte: u8) -> bool {
    byte == b'.' || byte == b'['
}

/// The first step, and the path after it.
pub(in crate::shader::check) const fn split_first_step(path: &str) -> Option<(PathStep<'_>, &str)> {
    if path.is_empty() {
        return None;
    }
    let mut len = 1;
    while len < path.len() && !starts_a_step(path.as_bytes()[len]) {
        len += 1;
    }
    let (first, later) = path.split_at(len);
    Some((PathStep::parse(first), later))
}

/// The path before the last step, and that step.
pub(super) const fn split_last_step(path: &str) -> Option<(&str, PathStep<'_>)> {
    let mut start = some!(path.len().checked_sub(1));
    while start > 0 && !starts_a_step(path.as_bytes()[start]) {
        start -= 1;
    }
    let (earlier, last) = path.split_at(start);
    Some((earlier, PathStep::parse(last)))
}

/// The path without the indices that end it.
pub(super) const fn trim_indices(path: &str) -> &str {
    match split_last_step(path) {
        Some((earlier, PathStep::Index(_))) => trim_indices(earlier),
        _ => path,
    }
}

/// The name, if the path is one name and nothing else.
pub(in crate::shader::check) const fn only_name(path: &str) -> Option<&str> {
    match split_first_step(path) {
        Some((PathStep::Name(name), later)) if later.is_empty() => Some(name),
        _ => None,
    }
}

pub(in crate::shader::check) const fn has_names(path: &str) -> bool {
    !trim_indices(path).is_empty()
}

pub(super) const fn has_indices(path: &str) -> bool {
    match split_last_step(path) {
        Some((earlier, PathStep::Name(_))) => has_indices(earlier),
        Some((_, PathStep::Index(_))) => true,
        None => false,
    }
}

/// Whether nothing but underscores is left of a name.
pub(super) const fn is_blank(mut name: &[u8]) -> bool {
    while let [b'_', rest @ ..] = name {
        name = rest;
    }
    name.is_empty()
}
