//! The padded twin.

use proc_macro2::{Ident, TokenStream};
use quote::{ToTokens, format_ident, quote};
use syn::{Index, Member, Visibility};

use super::plan::rule;
use super::warning::for_instance;
use super::{scoped, short_path};
use crate::generics::{for_alias, static_instance, where_clause, without_lifetimes};
use crate::model::{Object, ObjectField, generated};

/// The twin of a struct whose layout depends on no parameter. `impls` share its scope.
pub(super) fn only(object: &Object<'_>, plan: &TokenStream, impls: &TokenStream) -> TokenStream {
    let (p, ty, generics) = (&short_path(), object.ty(), &object.input.generics);
    // Without it, a field that borrows would be rejected once more for each impl.
    let bound = generics
        .lifetimes()
        .next()
        .map(|_| quote!(#ty: #p::BufferObject));
    let link = link(
        object,
        &generics.split_for_impl().0,
        &ty,
        &where_clause(generics, bound),
    );
    let is_concrete =
        generics.type_params().next().is_none() && generics.const_params().next().is_none();
    let warning = is_concrete.then(|| for_instance(object, &without_lifetimes(&ty, generics)));
    define(
        object,
        plan,
        |_, field| without_lifetimes(&field.gpu_ty, generics),
        &quote!(#impls #link #warning),
    )
}

/// A twin for each entry of `padded_for`, and an alias that picks one by its arguments.
pub(super) fn listed(object: &Object<'_>) -> TokenStream {
    let Some(list) = &object.options.padded_for else {
        return TokenStream::new();
    };
    let (p, ty, generics) = (&object.private, object.ty(), &object.input.generics);
    let (params, _, bounds) = generics.split_for_impl();

    let field_types = object.listed_fields().map(|(index, ObjectField { gpu_ty: field_type, .. })| {
        quote!(impl #params #p::FieldAt<#index> for __FieldsOf<#ty> #bounds { type Type = #field_type; })
    });
    let twins = list.value.iter().map(|instance| {
        let fixed = static_instance(instance, generics);
        let plan = quote!(<#fixed as #p::Derived>::__PLAN);
        let (warning, twin) = (for_instance(object, &fixed), object.twin_name());
        let vouch = quote!(unsafe impl #p::ListedTwin<#fixed> for #twin {});
        let link = link(object, &quote!(), &instance.to_token_stream(), &quote!());
        define(
            object,
            &plan,
            |index, _| quote!(<__FieldsOf<#fixed> as #p::FieldAt<#index>>::Type),
            &quote!(#link #warning #vouch),
        )
    });

    let alias = alias(object);
    quote! {
        #alias
        const _: () = {
            struct __FieldsOf<T>(#p::PhantomData<T>);
            #(#field_types)*
            #(const _: () = { #twins };)*
        };
    }
}

/// The name of a generic struct's twins.
pub(crate) fn alias(object: &Object<'_>) -> TokenStream {
    let (p, vis, generics) = (&object.private, &object.input.vis, &object.input.generics);
    let (twin, doc, params, ty) = (
        object.twin_name(),
        doc(object),
        for_alias(generics),
        without_lifetimes(object.ty(), generics),
    );
    quote!(#[doc = #doc] #vis type #twin #params = <#ty as #p::HasTwin>::Twin;)
}

fn doc(object: &Object<'_>) -> String {
    format!(
        "`{}` as the GPU stores it, with explicit padding.",
        object.name()
    )
}

fn define(
    object: &Object<'_>,
    plan: &TokenStream,
    type_of: impl Fn(&Index, &ObjectField<'_>) -> TokenStream,
    link: &TokenStream,
) -> TokenStream {
    let (private, p, vis, twin, doc) = (
        &object.private,
        &short_path(),
        &object.input.vis,
        object.twin_name(),
        doc(object),
    );
    let field_plans = format_ident!("__TWIN_FIELDS_OF_{}", object.name());
    let label = syn::ext::IdentExt::unraw(&twin).to_string();
    // An 8-byte scalar may be at any multiple of 4 under `packed`, and so it may under `host` if
    // the struct is packed, or a field's own type has less alignment than what it goes as.
    let is_adapted = object
        .fields
        .iter()
        .any(|field| field.options.adapter.is_some());
    let is_loose = object.options.is_host() && (object.repr.packed.is_some() || is_adapted);
    let repr = if rule(object) == "Packed" || is_loose {
        quote!(C, packed(4))
    } else {
        quote!(C)
    };

    let padding = padding_prefix(object);
    let names: Vec<Ident> = object
        .values()
        .map(|(_, field)| name_in_twin(field))
        .collect();
    let fields = object.values().zip(&names).map(|((index, field), name)| {
        let (vis, ty, padding) = (
            field.vis,
            type_of(&index, field),
            format_ident!("{padding}{}", index.index),
        );
        let doc = (!matches!(vis, Visibility::Inherited))
            .then(|| format!("`{}`, as the GPU stores it.", field.name));
        let doc = doc.iter();
        quote! {
            #(#[doc = #doc])*
            #vis #name: #private::TwinField<#ty, { #field_plans.#index.code }>,
            #padding: [#private::u8; #field_plans.#index.padding],
        }
    });
    let may_lead = object.options.is_host()
        || object
            .values()
            .next()
            .is_some_and(|(index, _)| index.index > 0);
    let lead = may_lead
        .then(|| format_ident!("{padding}"))
        .map(|name| quote!(#name: [#private::u8; #private::lead(#plan)],));
    // Tuple fields are `_0` and so on here. A blanket `allow` would clash with a user's `forbid`.
    let is_underscored = names.iter().any(|name| name.to_string().starts_with("r#_"));
    let allow = is_underscored.then(|| quote!(#[allow(clippy::pub_underscore_fields)]));
    // A tuple, because each constant below would cost more with the bounds check of an array.
    let each: Vec<_> = object
        .listed_fields()
        .map(|(index, _)| format_ident!("__field{}", index.index))
        .collect();
    let plan_types = each.iter().map(|_| quote!(#private::TwinFieldPlan));

    // `Pod` is sound: each field is `Pod` by `TwinField`'s bound, and the assertion leaves no gap.
    let impls = scoped(
        object,
        &quote! {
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
                fn fmt(&self, __f: &mut #p::Formatter<'_>) -> #p::FmtResult { #p::debug_twin(self, #label, #plan, __f) }
            }
            #link
        },
    );
    quote! {
        const #field_plans: (#(#plan_types,)*) = {
            let [#(#each),*] = #private::plan_twin_fields(#plan);
            (#(#each,)*)
        };
        #[doc = #doc]
        #[repr(#repr)]
        #allow
        #vis struct #twin { #lead #(#fields)* }
        #impls
    }
}

/// Ties the twin to `ty`.
fn link(
    object: &Object<'_>,
    params: &dyn ToTokens,
    ty: &TokenStream,
    bounds: &TokenStream,
) -> TokenStream {
    let (p, twin) = (&short_path(), object.twin_name());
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
