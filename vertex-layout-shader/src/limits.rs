//! The limits that keep naga within its stack and within a reasonable time.

use crate::data::{Cause, SourceLine};
use crate::failure::Failure;
use crate::tokens::{Kind, Token};

/// The most bytes in one file.
pub const LARGEST_SOURCE: u64 = 4 << 20;
/// The most declarations in one file.
const MOST_DECLARATIONS: usize = 1 << 15;
/// The most brackets that are open at once.
pub(crate) const DEEPEST_NESTING: usize = 256;
/// The most operators in an expression, and the most `else` branches of an `if`.
const LONGEST_CHAIN: usize = 2048;
/// The most tokens in a declaration and in all that it needs. See [`is_slow_to_resolve`].
pub(crate) const LARGEST_EXCERPT: usize = 12_000;
/// The most structs and arrays that are nested in one another.
pub(crate) const DEEPEST_TYPE: usize = 64;

/// Rejects a file of `size` bytes if that is over [`LARGEST_SOURCE`].
pub fn check_size(file: &str, size: u64) -> Result<(), Failure> {
    if size <= LARGEST_SOURCE {
        return Ok(());
    }
    let text = format!(
        "the shader has {size} bytes, but the limit is {} MiB",
        LARGEST_SOURCE >> 20
    );
    Err(Failure::new(Cause::TooLarge, SourceLine::file(file), text))
}

/// For each opening bracket the index of its partner, and for any other token its own index.
pub(crate) fn match_brackets(
    file: &str,
    source: &str,
    tokens: &[Token],
) -> Result<Vec<usize>, Failure> {
    let reject =
        |cause, token: Token, text| Err(Failure::new(cause, token.source_line(file), text));
    let (mut partners, mut open) = (Vec::with_capacity(tokens.len()), Vec::new());
    let mut declarations = 0;
    for &token in tokens {
        let index = partners.len();
        partners.push(index);
        if open.is_empty() && token.is_word() && starts_a_declaration(token.text(source)) {
            declarations += 1;
            if declarations > MOST_DECLARATIONS {
                let text = format!(
                    "the file has more than {MOST_DECLARATIONS} declarations, which is the limit"
                );
                return reject(Cause::TooLarge, token, text);
            }
        }
        match token.nesting() {
            1 if open.len() == DEEPEST_NESTING => {
                return reject(
                    Cause::TooLarge,
                    token,
                    format!(
                        "brackets are nested more than {DEEPEST_NESTING} deep, which is the limit"
                    ),
                );
            }
            1 => open.push(index),
            -1 => {
                let closer = token.text(source);
                let Some(opener) = open.pop() else {
                    return reject(
                        Cause::Syntax,
                        token,
                        format!("this `{closer}` closes nothing"),
                    );
                };
                let bracket = tokens[opener].text(source);
                if !matches!((bracket, closer), ("(", ")") | ("[", "]") | ("{", "}")) {
                    let text = format!(
                        "this `{bracket}` is not closed before the `{closer}` on line {}",
                        token.line
                    );
                    return reject(Cause::Syntax, tokens[opener], text);
                }
                partners[opener] = index;
            }
            _ => {}
        }
    }
    match open.pop().map(|index| tokens[index]) {
        Some(opener) => reject(
            Cause::Syntax,
            opener,
            format!("this `{}` is never closed", opener.text(source)),
        ),
        None => Ok(partners),
    }
}

fn starts_a_declaration(word: &str) -> bool {
    matches!(
        word,
        "struct" | "alias" | "const" | "override" | "var" | "fn"
    )
}

/// The length of the longest chain so far between two brackets.
#[derive(Clone, Copy, Default)]
struct Chain {
    /// The longest of those that have ended.
    finished: usize,
    /// The links of the current one.
    links: usize,
    /// The longest that the current one has inside brackets.
    inner: usize,
}

impl Chain {
    fn longest(self) -> usize {
        self.finished.max(self.links + self.inner)
    }

    fn finish(&mut self) {
        *self = Self {
            finished: self.longest(),
            ..Self::default()
        };
    }
}

