//! How a shader can fail a check.

use alloc::format;
use alloc::string::{String, ToString};
use core::fmt;

use super::reflect::{Failure, place};
use crate::message::Message;

/// What is wrong with a shader.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum CheckErrorKind {
    /// The source is over the limit of 4 MiB.
    TooLarge,
    /// The source is not valid WGSL.
    Syntax,
    /// There is no entry point, struct or input of the given name.
    NotFound,
    /// The shader reads a location that no buffer feeds.
    UnfedLocation,
    /// An input reads floats as integers, signed integers as unsigned, or the like.
    ScalarKind,
    /// An input has more or fewer lanes than its attribute.
    Lanes,
    /// An input or a member has the name of a field that lies elsewhere.
    SwappedNames,
    /// A struct has more or fewer members.
    MemberCount,
    /// A member lies at another offset.
    Offset,
    /// A member has another type.
    Type,
    /// An array has another length.
    ArrayLength,
    /// The elements of an array, or the columns of a matrix, lie at another distance.
    Stride,
    /// The struct has another size.
    Size,
}

/// Why a shader does not match. It prints the file and line, and what each side has.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct CheckError {
    kind: CheckErrorKind,
    line: Option<usize>,
    message: String,
}

impl CheckError {
    pub(super) fn new(kind: CheckErrorKind, file: &str, Failure { line, text }: Failure) -> Self {
        Self { kind, line: Some(line).filter(|&line| line > 0), message: format!("{}: {text}", place(file, line)) }
    }

    /// What is wrong.
    #[must_use]
    pub fn kind(&self) -> CheckErrorKind {
        self.kind
    }

    /// The shader's line, counted from 1, if the fault has one and the source is known.
    #[must_use]
    pub fn line(&self) -> Option<usize> {
        self.line
    }
}

impl fmt::Display for CheckError {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(&self.message)
    }
}

impl core::error::Error for CheckError {}

/// A [`CheckError`] that a `const fn` can make.
pub(super) struct Mismatch {
    pub(super) kind: CheckErrorKind,
    pub(super) line: usize,
    pub(super) text: Message,
}

impl Mismatch {
    pub(super) const fn at(line: usize, kind: CheckErrorKind, text: Message) -> Result<(), Self> {
        Err(Self { kind, line, text })
    }

    pub(super) fn in_file(&self, file: &str) -> CheckError {
        CheckError::new(self.kind, file, Failure { line: self.line, text: self.text.to_string() })
    }
}
