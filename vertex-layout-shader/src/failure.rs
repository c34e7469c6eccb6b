//! Why a shader cannot be read.

use std::fmt;

use crate::data::{Cause, SourceLine};

/// An error or a warning about a shader. It prints as `file:line: text`.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Failure {
    /// The kind of error.
    pub cause: Cause,
    /// The file that has the error.
    pub file: String,
    /// Its line, or 0.
    pub line: usize,
    /// What is wrong, and what to write instead.
    pub text: String,
}

impl Failure {
    /// A failure at `source_line`.
    pub fn new(cause: Cause, source_line: SourceLine<'_>, text: impl Into<String>) -> Self {
        Self {
            cause,
            file: source_line.file.into(),
            line: source_line.line,
            text: text.into(),
        }
    }

    /// The shader has no `noun`, such as "struct", called `name`. It has those in `present`.
    pub(crate) fn not_found<'a>(
        file: &str,
        noun: &str,
        name: &str,
        present: impl IntoIterator<Item = &'a str>,
    ) -> Self {
        let text = format!(
            "there is no {noun} `{name}`; the shader has {}",
            quoted(present)
        );
        Self::new(Cause::NotFound, SourceLine::file(file), text)
    }

    /// A template's placeholder, or a directive such as `#include`, is where declarations are
    /// needed.
    pub(crate) fn template(placeholder: &str, source_line: SourceLine<'_>) -> Self {
        let text = format!(
            "`{}` is a template placeholder, so the check cannot know what will be in its place; \
             check the finished text instead, either from a build script's output or at run time \
             with `Shader::parse_wgsl`",
            placeholder.lines().next().unwrap_or_default()
        );
        Self::new(Cause::Unresolved, source_line, text)
    }

    pub(crate) fn source_line(&self) -> SourceLine<'_> {
        SourceLine {
            file: &self.file,
            line: self.line,
        }
    }
}

impl fmt::Display for Failure {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self.line {
            0 => write!(f, "{}: {}", self.file, self.text),
            line => write!(f, "{}:{line}: {}", self.file, self.text),
        }
    }
}

/// The names in backticks with commas between them, or "none".
pub(crate) fn quoted<'a>(names: impl IntoIterator<Item = &'a str>) -> String {
    let names: Vec<_> = names.into_iter().collect();
    if names.is_empty() {
        "none".into()
    } else {
        format!("`{}`", names.join("`, `"))
    }
}
