//! Finds the end of a type or an expression among a macro's arguments.

use proc_macro2::{Spacing, TokenStream, TokenTree};
use syn::Token;
use syn::parse::ParseStream;

/// The tokens of a type, up to a comma or an `as`.
pub(crate) fn rust_type(input: ParseStream<'_>) -> syn::Result<TokenStream> {
    argument_tokens(input, true)
}

/// The tokens of an expression, up to a comma.
pub(crate) fn expression(input: ParseStream<'_>) -> syn::Result<TokenStream> {
    argument_tokens(input, false)
}

/// syn parses arbitrary expressions, and the types that contain them, only with its feature `full`,
/// which would slow every user's first build. The tokens are only passed on to rustc, so it is
/// enough to find their end. That is the first comma outside of generic arguments.
fn argument_tokens(input: ParseStream<'_>, is_type: bool) -> syn::Result<TokenStream> {
    let mut tokens = Vec::new();
    let mut open_angles = 0_usize;
    while !input.is_empty() {
        let is_end = input.peek(Token![,]) || (is_type && input.peek(Token![as]));
        if is_end && open_angles == 0 {
            break;
        }
        let token: TokenTree = input.parse()?;
        let previous = tokens.last();
        // In an expression, a `<` is a comparison unless it comes first or after `::`.
        let may_open = is_type || open_angles > 0 || previous.is_none_or(|it| is_mark(it, ':'));
        if is_mark(&token, '<') && may_open {
            open_angles += 1;
        } else if is_mark(&token, '>') && !previous.is_some_and(starts_an_arrow) {
            open_angles = open_angles.saturating_sub(1);
        }
        tokens.push(token);
    }
    if tokens.is_empty() {
        let missing = if is_type { "a type" } else { "a value" };
        return Err(input.error(format!("expected {missing}")));
    }
    Ok(tokens.into_iter().collect())
}

fn is_mark(token: &TokenTree, mark: char) -> bool {
    matches!(token, TokenTree::Punct(punct) if punct.as_char() == mark)
}

fn starts_an_arrow(token: &TokenTree) -> bool {
    let TokenTree::Punct(punct) = token else {
        return false;
    };
    punct.as_char() == '-' && punct.spacing() == Spacing::Joint
}
