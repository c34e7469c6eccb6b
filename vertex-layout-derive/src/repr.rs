//! The item's `#[repr(...)]` attributes. rustc checks them, so whatever is malformed is ignored.

use proc_macro2::{Delimiter, Ident, TokenStream, TokenTree};
use quote::quote;
use syn::ext::IdentExt;
use syn::{Attribute, DeriveInput, Meta};

const INTEGERS: &[&str] = &["u8", "i8", "u16", "i16", "u32", "i32", "u64", "i64"];

#[derive(Default)]
pub(crate) struct Repr {
    pub(crate) is_c: bool,
    pub(crate) is_transparent: bool,
    /// An enum's integer, if its width is fixed.
    pub(crate) integer: Option<Ident>,
    /// The `N` of `packed(N)`, which is 1 for `packed`.
    pub(crate) packed: Option<TokenStream>,
    /// The `N` of each `align(N)`.
    pub(crate) aligns: Vec<TokenStream>,
}

impl Repr {
    pub(crate) fn read(input: &DeriveInput) -> Self {
        let mut repr = Self::default();
        let mut tokens = input.attrs.iter().flat_map(arguments).peekable();
        while let Some(token) = tokens.next() {
            let TokenTree::Ident(word) = token else {
                continue;
            };
            let argument = if let Some(TokenTree::Group(group)) = tokens.peek() {
                Some(group.stream())
            } else {
                None
            };
            match word.unraw().to_string().as_str() {
                "C" => repr.is_c = true,
                "transparent" => repr.is_transparent = true,
                "packed" => repr.packed = argument.or(Some(quote!(1))),
                "align" => repr.aligns.extend(argument),
                other if INTEGERS.contains(&other) => repr.integer = Some(word.unraw()),
                _ => {}
            }
        }
        repr
    }
}

/// The tokens inside `#[repr(...)]`, and none for any other attribute.
fn arguments(attribute: &Attribute) -> Vec<TokenTree> {
    let name = attribute.path().get_ident();
    let is_repr = name.is_some_and(|name| name.unraw() == "repr");
    match &attribute.meta {
        Meta::List(list) if is_repr => flatten(list.tokens.clone()),
        _ => Vec::new(),
    }
}

/// A `macro_rules!` argument arrives in an invisible group.
fn flatten(tokens: TokenStream) -> Vec<TokenTree> {
    let each = tokens.into_iter().map(|token| match token {
        TokenTree::Group(group) if group.delimiter() == Delimiter::None => flatten(group.stream()),
        other => vec![other],
    });
    each.flatten().collect()
}
