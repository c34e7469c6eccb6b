//! The WGSL text of one declaration and of all that it needs.

use crate::data::{Cause, SourceLine};
use crate::failure::Failure;
use crate::module::{Module, Origin};

#[derive(Default)]
pub(super) struct Excerpt {
    pub(super) text: String,
    pub(super) files: Vec<String>,
    /// The part and the line that each line of `text` is from.
    pub(super) lines: Vec<(usize, usize)>,
    pub(super) warnings: Vec<Failure>,
    /// The error to report if the text is invalid, because it has `true` in place of a name without
    /// a value.
    pub(super) missing_value: Option<Failure>,
}

impl Excerpt {
    pub(super) fn parse(self) -> Result<Module, Failure> {
        Module::parse_excerpt(
            &self.text,
            Origin::Parts {
                files: self.files,
                lines: self.lines,
            },
        )
        .map_err(|failure| match failure.text.split('`').nth(1) {
            Some(name) if failure.cause == Cause::Unresolved && self.missing_value.is_none() => {
                undeclared(name, failure.source_line())
            }
            _ => self.missing_value.unwrap_or(failure),
        })
    }

    /// Whether two texts are the same, apart from spacing, commas and WGSL's short names for
    /// vectors and matrices.
    pub(super) fn is_like(&self, other: &Self) -> bool {
        let plain = |text: &str| {
            let text = text.replace(|c: char| c.is_whitespace() || c == ',', "");
            text.replace("<f32>", "f")
                .replace("<f16>", "h")
                .replace("<i32>", "i")
                .replace("<u32>", "u")
        };
        plain(&self.text) == plain(&other.text)
    }
}

pub(super) fn undeclared(name: &str, source_line: SourceLine<'_>) -> Failure {
    let text = format!(
        "no part declares `{name}`; list the file that does, or if it is a constant, put \"{name}=...\" in `defs`"
    );
    Failure::new(Cause::Unresolved, source_line, text)
}
