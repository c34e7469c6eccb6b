//! Refuses a text that would take naga, which recurses, past the end of its stack.

use crate::data::{Cause, Place};
use crate::failure::Failure;
use crate::tokens::{Kind, Token};

/// The most bytes in one file.
pub const LARGEST_SOURCE: u64 = 4 << 20;
/// The most brackets that are open at once.
pub(crate) const DEEPEST_NESTING: usize = 256;
/// The most operators in an expression, or branches in an `if`, that depend on one another.
pub(crate) const LONGEST_CHAIN: usize = 2048;
/// The most tokens in a declaration and in all that it needs. naga's time grows with the square of this.
pub(crate) const LARGEST_EXCERPT: usize = 12_000;
/// The most structs and arrays that lie one inside the other.
pub(crate) const DEEPEST_TYPE: usize = 64;

/// Refuses a file of `size` bytes if that is over [`LARGEST_SOURCE`].
pub fn check_size(file: &str, size: u64) -> Result<(), Failure> {
    if size <= LARGEST_SOURCE {
        return Ok(());
    }
    let text = format!("the shader has {size} bytes, but the limit is {} MiB", LARGEST_SOURCE >> 20);
    Err(Failure::new(Cause::TooLarge, Place::file(file), text))
}

/// For each opening bracket the index of its partner, and for any other token its own index.
pub(crate) fn match_brackets(file: &str, source: &str, tokens: &[Token]) -> Result<Vec<usize>, Failure> {
    let refuse = |cause, token: Token, text| Err(Failure::new(cause, token.place(file), text));
    let (mut partners, mut open) = (Vec::with_capacity(tokens.len()), Vec::new());
    for &token in tokens {
        let index = partners.len();
        partners.push(index);
        match token.nesting() {
            1 if open.len() == DEEPEST_NESTING => {
                return refuse(Cause::TooLarge, token, format!("brackets nest past the limit of {DEEPEST_NESTING}"));
            }
            1 => open.push(index),
            -1 => {
                let closer = token.text(source);
                let Some(opener) = open.pop() else {
                    return refuse(Cause::Syntax, token, format!("this `{closer}` closes nothing"));
                };
                let bracket = tokens[opener].text(source);
                if !matches!((bracket, closer), ("(", ")") | ("[", "]") | ("{", "}")) {
                    let text = format!("this `{bracket}` is not closed before the `{closer}` on line {}", token.line);
                    return refuse(Cause::Syntax, tokens[opener], text);
                }
                partners[opener] = index;
            }
            _ => {}
        }
    }
    match open.pop().map(|index| tokens[index]) {
        Some(opener) => refuse(Cause::Syntax, opener, format!("this `{}` is never closed", opener.text(source))),
        None => Ok(partners),
    }
}

/// How deep the tree of what stands between two brackets may be.
#[derive(Clone, Copy, Default)]
struct Depth {
    /// Of the expressions and statements that have ended.
    finished: usize,
    /// The operators of the one at hand.
    links: usize,
    /// Of what the one at hand has in brackets.
    inner: usize,
}

impl Depth {
    fn total(self) -> usize {
        self.finished.max(self.links + self.inner)
    }

    fn finish(&mut self) {
        *self = Self { finished: self.total(), ..Self::default() };
    }
}

/// `a + b + c` and `if … else if …` have no brackets to count, but each link is a level to naga.
pub(crate) fn check_chains(file: &str, source: &str, tokens: &[Token]) -> Result<(), Failure> {
    let (mut depth, mut outer) = (Depth::default(), Vec::<Depth>::new());
    let mut is_after_block = false;
    for &token in tokens {
        if is_after_block {
            if token.text(source) == "else" { depth.links += 1 } else { depth.finish() }
        }
        is_after_block = token.is(b'}');
        match token.kind {
            Kind::Mark(b',' | b';') => depth.finish(),
            Kind::Mark(b'(' | b'[' | b'{') => outer.push(std::mem::take(&mut depth)),
            Kind::Mark(closer @ (b')' | b']' | b'}')) => {
                let inner = depth.total() + 1;
                depth = outer.pop().unwrap_or_default();
                depth.inner = depth.inner.max(inner);
                depth.links += usize::from(closer == b']');
            }
            Kind::Mark(b'@' | b':') => {}
            Kind::Mark(_) => depth.links += 1,
            _ => continue,
        }
        if depth.links + depth.inner > LONGEST_CHAIN {
            let text = format!("an expression or an `if` goes past the limit of {LONGEST_CHAIN} operators; split it");
            return Err(Failure::new(Cause::TooLarge, token.place(file), text));
        }
    }
    Ok(())
}

/// naga adds a `@size` to an offset before it looks at it, and the sum may overflow.
pub(crate) fn check_size_attributes(file: &str, source: &str, tokens: &[Token]) -> Result<(), Failure> {
    for window in tokens.windows(4) {
        let (at, name, value) = (window[0], window[1], window[3]);
        if at.is(b'@')
            && name.text(source) == "size"
            && integer(value.text(source)).is_some_and(|size| size > i32::MAX.into())
        {
            let text = format!("`@size({})` is over the limit of {} bytes", value.text(source), i32::MAX);
            return Err(Failure::new(Cause::TooLarge, at.place(file), text));
        }
    }
    Ok(())
}

/// The value of one of WGSL's integer literals.
pub(crate) fn integer(literal: &str) -> Option<i64> {
    let digits = literal.trim_end_matches(['u', 'i']);
    match digits.strip_prefix("0x").or(digits.strip_prefix("0X")) {
        Some(hex) => i64::from_str_radix(hex, 16).ok(),
        None => digits.parse().ok(),
    }
}
