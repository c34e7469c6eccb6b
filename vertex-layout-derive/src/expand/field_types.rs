//! Names each field's type so that it means the same in an expression as in the struct.
//!
//! Tokens can mean two types. In a struct, `Box<dyn Display>` is `Box<dyn Display + 'static>`, but
//! in an expression rustc infers that lifetime. So if the generated code repeated a field's tokens
//! in its call of `walk`, rustc could pick `dyn Display + 'a` there to satisfy an impl of
//! `FieldType`. That impl could then store a short borrow in a field that claims to be `'static`.
//!
//! So the tokens are read once, in an associated type, and expressions name that. A struct without
//! parameters needs none of this: the only lifetime in its fields is `'static`, and an impl that
//! holds for an inferred lifetime there holds for `'static` too.

use proc_macro2::TokenStream;
use quote::quote;

use super::short_path;
use crate::generics::for_impl;
use crate::model::{Object, ObjectField, Role};

/// The items that the other functions here rely on. They belong inside `scoped`.
///
/// The impls are on a private type, because on a public struct they could not name a private one.
pub(super) fn define(object: &Object<'_>) -> Option<TokenStream> {
    let generics = &object.input.generics;
    if generics.params.is_empty() {
        return None;
    }
    let p = short_path();
    let owner = object.ty();
    let params = for_impl(generics);
    let bounds = &generics.where_clause;
    let fields = object
        .fields
        .iter()
        .filter(|field| field.role != Role::Marker);
    let impls = fields.map(|field| {
        let ObjectField {
            position,
            ty,
            gpu_ty,
            ..
        } = field;
        quote! {
            impl #params #p::FieldAt<#position> for __FieldsOf<#owner> #bounds {
                type Declared = #ty;
                type Adapted = #gpu_ty;
            }
        }
    });
    Some(quote! {
        struct __FieldsOf<T>(#p::PhantomData<T>);
        #(#impls)*
    })
}

/// The field's own type, for an expression in an impl on the struct.
pub(super) fn declared(object: &Object<'_>, field: &ObjectField<'_>) -> TokenStream {
    if object.input.generics.params.is_empty() {
        return field.ty.clone();
    }
    let field = field_of(&quote!(Self), field);
    quote!(#field::Declared)
}

/// Like [`declared`], for the type inside its adapter.
pub(super) fn adapted(object: &Object<'_>, field: &ObjectField<'_>) -> TokenStream {
    if object.input.generics.params.is_empty() {
        return field.gpu_ty.clone();
    }
    adapted_in(&quote!(Self), field)
}

/// Like [`adapted`], for the instance `owner` of a generic struct.
pub(super) fn adapted_in(owner: &TokenStream, field: &ObjectField<'_>) -> TokenStream {
    let field = field_of(owner, field);
    quote!(#field::Adapted)
}

fn field_of(owner: &TokenStream, field: &ObjectField<'_>) -> TokenStream {
    let p = short_path();
    let position = field.position;
    quote!(<__FieldsOf<#owner> as #p::FieldAt<#position>>)
}
