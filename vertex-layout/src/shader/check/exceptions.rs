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
    /// Members or vertex inputs whose names are not judged.
    pub any_names: &'a [&'a str],
    /// Rust fields that the shader may leave out.
    pub unread: &'a [&'a str],
}

impl Exceptions<'_> {
    /// No difference is intended.
    pub const NONE: Self = Self {
        any_lanes: &[],
        any_names: &[],
        unread: &[],
    };
}

/// Turns an assertion's options, each followed by a comma, into [`Exceptions`]. It starts with
/// `block;` or `vertex;`.
#[doc(hidden)]
#[macro_export]
macro_rules! __check_exceptions {
    ($kind:ident;) => {
        $crate::__private::Exceptions::NONE
    };
    ($kind:ident; defs = $list:expr, $($rest:tt)*) => {
        $crate::__check_exceptions!($kind; $($rest)*)
    };
    ($kind:ident; any_names = $list:expr, $($rest:tt)*) => {
        $crate::__private::Exceptions { any_names: &$list, ..$crate::__check_exceptions!($kind; $($rest)*) }
    };
    (vertex; any_lanes = $list:expr, $($rest:tt)*) => {
        $crate::__private::Exceptions { any_lanes: &$list, ..$crate::__check_exceptions!(vertex; $($rest)*) }
    };
    (block; unread = $list:expr, $($rest:tt)*) => {
        $crate::__private::Exceptions { unread: &$list, ..$crate::__check_exceptions!(block; $($rest)*) }
    };
    (vertex; $($rest:tt)*) => {
        $crate::__private::compile_error!("a vertex check takes only the options `defs`, `any_lanes` and `any_names`")
    };
    (block; $($rest:tt)*) => {
        $crate::__private::compile_error!(
            "a struct or binding check takes only the options `defs`, `unread` and `any_names`"
        )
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
    Mismatch {
        kind: NotFound,
        source_line,
        text: message!("`{}` lists \"{}\", but {} of that name", option, name, lack),
    }
}
