//! The arguments that all shader macros share: the shader's files, and the options.

use proc_macro2::{Ident, Span, TokenStream};
use quote::quote;
use syn::parse::{Parse, ParseStream, Parser};
use syn::{Error, LitStr, Token, bracketed, parenthesized, token};

use super::strings::StringArgument;
use crate::tokens::expression;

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

    /// Adds `names = []`, unless there is such a list.
    pub(super) fn make_names_exact(&mut self) {
        if !self.lists.iter().any(|(name, _)| name == "names") {
            let name = Ident::new("names", Span::call_site());
            self.lists.push((name, quote!([])));
        }
    }

    /// Whether an option lists any name.
    pub(super) fn has_lists(&self) -> bool {
        self.lists.iter().any(|(_, list)| list.to_string() != "[]")
    }

    /// Whether `names` has entries that are written out, and so can be read here.
    pub(super) fn has_literal_names(&self) -> bool {
        self.literal_names()
            .is_some_and(|entries| !entries.is_empty())
    }

    /// Removes the wanted entries from `names`, and returns them.
    pub(super) fn take_names(
        &mut self,
        is_wanted: impl Fn(&str, &str) -> bool,
    ) -> Vec<(String, String)> {
        let Some(entries) = self.literal_names() else {
            return Vec::new();
        };
        let entries = entries.into_iter();
        let (taken, kept): (Vec<_>, Vec<_>) =
            entries.partition(|(shader, rust)| is_wanted(shader, rust));
        let kept = kept.iter().map(|(shader, rust)| quote!((#shader, #rust)));
        self.lists.retain(|(name, _)| name != "names");
        self.lists
            .push((Ident::new("names", Span::call_site()), quote!([#(#kept),*])));
        taken
    }

    fn literal_names(&self) -> Option<Vec<(String, String)>> {
        let (_, list) = self.lists.iter().find(|(name, _)| name == "names")?;
        let entries = |input: ParseStream<'_>| {
            let items;
            bracketed!(items in input);
            items.parse_terminated(pair_of_strings, Token![,])
        };
        entries.parse2(list.clone()).ok().map(Vec::from_iter)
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

/// Parses `("a", "b")`.
fn pair_of_strings(input: ParseStream<'_>) -> syn::Result<(String, String)> {
    let pair;
    parenthesized!(pair in input);
    let first: LitStr = pair.parse()?;
    pair.parse::<Token![,]>()?;
    let second: LitStr = pair.parse()?;
    pair.parse::<Option<Token![,]>>()?;
    Ok((first.value(), second.value()))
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
