//! Moves a field's type out of its struct, and tells which generic parameters it depends on.

use proc_macro2::{Delimiter, Group, Ident, TokenStream, TokenTree};
use quote::{ToTokens, TokenStreamExt, quote};
use syn::{DeriveInput, GenericParam, Generics, Type};

use crate::model::at;

/// The tokens with each `Self` that means the struct spelled out. An array's length may declare
/// items, in which `Self` means another type.
pub(crate) fn without_self(tokens: impl ToTokens, input: &DeriveInput) -> TokenStream {
    let mut output = TokenStream::new();
    let mut is_in_item = false;
    for token in tokens.into_token_stream() {
        match token {
            token if is_in_item => {
                is_in_item = !ends_item(&token);
                output.append(token);
            }
            TokenTree::Ident(word) if word == "Self" => {
                let name = &input.ident;
                let (_, arguments, _) = input.generics.split_for_impl();
                let arguments = arguments.as_turbofish();
                output.extend(quote!(#name #arguments));
            }
            TokenTree::Ident(word) => {
                is_in_item = ITEMS_WITH_SELF.iter().any(|keyword| word == keyword);
                output.append(word);
            }
            TokenTree::Group(group) => {
                let inner = without_self(group.stream(), input);
                output.append(regroup(&group, inner));
            }
            other => output.append(other),
        }
    }
    output
}

/// An item ends with its body in braces, or with a semicolon.
fn ends_item(token: &TokenTree) -> bool {
    match token {
        TokenTree::Group(group) => group.delimiter() == Delimiter::Brace,
        TokenTree::Punct(punct) => punct.as_char() == ';',
        TokenTree::Ident(_) | TokenTree::Literal(_) => false,
    }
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
    let tokens = without_lifetimes(instance, generics);
    let has_lifetimes = generics.lifetimes().next().is_some();
    rename_lifetimes(tokens, "static", &|name| has_lifetimes && name == "_")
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
    let declared = lifetime_names(generics);
    rename_lifetimes(tokens.into_token_stream(), name, &|name| {
        declared.contains(&name)
    })
}

/// Whether the tokens name a type or const parameter.
pub(crate) fn names_type_or_const(tokens: &TokenStream, generics: &Generics) -> bool {
    let types = generics.type_params().map(|param| &param.ident);
    let constants = generics.const_params().map(|param| &param.ident);
    let names: Vec<_> = types.chain(constants).collect();
    mentions(tokens, &names, false)
}

/// Whether the tokens name any parameter.
pub(crate) fn names_parameter(tokens: &TokenStream, generics: &Generics) -> bool {
    names_type_or_const(tokens, generics) || mentions(tokens, &lifetime_names(generics), true)
}

fn lifetime_names(generics: &Generics) -> Vec<&Ident> {
    generics
        .lifetimes()
        .map(|param| &param.lifetime.ident)
        .collect()
}

/// Whether the type is written as `PhantomData<...>`. This is the one place where the derive looks
/// at a type's name. It lets a struct whose parameters are only markers keep its twin, and the
/// generated code proves that the field really is one.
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

/// The struct's parameters as an impl declares them.
///
/// Most generated impls use each lifetime once, which `single_use_lifetimes` would report on the
/// user's own token. The lint ignores a lifetime that a derive declared.
pub(crate) fn for_impl(generics: &Generics) -> TokenStream {
    let mut generics = generics.clone();
    for param in generics.lifetimes_mut() {
        let span = at(param.lifetime.span());
        param.lifetime.set_span(span);
    }
    generics.split_for_impl().0.into_token_stream()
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
    let own = generics
        .where_clause
        .iter()
        .flat_map(|clause| &clause.predicates);
    let bounds = bounds.into_iter();
    quote!(where #(#own,)* #(#bounds,)*)
}

/// Whether one of `names` is in the tokens at any depth, after a `'` if `as_lifetime` and otherwise
/// without one.
fn mentions(tokens: &TokenStream, names: &[&Ident], as_lifetime: bool) -> bool {
    if names.is_empty() {
        return false;
    }
    let mut is_lifetime = false;
    for token in tokens.clone() {
        let is_found = match &token {
            TokenTree::Ident(ident) => is_lifetime == as_lifetime && names.contains(&ident),
            TokenTree::Group(group) => mentions(&group.stream(), names, as_lifetime),
            TokenTree::Punct(_) | TokenTree::Literal(_) => false,
        };
        if is_found {
            return true;
        }
        is_lifetime = starts_lifetime(&token);
    }
    false
}

/// Renames each lifetime that `is_chosen` accepts, at any depth.
fn rename_lifetimes(
    tokens: TokenStream,
    new_name: &str,
    is_chosen: &dyn Fn(&Ident) -> bool,
) -> TokenStream {
    let mut output = TokenStream::new();
    let mut is_lifetime = false;
    for token in tokens {
        let is_quote = starts_lifetime(&token);
        match token {
            TokenTree::Ident(name) if is_lifetime && is_chosen(&name) => {
                output.append(Ident::new(new_name, name.span()));
            }
            TokenTree::Group(group) => {
                let inner = rename_lifetimes(group.stream(), new_name, is_chosen);
                output.append(regroup(&group, inner));
            }
            other => output.append(other),
        }
        is_lifetime = is_quote;
    }
    output
}

fn starts_lifetime(token: &TokenTree) -> bool {
    matches!(token, TokenTree::Punct(punct) if punct.as_char() == '\'')
}
