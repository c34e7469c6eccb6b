//! What a struct with a mistake gets, so that its uses add no errors of their own.
//!
//! The twin becomes an alias of the errors. rustc says nothing more about whatever depends on a
//! type that is an error, and every placeholder below depends on it.

use proc_macro2::{Ident, TokenStream};
use quote::{format_ident, quote};
use syn::ext::IdentExt;

use crate::expand::{Bodies, implement, scoped, twin_alias};
use crate::generics::for_impl;
use crate::model::Object;

pub(crate) fn object(object: &Object<'_>, errors: syn::Error) -> TokenStream {
    let p = &object.private;
    let ty = object.ty();
    let params = for_impl(&object.input.generics);
    let bounds = &object.input.generics.where_clause;
    let mut errors = errors.into_iter().map(syn::Error::into_compile_error);
    let first = errors.next();

    let broken = format_ident!("__Invalid{}", object.name());
    let twin = twin(object, &broken);
    let bodies = Bodies {
        plan: quote!(<#broken as #p::Derived>::__PLAN),
        write: quote!(loop {}),
        read: quote!(loop {}),
        ..Bodies::default()
    };
    let traits = scoped(object, &implement(object, bodies));
    quote! {
        type #broken = #p::Erroneous<{ #first }>;
        #(#errors)*
        #twin
        #traits
        impl #params #p::HasTwin for #ty #bounds {
            type Twin = #broken;
        }
    }
}

/// An alias with the twin's name, unless the mistake is that the struct has that name itself.
fn twin(object: &Object<'_>, broken: &Ident) -> Option<TokenStream> {
    let twin = object.twin_name();
    if twin.unraw() == object.name() {
        return None;
    }
    if object.has_generic_layout {
        return Some(twin_alias(object));
    }
    let vis = &object.input.vis;
    Some(quote!(#[doc(hidden)] #vis type #twin = #broken;))
}
