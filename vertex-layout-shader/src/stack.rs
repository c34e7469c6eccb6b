//! Estimates how much stack naga needs for a text.
//!
//! naga recurses for each bracket, for each operator in `a + b + c`, for each `else if`, and for
//! each declaration that depends on a later one. A stack overflow would abort the compiler or the
//! user's program, so the text is measured first, and naga gets a thread with enough stack.

use crate::data::Cause;
use crate::failure::Failure;
use crate::tokens::{Kind, Token, starts_a_declaration};

/// The most operators in an expression, and the most `else` branches of an `if`.
const LONGEST_CHAIN: usize = 2048;

// These sizes suffice even if naga is not optimised.
const BASE_SIZE: usize = 1 << 20;
const SIZE_PER_LEVEL: usize = 32 << 10;
const SIZE_PER_DECLARATION: usize = 1 << 10;

/// Measures the chains of operators, or of `else` branches, inside one pair of brackets.
///
/// A chain in brackets adds to the chain around it. So `a + (b + c + d) + e` has a length of 4: two
/// operators outside the brackets, and two inside.
#[derive(Clone, Copy, Default)]
struct Chain {
    /// The length of the longest chain that has ended.
    finished: usize,
    /// The operators or branches of the current chain.
    links: usize,
    /// The length of the longest chain that the current one has in brackets.
    inner: usize,
}

impl Chain {
    fn current(self) -> usize {
        self.links + self.inner
    }

    fn longest(self) -> usize {
        self.finished.max(self.current())
    }

    fn finish(&mut self) {
        *self = Self {
            finished: self.longest(),
            ..Self::default()
        };
    }

    fn enclose(&mut self, inner: Self) {
        self.inner = self.inner.max(inner.longest());
    }
}

/// The chains inside one pair of brackets, or outside all of them.
#[derive(Default)]
struct BracketLevel {
    operators: Chain,
    branches: Chain,
}

impl BracketLevel {
    /// Fails if `token` has made a chain too long.
    fn check(&self, token: Token) -> Result<(), Failure> {
        let text = if self.operators.current() > LONGEST_CHAIN {
            format!("this expression has more than {LONGEST_CHAIN} operators")
        } else if self.branches.current() > LONGEST_CHAIN {
            format!("this `if` has more than {LONGEST_CHAIN} `else` branches")
        } else {
            return Ok(());
        };
        let text = text + ", which is the limit; split it";
        Err(Failure::new(Cause::TooLarge, token.source_line(""), text))
    }
}

/// Returns the size of the stack in bytes. A failure has a line, but no file.
pub(crate) fn stack_size(source: &str, tokens: &[Token]) -> Result<usize, Failure> {
    let mut level = BracketLevel::default();
    let mut outer_levels = Vec::new();
    let mut most_brackets = 0;
    let mut declarations = 0;
    let mut previous = None::<Token>;
    for &token in tokens {
        if previous.is_some_and(|previous| previous.is(b'}')) {
            level.operators.finish();
            if token.text(source) == "else" {
                level.branches.links += 1;
            } else {
                level.branches.finish();
            }
        }
        let touching = previous.filter(|previous| previous.end == token.start);
        let touches = |mark| touching.is_some_and(|previous| previous.is(mark));
        previous = Some(token);

        match token.kind {
            Kind::Word if outer_levels.is_empty() && starts_a_declaration(token.text(source)) => {
                declarations += 1;
            }
            Kind::Mark(b',' | b';') => level.operators.finish(),
            Kind::Mark(b'(' | b'[' | b'{') => {
                if token.is(b'{') {
                    level.operators.finish();
                }
                outer_levels.push(std::mem::take(&mut level));
                most_brackets = most_brackets.max(outer_levels.len());
            }
            Kind::Mark(b')' | b']' | b'}') => {
                let inner = level;
                level = outer_levels.pop().unwrap_or_default();
                level.operators.enclose(inner.operators);
                level.branches.enclose(inner.branches);
                // Indexing is an operator too.
                if token.is(b']') {
                    level.operators.links += 1;
                }
            }
            // An operator of two characters counts once, and an assignment does not count.
            Kind::Mark(b'=') if touches(b'=') => level.operators.links += 1,
            Kind::Mark(mark @ (b'&' | b'|' | b'<' | b'>')) if touches(mark) => previous = None,
            Kind::Mark(b'@' | b':' | b'=') => {}
            Kind::Mark(_) => level.operators.links += 1,
            _ => {}
        }
        level.check(token)?;
    }
    let levels = level.operators.longest() + level.branches.longest() + 2 * most_brackets;
    Ok(BASE_SIZE + levels * SIZE_PER_LEVEL + declarations * SIZE_PER_DECLARATION)
}
