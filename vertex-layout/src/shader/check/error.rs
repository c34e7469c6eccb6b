//! The ways in which a shader can fail a check.

use crate::message::{Message, message};
use vertex_layout_shader::{Cause, SourceLine};

/// The kind of a [`CheckError`](super::CheckError).
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
#[cfg_attr(
    not(feature = "shader-check"),
    expect(unreachable_pub, reason = "only a check at run time returns it")
)]
pub enum CheckErrorKind {
    /// The source is over 4 MiB (64 MiB for SPIR-V), or exceeds a limit on declarations, nesting,
    /// expressions or sizes.
    TooLarge,
    /// The source is not valid WGSL, or the bytes are not valid SPIR-V.
    Syntax,
    /// There is no entry point, struct, binding, input, member or field of the given name.
    NotFound,
    /// The shader has an input that no buffer feeds.
    UnfedLocation,
    /// An input reads floats as integers, signed integers as unsigned, or the like.
    ScalarKind,
    /// An input has more or fewer components than its attribute.
    Lanes,
    /// The name of an input or a member suggests that it belongs at another location or offset.
    /// With exact names, it is not the name of the field that it reads.
    SwappedNames,
    /// One side has a member where the other has none, or a bind group has no field for a variable.
    MemberCount,
    /// A member is at a different offset, or a variable has a different group or binding number.
    Offset,
    /// A member or a variable has a different type, or is not allowed where it is used.
    Type,
    /// An array has a different length.
    ArrayLength,
    /// The elements of an array, or the columns of a matrix, have a different stride.
    Stride,
    /// The struct has a different size.
    Size,
    /// A shader in parts needs a name that is missing or ambiguous, a condition that cannot be
    /// decided, or a template's placeholder. In SPIR-V, a name refers to several layouts, or an
    /// array's length cannot be computed.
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

/// A `CheckError` that a `const fn` can make.
pub(super) struct Mismatch<'a> {
    #[cfg_attr(
        not(feature = "shader-check"),
        allow(dead_code, reason = "a compile error has no kind")
    )]
    pub(super) kind: CheckErrorKind,
    pub(super) source_line: SourceLine<'a>,
    pub(super) text: Message,
}

impl<'a> Mismatch<'a> {
    pub(super) const fn new(
        kind: CheckErrorKind,
        source_line: SourceLine<'a>,
        text: Message,
    ) -> Self {
        Self {
            kind,
            source_line,
            text,
        }
    }

    /// Appends advice, which is empty or starts with a semicolon.
    pub(super) const fn with_hint(mut self, hint: Message) -> Self {
        self.text.push(hint.as_str());
        self
    }
}

/// Stops const evaluation if there is a mismatch.
#[track_caller]
pub(super) const fn require(result: Result<(), Mismatch<'_>>) {
    let Err(mismatch) = result else {
        return;
    };
    match mismatch.source_line {
        SourceLine { file, line: 0 } => message!("{}: {}", file, mismatch.text).panic(),
        SourceLine { file, line } => message!("{}:{}: {}", file, line, mismatch.text).panic(),
    }
}
