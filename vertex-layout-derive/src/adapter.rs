//! The type that stands in a field's place under `cast`, `into`, `with` or `padding`.

use proc_macro2::{Group, Span, TokenStream, TokenTree};
use quote::quote;
use syn::DeriveInput;

use crate::generics::{names_parameter, without_self};
use crate::options::{FieldOptions, name};

/// `ty` inside its wrapper, or alone if it needs none.
pub(crate) fn gpu_type(
    ty: &TokenStream,
    options: &FieldOptions,
    input: &DeriveInput,
    p: &TokenStream,
) -> TokenStream {
    let Some(option) = name(&options.padding).or(name(&options.adapter)) else {
        return ty.clone();
    };
    let target = options
        .adapter
        .as_ref()
        .map(|given| without_self(&given.value, input));
    let (wrapper, condition) = match option.to_string().as_str() {
        "cast" => (
            quote!(#p::Via<#ty, #p::Cast<#target>>),
            quote!(#ty as #p::Casts<#target>),
        ),
        "into" => (
            quote!(#p::Via<#ty, #p::Convert<#target>>),
            quote!(#ty as #p::ClonesInto<#target>),
        ),
        "with" => (
            quote!(#p::Via<#ty, #p::With<#target>>),
            quote!(#target as #p::Adapts<#ty>),
        ),
        _ => (quote!(#p::Padding<#ty>), quote!(#ty as #p::Pads)),
    };
    // A constant in a type cannot name a parameter.
    if names_parameter(&wrapper, &input.generics) {
        return wrapper;
    }
    // The generated code repeats this type several times. If the field does not fit its option,
    // each repeat fails at the option's span with the same text, and rustc prints that only once.
    // The wrapper keeps its own spans, so that its field type is exactly the struct's.
    let condition = relocate(quote!({ <#condition>::HOLDS }), option.span());
    quote!(#p::Gated<#wrapper, #condition>)
}

/// The tokens at `place`. Their names resolve as before.
fn relocate(tokens: TokenStream, place: Span) -> TokenStream {
    let each = |mut token: TokenTree| {
        let span = token.span().located_at(place);
        if let TokenTree::Group(group) = &token {
            token = Group::new(group.delimiter(), relocate(group.stream(), place)).into();
        }
        token.set_span(span);
        token
    };
    tokens.into_iter().map(each).collect()
}
