//! Moves a field's type out of its struct, and tells which generic parameters it depends on.

use proc_macro2::{Delimiter, Group, Ident, TokenStream, TokenTree};
use quote::{ToTokens, quote};
use syn::{DeriveInput, GenericParam, Generics, Type};

/// The tokens with each `Self` that means the struct spelled out. An array's length may declare
/// items, in which `Self` means another type.
pub(crate) fn without_self(tokens: impl ToTokens, input: &DeriveInput) -> TokenStream {
    let mut is_in_item = false;
    let each = tokens
        .into_token_stream()
        .into_iter()
        .map(|token| match token {
            TokenTree::Ident(word) if word == "Self" && !is_in_item => {
                let (name, arguments) = (&input.ident, input.generics.split_for_impl().1);
                let arguments = arguments.as_turbofish();
                quote!(#name #arguments)
            }
            TokenTree::Group(group) if !is_in_item => {
                regroup(&group, without_self(group.stream(), input)).into()
            }
            token => {
                match &token {
                    TokenTree::Ident(word) => {
                        is_in_item |= ITEMS_WITH_SELF.contains(&word.to_string().as_str())
                    }
                    TokenTree::Group(group) => is_in_item = group.delimiter() != Delimiter::Brace,
                    TokenTree::Punct(punct) => is_in_item &= punct.as_char() != ';',
                    TokenTree::Literal(_) => {}
                }
                token.into()
            }
        });
    each.collect()
}

const ITEMS_WITH_SELF: [&str; 4] = ["impl", "trait", "struct", "enum"];

fn regroup(group: &Group, tokens: TokenStream) -> TokenTree {
    let mut rewritten = Group::new(group.delimiter(), tokens);
    rewritten.set_span(group.span());
    rewritten.into()
}

/// The tokens with each of the struct's lifetimes as `'static`. No layout depends on one.
///
/// `'_` stays, because in a field it can only be part of a function's type, which is another type
/// with `'static`.
pub(crate) fn without_lifetimes(tokens: impl ToTokens, generics: &Generics) -> TokenStream {
    with_lifetime("static", tokens, generics)
}

/// An entry of `padded_for`, in which the struct's lifetimes may also be `'_`, with each of those
/// as `'static`.
pub(crate) fn static_instance(instance: impl ToTokens, generics: &Generics) -> TokenStream {
    rewrite(
        without_lifetimes(instance, generics),
        &|ident, is_lifetime| {
            let is_elided = is_lifetime && ident == "_" && generics.lifetimes().next().is_some();
            is_elided.then(|| Ident::new("static", ident.span()).into_token_stream())
        },
    )
}

/// A bound that holds for any lifetimes. rustc finds two bounds that differ only in those
/// ambiguous.
pub(crate) fn bound(ty: &TokenStream, name: TokenStream, generics: &Generics) -> TokenStream {
    let ty = with_lifetime("__gpu", ty, generics);
    quote!(for<'__gpu> #ty: #name)
}

fn with_lifetime(name: &str, tokens: impl ToTokens, generics: &Generics) -> TokenStream {
    if generics.lifetimes().next().is_none() {
        return tokens.into_token_stream();
    }
    rewrite(tokens.into_token_stream(), &|ident, is_lifetime| {
        let declared = generics
            .lifetimes()
            .any(|param| param.lifetime.ident == *ident);
        (is_lifetime && declared).then(|| Ident::new(name, ident.span()).into_token_stream())
    })
}

/// Whether the tokens name a type or const parameter.
pub(crate) fn names_type_or_const(tokens: &TokenStream, generics: &Generics) -> bool {
    mentions(tokens, &names(generics).collect::<Vec<_>>(), false)
}

/// The type and const parameters.
fn names(generics: &Generics) -> impl Iterator<Item = &Ident> {
    generics
        .type_params()
        .map(|param| &param.ident)
        .chain(generics.const_params().map(|param| &param.ident))
}

/// Whether the tokens name any parameter.
pub(crate) fn names_parameter(tokens: &TokenStream, generics: &Generics) -> bool {
    let lifetimes: Vec<_> = generics
        .lifetimes()
        .map(|param| &param.lifetime.ident)
        .collect();
    names_type_or_const(tokens, generics) || mentions(tokens, &lifetimes, true)
}

/// Whether the type is written as `PhantomData<...>`. This is the one place that goes by a name: it
/// lets a struct whose parameters are only markers keep its twin. The output checks the guess.
pub(crate) fn looks_like_marker(ty: &Type) -> bool {
    match ty {
        Type::Group(group) => looks_like_marker(&group.elem),
        Type::Path(ty) => ty
            .path
            .segments
            .last()
            .is_some_and(|segment| segment.ident == "PhantomData"),
        _ => false,
    }
}

/// The type and const parameters as an alias declares them, which is without bounds.
pub(crate) fn for_alias(generics: &Generics) -> Generics {
    let params = generics
        .params
        .iter()
        .cloned()
        .filter_map(|param| match param {
            GenericParam::Lifetime(_) => None,
            GenericParam::Type(param) => Some(GenericParam::Type(syn::TypeParam {
                default: param.default,
                ..param.ident.into()
            })),
            constant @ GenericParam::Const(_) => Some(constant),
        });
    Generics {
        params: params.collect(),
        ..Generics::default()
    }
}

/// The struct's where clause, with more bounds.
pub(crate) fn where_clause(
    generics: &Generics,
    bounds: impl IntoIterator<Item = TokenStream>,
) -> TokenStream {
    let (own, bounds) = (
        generics
            .where_clause
            .iter()
            .flat_map(|clause| &clause.predicates),
        bounds.into_iter(),
    );
    quote!(where #(#own,)* #(#bounds,)*)
}

fn mentions(tokens: &TokenStream, names: &[&Ident], as_lifetime: bool) -> bool {
    let found = std::cell::Cell::new(false);
    if !names.is_empty() {
        rewrite(tokens.clone(), &|ident, is_lifetime| {
            found.set(found.get() || (is_lifetime == as_lifetime && names.contains(&ident)));
            None
        });
    }
    found.get()
}

/// Replaces identifiers at any depth. `replace` learns whether a `'` comes before each.
fn rewrite(
    tokens: TokenStream,
    replace: &dyn Fn(&Ident, bool) -> Option<TokenStream>,
) -> TokenStream {
    let (mut output, mut after_quote) = (Vec::new(), false);
    for token in tokens {
        let is_quote = matches!(&token, TokenTree::Punct(punct) if punct.as_char() == '\'');
        match token {
            TokenTree::Ident(ident) => match replace(&ident, after_quote) {
                Some(other) => output.extend(other),
                None => output.push(ident.into()),
            },
            TokenTree::Group(group) => {
                output.push(regroup(&group, rewrite(group.stream(), replace)))
            }
            other => output.push(other),
        }
        after_quote = is_quote;
    }
    output.into_iter().collect()
}
