//! The arguments that all shader macros share: the shader's files, Rust types, and the options.

use proc_macro2::{Ident, Spacing, TokenStream, TokenTree};
use quote::quote;
use syn::parse::{Parse, ParseStream};
use syn::{Error, Token, token};

use super::strings::StringArgument;

/// The options of a check of vertex inputs.
pub(super) const VERTEX_OPTIONS: &[&str] = &["names", "any_names", "any_lanes", "defs"];
/// The options of a check of a struct or a variable.
pub(super) const BLOCK_OPTIONS: &[&str] = &["names", "any_names", "unread", "defs"];

/// One path, or a list of the paths of a shader's parts.
pub(super) struct ShaderPaths {
    /// There is exactly one, unless `is_list`.
    pub(super) paths: Vec<StringArgument>,
    pub(super) is_list: bool,
}

impl Parse for ShaderPaths {
    fn parse(input: ParseStream<'_>) -> syn::Result<Self> {
        let is_list = input.peek(token::Bracket);
        let paths = if is_list {
            StringArgument::parse_list(input)?
        } else {
            vec![input.parse()?]
        };
        Ok(Self { paths, is_list })
    }
}

/// The `name = list` pairs that end a macro's arguments.
#[derive(Default)]
pub(super) struct CheckOptions {
    pub(super) defs: Option<Vec<StringArgument>>,
    /// The other options. Each value is a constant expression, which only rustc evaluates.
    lists: Vec<(Ident, TokenStream)>,
}

impl CheckOptions {
    /// Parses any number of `, name = list`, and then an optional comma.
    pub(super) fn parse(input: ParseStream<'_>, allowed: &[&str]) -> syn::Result<Self> {
        let mut options = Self::default();
        let mut seen = Vec::new();
        while !input.is_empty() {
            input.parse::<Token![,]>()?;
            if input.is_empty() {
                break;
            }
            let name = option_name(input, allowed)?;
            if seen.contains(&name) {
                let text = format!("`{name}` is given twice; merge the two lists");
                return Err(Error::new(name.span(), text));
            }
            seen.push(name.clone());
            if name == "defs" {
                options.defs = Some(StringArgument::parse_list(input)?);
            } else {
                options.lists.push((name, expression(input)?));
            }
        }
        Ok(options)
    }

    /// The options as a constant of the runtime crate's type `Exceptions`.
    pub(super) fn exceptions(&self, private: &TokenStream) -> TokenStream {
        let fields = self.lists.iter().map(|(name, list)| {
            if name == "names" {
                quote!(#name: #private::Some(&#list))
            } else {
                quote!(#name: &#list)
            }
        });
        quote!(#private::Exceptions { #(#fields,)* ..#private::Exceptions::NONE })
    }
}

/// Parses `name =`.
fn option_name(input: ParseStream<'_>, allowed: &[&str]) -> syn::Result<Ident> {
    let span = input.span();
    let name = input.parse::<Ident>().ok();
    let Some(name) = name.filter(|name| allowed.iter().any(|option| name == option)) else {
        let text = match allowed {
            [only] => format!("the only option here is `{only}`"),
            _ => format!("the options here are `{}`", allowed.join("`, `")),
        };
        return Err(Error::new(span, text));
    };
    if input.parse::<Token![=]>().is_err() {
        let text = format!("`{name}` needs a list; write `{name} = [...]`");
        return Err(Error::new(name.span(), text));
    }
    Ok(name)
}

/// The tokens of a type, up to a comma or an `as`.
pub(super) fn rust_type(input: ParseStream<'_>) -> syn::Result<TokenStream> {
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
