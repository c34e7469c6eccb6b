//! How a shader can fail a check.

use alloc::format;
use alloc::string::{String, ToString};
use core::fmt;

use super::reflect::{Cause, Failure, Place};
use crate::message::Message;

/// What is wrong with a shader.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum CheckErrorKind {
    /// The source is over 4 MiB (64 MiB for SPIR-V), or past a limit on nesting, expressions or sizes.
    TooLarge,
    /// The source is not valid WGSL, or the bytes are not valid SPIR-V.
    Syntax,
    /// There is no entry point, struct, binding or input of the given name.
    NotFound,
    /// The shader reads a location that no buffer feeds.
    UnfedLocation,
    /// An input reads floats as integers, signed integers as unsigned, or the like.
    ScalarKind,
    /// An input has more or fewer components than its attribute.
    Components,
    /// An input or a member has the name of a field that lies elsewhere.
    SwappedNames,
    /// One side has a member where the other has none.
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
    /// A shader in parts needs a name that no part declares, or a condition that `defs` must decide. In
    /// SPIR-V, a name refers to several layouts, or an array's length cannot be computed.
    Unresolved,
}

impl CheckErrorKind {
    pub(super) const fn of(cause: Cause) -> Self {
        match cause {
            Cause::TooLarge => Self::TooLarge,
            Cause::Syntax => Self::Syntax,
            Cause::NotFound => Self::NotFound,
            Cause::Unresolved => Self::Unresolved,
            Cause::Offset => Self::Offset,
            Cause::Type => Self::Type,
            Cause::Stride => Self::Stride,
            Cause::Size => Self::Size,
        }
    }
}

/// Why a shader does not match. It prints the file and line, and what each side has.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct CheckError {
    kind: CheckErrorKind,
    line: Option<usize>,
    message: String,
}

impl CheckError {
    fn new(kind: CheckErrorKind, line: usize, message: String) -> Self {
        Self { kind, line: Some(line).filter(|&line| line > 0), message }
    }

    pub(super) fn unreadable(failure: Failure) -> Self {
        Self::new(CheckErrorKind::of(failure.cause), failure.line, failure.to_string())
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
pub(super) struct Mismatch<'a> {
    pub(super) kind: CheckErrorKind,
    pub(super) place: Place<'a>,
    pub(super) text: Message,
}

impl Mismatch<'_> {
    pub(super) fn into_error(self) -> CheckError {
        let message = match self.place {
            Place { file, line: 0 } => format!("{file}: {}", self.text),
            Place { file, line } => format!("{file}:{line}: {}", self.text),
        };
        CheckError::new(self.kind, self.place.line, message)
    }
}
