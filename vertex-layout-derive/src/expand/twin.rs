//! The padded twin.

use proc_macro2::{Ident, TokenStream};
use quote::{ToTokens, format_ident, quote};
use syn::ext::IdentExt;
use syn::{Member, Path, Visibility};

use super::plan::rule;
use super::warning::for_instance;
use super::{field_types, scoped, short_path};
use crate::generics::{for_alias, for_impl, static_instance, where_clause, without_lifetimes};
use crate::model::{Object, ObjectField, generated};

/// The twin of a struct whose layout depends on no parameter. `impls` share its scope.
pub(super) fn only(object: &Object<'_>, plan: &TokenStream, impls: &TokenStream) -> TokenStream {
    let p = short_path();
    let ty = object.ty();
    let generics = &object.input.generics;
    let params = for_impl(generics);

    // Without this bound, a field that borrows would be rejected once more for each impl.
    let has_lifetimes = generics.lifetimes().next().is_some();
    let bound = has_lifetimes.then(|| quote!(#ty: #p::BufferObject));
    let link = link(object, &params, &ty, &where_clause(generics, bound));

    let is_concrete =
        generics.type_params().next().is_none() && generics.const_params().next().is_none();
    let warning = is_concrete.then(|| for_instance(object, &without_lifetimes(&ty, generics)));
    define(
        object,
        plan,
        |field| without_lifetimes(&field.gpu_ty, generics),
        &quote!(#impls #link #warning),
    )
}

/// A twin for each entry of `padded_for`. They belong inside `scoped`, beside the field types.
pub(super) fn listed(object: &Object<'_>) -> TokenStream {
    let instances = object
        .options
        .padded_for
        .iter()
        .flat_map(|list| &list.value);
    let twins = instances.map(|instance| of_instance(object, instance));
    quote!(#(const _: () = { #twins };)*)
}

/// The twin for one entry of `padded_for`.
fn of_instance(object: &Object<'_>, instance: &Path) -> TokenStream {
    let p = &object.private;
    let twin = object.twin_name();
    let ty = static_instance(instance, &object.input.generics);
    let plan = quote!(<#ty as #p::Derived>::__PLAN);
    let warning = for_instance(object, &ty);
    let link = link(object, &quote!(), &instance.to_token_stream(), &quote!());
    // This is sound because `impls` asserts that the twin has the size in this instance's plan.
    let listed_twin = quote!(unsafe impl #p::ListedTwin<#ty> for #twin {});
    define(
        object,
        &plan,
        |field| field_types::adapted_in(&ty, field),
        &quote!(#link #warning #listed_twin),
    )
}

/// The name of a generic struct's twins: an alias that picks one by its arguments.
pub(crate) fn alias(object: &Object<'_>) -> TokenStream {
    let p = &object.private;
    let vis = &object.input.vis;
    let twin = object.twin_name();
    let doc = doc(object);
    let params = for_alias(&object.input.generics);
    let ty = without_lifetimes(object.ty(), &object.input.generics);
    quote!(#[doc = #doc] #vis type #twin #params = <#ty as #p::HasTwin>::Twin;)
}

fn doc(object: &Object<'_>) -> String {
    let name = object.name();
    format!("`{name}` as the GPU stores it, with explicit padding.")
}

/// The twin's struct and its impls. `type_of` gives the type that the GPU sees for a field, and
/// `extra` items share the scope of the impls.
fn define(
    object: &Object<'_>,
    plan: &TokenStream,
    type_of: impl Fn(&ObjectField<'_>) -> TokenStream,
    extra: &TokenStream,
) -> TokenStream {
    let p = &object.private;
    let plans_name = format_ident!("__TWIN_FIELDS_OF_{}", object.name());
    let padding_prefix = padding_prefix(object);

    let mut fields = TokenStream::new();
    if may_start_with_padding(object) {
        let name = format_ident!("{padding_prefix}");
        fields.extend(quote!(#name: [#p::u8; #p::leading_padding(#plan)],));
    }
    for (index, field) in object.values() {
        let vis = field.vis;
        let name = name_in_twin(field);
        let ty = type_of(field);
        let padding = format_ident!("{padding_prefix}{}", index.index);
        if !matches!(vis, Visibility::Inherited) {
            let doc = format!("`{}`, as the GPU stores it.", field.name);
            fields.extend(quote!(#[doc = #doc]));
        }
        fields.extend(quote! {
            #vis #name: #p::TwinField<#ty, { #plans_name.#index.code }>,
            #padding: [#p::u8; #plans_name.#index.padding],
        });
    }

    // Tuple fields are `_0` and so on here. A blanket `allow` would clash with a user's `forbid`.
    let is_underscored = object.values().any(|(_, field)| {
        matches!(field.member, Member::Unnamed(_)) || field.name.starts_with('_')
    });
    let allow = is_underscored.then(|| quote!(#[allow(clippy::pub_underscore_fields)]));

    let field_plans = field_plans(object, &plans_name, plan);
    let doc = doc(object);
    let repr = repr(object);
    let vis = &object.input.vis;
    let twin = object.twin_name();
    let impls = impls(object, plan);
    let impls = scoped(object, &quote!(#impls #extra));
    quote! {
        #field_plans
        #[doc = #doc]
        #[repr(#repr)]
        #allow
        #vis struct #twin { #fields }
        #impls
    }
}

/// Whether the first field that the twin has by name may be at an offset other than 0.
fn may_start_with_padding(object: &Object<'_>) -> bool {
    let first = object.values().next();
    object.options.is_host() || first.is_some_and(|(index, _)| index.index > 0)
}

/// A constant with the `TwinFieldPlan` of each listed field. It is a tuple, because the bounds
/// check of an array would add to the cost of each constant that reads it.
fn field_plans(object: &Object<'_>, name: &Ident, plan: &TokenStream) -> TokenStream {
    let p = &object.private;
    let variables: Vec<_> = object
        .listed_fields()
        .map(|(index, _)| format_ident!("__field{}", index.index))
        .collect();
    let types = variables.iter().map(|_| quote!(#p::TwinFieldPlan));
    quote! {
        const #name: (#(#types,)*) = {
            let [#(#variables),*] = #p::plan_twin_fields(#plan);
            (#(#variables,)*)
        };
    }
}

/// Under `packed`, an 8-byte scalar may be at any multiple of 4, where `repr(C)` would not put it.
/// The same can happen under `host`, if the struct is packed or an adapter gives a field a type
/// with more alignment than its own.
fn repr(object: &Object<'_>) -> TokenStream {
    let has_adapter = object
        .fields
        .iter()
        .any(|field| field.options.adapter.is_some());
    let host_may_misalign =
        object.options.is_host() && (object.repr.packed.is_some() || has_adapter);
    if rule(object) == "Packed" || host_may_misalign {
        quote!(C, packed(4))
    } else {
        quote!(C)
    }
}

/// The twin's own impls, which belong inside `scoped`.
fn impls(object: &Object<'_>, plan: &TokenStream) -> TokenStream {
    let p = short_path();
    let twin = object.twin_name();
    let label = twin.unraw().to_string();
    // `Zeroable` and `Pod` are sound: the twin is `repr(C)`, each field is `Pod` by `TwinField`'s
    // bound, and the assertion shows that there is no gap between them.
    quote! {
        #p::assert_size::<#twin>(#plan);
        unsafe impl #p::Zeroable for #twin {}
        unsafe impl #p::Pod for #twin {}
        impl #p::Copy for #twin {}

        #[automatically_derived]
        impl #p::Clone for #twin {
            #[inline]
            fn clone(&self) -> Self { *self }
        }
        #[automatically_derived]
        impl #p::Default for #twin {
            #[inline]
            fn default() -> Self { #p::Zeroable::zeroed() }
        }
        #[automatically_derived]
        impl #p::PartialEq for #twin {
            #[inline]
            fn eq(&self, __other: &Self) -> #p::bool { #p::twins_equal(self, __other, #plan) }
        }
        #[automatically_derived]
        impl #p::Debug for #twin {
            fn fmt(&self, __f: &mut #p::Formatter<'_>) -> #p::FmtResult {
                #p::debug_twin(self, #label, #plan, __f)
            }
        }
    }
}

/// Ties the twin to `ty`.
fn link(
    object: &Object<'_>,
    params: &dyn ToTokens,
    ty: &TokenStream,
    bounds: &TokenStream,
) -> TokenStream {
    let p = short_path();
    let twin = object.twin_name();
    quote! {
        impl #params #p::HasTwin for #ty #bounds {
            type Twin = #twin;
        }
        #[automatically_derived]
        impl #params #p::From<&#ty> for #twin #bounds {
            #[inline]
            fn from(__value: &#ty) -> Self { #p::BufferObject::to_padded(__value) }
        }
        #[automatically_derived]
        impl #params #p::From<#ty> for #twin #bounds {
            #[inline]
            fn from(__value: #ty) -> Self { #p::BufferObject::to_padded(&__value) }
        }
    }
}

/// Padding would shift a tuple's indices, so the twin of a tuple struct has `_0`, `_1` and so on.
fn name_in_twin(field: &ObjectField<'_>) -> Ident {
    match field.member {
        Member::Named(_) => generated(&field.name, field.span),
        Member::Unnamed(_) => generated(&format!("_{}", field.name), field.span),
    }
}

/// A prefix for the padding fields' names that none of the user's fields has.
fn padding_prefix(object: &Object<'_>) -> String {
    let mut prefix = String::from("_pad");
    while object
        .fields
        .iter()
        .any(|field| field.name.starts_with(&prefix))
    {
        prefix.insert(0, '_');
    }
    prefix
}
