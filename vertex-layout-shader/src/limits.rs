//! The limits that keep the reader and naga within a reasonable time and size.

use crate::data::{Cause, SourceLine};
use crate::failure::Failure;
use crate::tokens::{Token, integer, literal_attributes, starts_a_declaration};

/// The most bytes in one file.
pub const LARGEST_SOURCE: u64 = 4 << 20;
/// The most declarations in one file.
const MOST_DECLARATIONS: usize = 1 << 15;
/// The most brackets that are open at once.
pub(crate) const DEEPEST_NESTING: usize = 256;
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

/// Returns an index for each token: that of the closing bracket if the token opens one, and
/// otherwise its own. It fails if the brackets do not match, or if the text has too many levels of
/// them or too many declarations.
pub(crate) fn match_brackets(
    file: &str,
    source: &str,
    tokens: &[Token],
) -> Result<Vec<usize>, Failure> {
    let reject =
        |cause, token: Token, text| Err(Failure::new(cause, token.source_line(file), text));
    let mut partners = Vec::with_capacity(tokens.len());
    let mut open = Vec::new();
    let mut declarations = 0;
    for (index, &token) in tokens.iter().enumerate() {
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
                let text = format!(
                    "brackets are nested more than {DEEPEST_NESTING} deep, which is the limit"
                );
                return reject(Cause::TooLarge, token, text);
            }
            1 => open.push(index),
            -1 => {
                let closer = token.text(source);
                let Some(opener_index) = open.pop() else {
                    let text = format!("this `{closer}` closes nothing");
                    return reject(Cause::Syntax, token, text);
                };
                let opener = tokens[opener_index].text(source);
                if !matches!((opener, closer), ("(", ")") | ("[", "]") | ("{", "}")) {
                    let text = format!(
                        "this `{opener}` is not closed before the `{closer}` on line {}",
                        token.line
                    );
                    return reject(Cause::Syntax, tokens[opener_index], text);
                }
                partners[opener_index] = index;
            }
            _ => {}
        }
    }
    if let Some(index) = open.pop() {
        let text = format!("this `{}` is never closed", tokens[index].text(source));
        return reject(Cause::Syntax, tokens[index], text);
    }
    Ok(partners)
}

/// Whether naga would take more than about half a second, unoptimised, to work out a text's types
/// and expressions. `partners` comes from [`match_brackets`].
///
/// Its time grows with the square of the number of expressions in a function, and likewise with
/// that of the types and the constant expressions in the module.
pub(crate) fn is_slow_to_resolve(source: &str, tokens: &[Token], partners: &[usize]) -> bool {
    let square = |count: usize| (count as u64).pow(2);
    let is_array = |token: &&Token| token.len() == "array".len() && token.text(source) == "array";

    let mut cost_of_functions = 0;
    let mut module_tokens = 0;
    let mut is_in_signature = false;
    let mut index = 0;
    while let Some(&token) = tokens.get(index) {
        if is_in_signature && token.is(b'{') {
            let body = &tokens[index..partners[index]];
            cost_of_functions += square(body.len());
            // Each array in a body may be a new type in the module.
            module_tokens += 4 * body.iter().filter(is_array).count();
            index = partners[index];
            is_in_signature = false;
        } else if token.text(source) == "fn" {
            is_in_signature = true;
        }
        module_tokens += 1;
        index += 1;
    }
    cost_of_functions + square(module_tokens) > square(LARGEST_EXCERPT)
}

/// naga adds a `@size` to an offset before it checks it, and the sum may overflow. A failure has a
/// line, but no file.
pub(crate) fn check_size_attributes(source: &str, tokens: &[Token]) -> Result<(), Failure> {
    for (at, literal) in literal_attributes(source, tokens, "size") {
        if integer(literal).is_some_and(|size| size > i32::MAX.into()) {
            let text = format!("`@size({literal})` is over the limit of {} bytes", i32::MAX);
            return Err(Failure::new(Cause::TooLarge, at.source_line(""), text));
        }
    }
    Ok(())
}
