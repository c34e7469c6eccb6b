//! The error of a check at run time.

use alloc::format;
use alloc::string::{String, ToString};
use core::fmt;

use vertex_layout_shader::{Failure, SourceLine};

use crate::shader::check::error::{CheckErrorKind, Mismatch};

/// The reason why a shader does not match. It prints the file, the line, and what each side has.
///
/// ```
/// use vertex_layout::shader::{CheckErrorKind, Shader};
///
/// #[derive(vertex_layout::BufferObject)]
/// struct Frame { index: u32 }
///
/// let shader = Shader::parse_wgsl("sky.wgsl", "struct Frame { index: i32 }")?;
/// let error = shader.check_struct::<Frame>("Frame").unwrap_err();
/// assert_eq!((error.kind(), error.line()), (CheckErrorKind::Type, Some(1)));
/// assert!(error.to_string().starts_with("sky.wgsl:1: `Frame.index` in the shader is `i32`"));
/// # Ok::<(), vertex_layout::shader::CheckError>(())
/// ```
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct CheckError {
    kind: CheckErrorKind,
    line: Option<usize>,
    message: String,
}

impl CheckError {
    fn new(kind: CheckErrorKind, line: usize, message: String) -> Self {
        Self {
            kind,
            line: Some(line).filter(|&line| line > 0),
            message,
        }
    }

    pub(super) fn unreadable(failure: Failure) -> Self {
        let kind = CheckErrorKind::of(failure.cause);
        Self::new(kind, failure.line, failure.to_string())
    }

    /// The kind of mismatch.
    #[must_use]
    pub fn kind(&self) -> CheckErrorKind {
        self.kind
    }

    /// The line in the shader, counted from 1, if the error has one and the source is known.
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

impl Mismatch<'_> {
    pub(super) fn into_error(self) -> CheckError {
        let message = match self.source_line {
            SourceLine { file, line: 0 } => format!("{file}: {}", self.text),
            SourceLine { file, line } => format!("{file}:{line}: {}", self.text),
        };
        CheckError::new(self.kind, self.source_line.line, message)
    }
}
