//! The options with which a user says that a difference is intended.

use super::error::CheckErrorKind::NotFound;
use super::error::Mismatch;
use crate::message::{message, same_text};
use vertex_layout_shader::SourceLine;

/// The lists of names in an assertion's options.
#[derive(Clone, Copy, Debug)]
pub struct Exceptions<'a> {
    /// Vertex inputs that may have any number of components.
    pub any_lanes: &'a [&'a str],
    /// StructPair or vertex inputs whose names are not compared.
    pub any_names: &'a [&'a str],
    /// If present, names must be exact, apart from these pairs of the shader's name and Rust's.
    pub names: Option<&'a [(&'a str, &'a str)]>,
    /// Rust fields that the shader may leave out.
    pub unread: &'a [&'a str],
}

impl Exceptions<'_> {
    /// No difference is intended.
    pub const NONE: Self = Self {
        any_lanes: &[],
        any_names: &[],
        names: None,
        unread: &[],
    };
}

pub(super) const fn lists(mut names: &[&str], name: &str) -> bool {
    while let [first, rest @ ..] = names {
        if same_text(first, name) {
            return true;
        }
        names = rest;
    }
    false
}

/// The error for a listed name that does not exist. `lack` says what has no such thing.
pub(super) const fn unknown<'a>(
    option: &str,
    name: &str,
    lack: &str,
    source_line: SourceLine<'a>,
) -> Mismatch<'a> {
    let text = message!("`{}` lists \"{}\", but {} of that name", option, name, lack);
    Mismatch::new(NotFound, source_line, text)
}
