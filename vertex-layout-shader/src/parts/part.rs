//! One text of a shader in parts.

use crate::data::SourceLine;
use crate::failure::Failure;
use crate::limits::{check_size, match_brackets};
use crate::tokens::{Token, normalize, tokenize};

/// One text of a shader, split into tokens. It serves any list of parts, and any `defs`.
pub struct Part {
    pub(super) file: String,
    pub(super) source: String,
    pub(super) tokens: Vec<Token>,
}

impl Part {
    /// `file` names the part in messages, and in the paths of other parts.
    pub fn new(file: &str, source: &str) -> Result<Self, Failure> {
        check_size(file, source.len() as u64)?;
        let source = normalize(source);
        let tokens = tokenize(file, &source)?;
        // Preprocessor lines may choose between brackets, and then only `defs` can tell.
        if !source.contains('#') {
            match_brackets(file, &source, &tokens)?;
        }
        Ok(Self {
            file: file.into(),
            source,
            tokens,
        })
    }

    pub(super) fn text(&self, token: Token) -> &str {
        token.text(&self.source)
    }

    /// The text from the first of `tokens` to the last.
    pub(super) fn span(&self, tokens: &[Token]) -> &str {
        let (Some(first), Some(last)) = (tokens.first(), tokens.last()) else {
            return "";
        };
        &self.source[first.start as usize..last.end as usize]
    }

    pub(super) fn source_line(&self, token: Token) -> SourceLine<'_> {
        token.source_line(&self.file)
    }
}