/// Returns how many bytes of stack naga needs for a text, even if it is not optimised.
///
/// It recurses for each bracket, for each operator in `a + b + c`, for each `else if`, and for each
/// declaration that depends on a later one.
pub(crate) fn stack_size(source: &str, tokens: &[Token]) -> Result<usize, Failure> {
    let (mut chains, mut outer) = ([Chain::default(); 2], Vec::new());
    let (mut declarations, mut deepest, mut previous) = (0, 0, None::<Token>);
    for &token in tokens {
        let [operators, branches] = &mut chains;
        if previous.is_some_and(|previous| previous.is(b'}')) {
            operators.finish();
            if token.text(source) == "else" {
                branches.links += 1
            } else {
                branches.finish()
            }
        }
        let joined = previous
            .replace(token)
            .filter(|previous| previous.end == token.start)
            .map(|previous| previous.kind);
        match (joined, token.kind) {
            (_, Kind::Word) if outer.is_empty() => {
                declarations += usize::from(starts_a_declaration(token.text(source)))
            }
            (_, Kind::Mark(b',' | b';')) => operators.finish(),
            (_, Kind::Mark(opener @ (b'(' | b'[' | b'{'))) => {
                if opener == b'{' {
                    operators.finish();
                }
                outer.push(std::mem::take(&mut chains));
                deepest = deepest.max(outer.len());
            }
            (_, Kind::Mark(closer @ (b')' | b']' | b'}'))) => {
                let inner = std::mem::replace(&mut chains, outer.pop().unwrap_or_default());
                for (chain, inner) in chains.iter_mut().zip(inner) {
                    chain.inner = chain.inner.max(inner.longest());
                }
                chains[0].links += usize::from(closer == b']');
            }
            // An operator of two characters counts once, and an assignment not at all.
            (Some(Kind::Mark(b'=')), Kind::Mark(b'=')) => operators.links += 1,
            (Some(Kind::Mark(first @ (b'&' | b'|' | b'<' | b'>'))), Kind::Mark(second))
                if first == second =>
            {
                previous = None
            }
            (_, Kind::Mark(b'@' | b':' | b'=')) => {}
            (_, Kind::Mark(_)) => operators.links += 1,
            _ => {}
        }
        if let Some(index) = chains
            .iter()
            .position(|chain| chain.links + chain.inner > LONGEST_CHAIN)
        {
            let (subject, links) =
                [("expression", "operators"), ("`if`", "`else` branches")][index];
            let text = format!(
                "this {subject} has more than {LONGEST_CHAIN} {links}, which is the limit; split it"
            );
            return Err(Failure::new(Cause::TooLarge, token.source_line(""), text));
        }
    }
    let levels = chains[0].longest() + chains[1].longest() + 2 * deepest;
    Ok((1 << 20) + levels * (32 << 10) + declarations * (1 << 10))
}

/// Whether naga would take more than about half a second, unoptimised, to work out a text's types
/// and expressions.
///
/// Its time grows with the square of the number of expressions in a function, and likewise with
/// that of the types and the constant expressions in the module.
pub(crate) fn is_slow_to_resolve(source: &str, tokens: &[Token], partners: &[usize]) -> bool {
    let (mut outside, mut squares, mut index, mut is_function) = (0, 0, 0, false);
    while let Some(&token) = tokens.get(index) {
        if is_function && token.is(b'{') {
            let body = &tokens[index..partners[index]];
            // Each array may be a new type in the module.
            outside += 4 * body
                .iter()
                .filter(|token| token.end - token.start == 5 && token.text(source) == "array")
                .count();
            (squares, index, is_function) =
                (squares + (body.len() as u64).pow(2), partners[index], false);
        }
        is_function |= token.text(source) == "fn";
        (outside, index) = (outside + 1, index + 1);
    }
    squares + (outside as u64).pow(2) > (LARGEST_EXCERPT as u64).pow(2)
}

/// naga adds a `@size` to an offset before it looks at it, and the sum may overflow.
pub(crate) fn check_size_attributes(
    file: &str,
    source: &str,
    tokens: &[Token],
) -> Result<(), Failure> {
    for window in tokens.windows(4) {
        let (at, name, value) = (window[0], window[1], window[3]);
        if at.is(b'@')
            && name.text(source) == "size"
            && integer(value.text(source)).is_some_and(|size| size > i32::MAX.into())
        {
            let text = format!(
                "`@size({})` is over the limit of {} bytes",
                value.text(source),
                i32::MAX
            );
            return Err(Failure::new(Cause::TooLarge, at.source_line(file), text));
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
