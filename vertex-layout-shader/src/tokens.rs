//! Splits a text into tokens, leaving out comments. It accepts much that is not WGSL, so that
//! imports, preprocessor lines and templates can be skipped.

use crate::data::{Cause, SourceLine};
use crate::failure::Failure;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Kind {
    Word,
    Number,
    /// Text in double quotes, within one line.
    Quoted,
    /// `::`
    Path,
    /// Any other character. An operator of two characters is two marks with no gap.
    Mark(u8),
}

#[derive(Clone, Copy, Debug)]
pub(crate) struct Token {
    pub(crate) kind: Kind,
    pub(crate) start: u32,
    pub(crate) end: u32,
    pub(crate) line: u32,
}

impl Token {
    pub(crate) fn is(self, mark: u8) -> bool {
        matches!(self.kind, Kind::Mark(own) if own == mark)
    }

    pub(crate) fn is_word(self) -> bool {
        matches!(self.kind, Kind::Word)
    }

    /// 1 for an opening bracket, -1 for a closing one, and otherwise 0.
    pub(crate) fn nesting(self) -> isize {
        match self.kind {
            Kind::Mark(b'(' | b'[' | b'{') => 1,
            Kind::Mark(b')' | b']' | b'}') => -1,
            _ => 0,
        }
    }

    pub(crate) fn len(self) -> usize {
        (self.end - self.start) as usize
    }

    pub(crate) fn text(self, source: &str) -> &str {
        &source[self.start as usize..self.end as usize]
    }

    pub(crate) fn source_line(self, file: &str) -> SourceLine<'_> {
        SourceLine {
            file,
            line: self.line as usize,
        }
    }
}

/// The source without a byte-order mark, and with `\n` for every line end.
pub(crate) fn normalize(source: &str) -> String {
    let source = source.trim_start_matches('\u{feff}');
    if source.contains('\r') {
        source.replace("\r\n", "\n").replace('\r', "\n")
    } else {
        source.into()
    }
}

/// The tokens of a text that is within the size limit.
pub(crate) fn tokenize(file: &str, source: &str) -> Result<Vec<Token>, Failure> {
    let bytes = source.as_bytes();
    let mut tokens = Vec::new();
    let mut start = 0;
    let mut line = 1;
    while start < bytes.len() {
        match bytes[start] {
            b'\n' => {
                line += 1;
                start += 1;
            }
            b' ' | b'\t'..=b'\r' => start += 1,
            b'/' if bytes.get(start + 1) == Some(&b'*') => {
                let Some(len) = block_comment_len(&bytes[start..]) else {
                    let text = "this comment is never closed";
                    return Err(Failure::new(Cause::Syntax, SourceLine { file, line }, text));
                };
                line += source[start..start + len].matches('\n').count();
                start += len;
            }
            _ => {
                let (kind, len) = next(&source[start..]);
                if let Some(kind) = kind {
                    tokens.push(Token {
                        kind,
                        start: start as u32,
                        end: (start + len) as u32,
                        line: line as u32,
                    });
                }
                start += len;
            }
        }
    }
    Ok(tokens)
}

/// The kind and the length of the token that `rest` starts with. A line comment and a blank have a
/// length, but no kind.
fn next(rest: &str) -> (Option<Kind>, usize) {
    match *rest.as_bytes() {
        [b'/', b'/', ..] => (None, rest.find(ends_a_comment).unwrap_or(rest.len())),
        [b':', b':', ..] => (Some(Kind::Path), 2),
        [b'"', ..] => match rest[1..].find(['"', '\n']) {
            Some(len) if rest.as_bytes()[len + 1] == b'"' => (Some(Kind::Quoted), len + 2),
            _ => (Some(Kind::Mark(b'"')), 1),
        },
        [b'0'..=b'9', ..] => {
            let ends_the_number = |c: char| !c.is_ascii_alphanumeric() && c != '.';
            let len = rest.find(ends_the_number).unwrap_or(rest.len());
            (Some(Kind::Number), len)
        }
        // All of ASCII but the letters and the underscore.
        [mark @ (0..b'A' | b'['..=b'^' | b'`' | b'{'..=0x7f), ..] => (Some(Kind::Mark(mark)), 1),
        _ => match word_len(rest) {
            0 => (None, rest.chars().next().map_or(1, char::len_utf8)),
            len => (Some(Kind::Word), len),
        },
    }
}

/// Whatever is neither ASCII nor blank counts as a letter, and naga judges it if it is needed.
fn word_len(rest: &str) -> usize {
    let bytes = rest.as_bytes();
    let mut len = 0;
    while len < bytes.len() {
        len += match bytes[len] {
            b'a'..=b'z' | b'A'..=b'Z' | b'0'..=b'9' | b'_' => 1,
            // In UTF-8, the leading ones of a character's first byte give its length.
            lead @ 0x80.. if !rest[len..].starts_with(is_blank) => lead.leading_ones() as usize,
            _ => break,
        };
    }
    len
}

fn is_blank(c: char) -> bool {
    c.is_whitespace() || matches!(c, '\u{200e}' | '\u{200f}' | '\u{feff}')
}

fn ends_a_comment(c: char) -> bool {
    matches!(c, '\n'..='\r' | '\u{85}' | '\u{2028}' | '\u{2029}')
}

/// The length of the comment that `text` starts with, if it is closed. Comments nest.
fn block_comment_len(text: &[u8]) -> Option<usize> {
    let mut len = 2;
    let mut depth = 1;
    while depth > 0 {
        match text[len..] {
            [b'/', b'*', ..] => {
                depth += 1;
                len += 2;
            }
            [b'*', b'/', ..] => {
                depth -= 1;
                len += 2;
            }
            [_, ..] => len += 1,
            [] => return None,
        }
    }
    Some(len)
}

pub(crate) fn starts_a_declaration(word: &str) -> bool {
    matches!(
        word,
        "struct" | "alias" | "const" | "override" | "var" | "fn"
    )
}

/// For each attribute such as `@size(16)` that is called `name`, the `@` and the text of the first
/// token in its brackets.
pub(crate) fn literal_attributes<'a>(
    source: &'a str,
    tokens: &'a [Token],
    name: &'a str,
) -> impl Iterator<Item = (Token, &'a str)> {
    tokens.windows(4).filter_map(move |window| match *window {
        [at, own_name, _bracket, value] if at.is(b'@') && own_name.text(source) == name => {
            Some((at, value.text(source)))
        }
        _ => None,
    })
}

/// The value of one of WGSL's integer literals.
pub(crate) fn integer(literal: &str) -> Option<i64> {
    let digits = literal.trim_end_matches(['u', 'i']);
    match digits.strip_prefix("0x").or(digits.strip_prefix("0X")) {
        Some(hex) => i64::from_str_radix(hex, 16).ok(),
        None => digits.parse().ok(),
    }
}
