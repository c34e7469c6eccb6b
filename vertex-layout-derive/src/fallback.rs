//! What a struct with a mistake gets, so that its uses add no errors of their own.
//!
//! The twin becomes an alias of the errors. rustc says nothing more about whatever depends on a
//! type that is an error, and every stand-in below depends on it.

use proc_macro2::TokenStream;
use quote::{format_ident, quote};

use crate::expand::{Bodies, implement, scoped, twin_alias};
use crate::model::Object;

pub(crate) fn object(object: &Object<'_>, errors: syn::Error) -> TokenStream {
    let (p, ty, input) = (&object.private, object.ty(), object.input);
    let (params, _, bounds) = input.generics.split_for_impl();
    let mut errors = errors.into_iter().map(syn::Error::into_compile_error);
    let first = errors.next();

    let broken = format_ident!("__Invalid{}", object.name());
    let twin = Some(object.twin_name())
        .filter(|twin| syn::ext::IdentExt::unraw(twin) != object.name())
        .map(|twin| {
            let vis = &input.vis;
            if object.has_generic_layout {
                twin_alias(object)
            } else {
                quote!(#[doc(hidden)] #vis type #twin = #broken;)
            }
        });
    let plan = quote!(<#broken as #p::Derived>::__PLAN);
    let traits = scoped(
        object,
        &implement(
            object,
            Bodies {
                plan,
                write: quote!(loop {}),
                read: quote!(loop {}),
                ..Bodies::default()
            },
        ),
    );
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
