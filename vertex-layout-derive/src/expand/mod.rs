//! The generated code. Nothing here can fail.

mod encase;
mod field_types;
mod plan;
mod traits;
mod twin;
mod warning;

use proc_macro2::{Ident, Span, TokenStream};
use quote::{ToTokens, format_ident, quote};
use syn::Generics;
use syn::ext::IdentExt;

use crate::model::{Object, generated};
use plan::PlanTokens;
pub(crate) use traits::{Bodies, implement};
pub(crate) use twin::alias as twin_alias;

pub(crate) fn object(object: &Object<'_>) -> TokenStream {
    let items = if object.has_generic_layout {
        with_generic_layout(object)
    } else {
        with_one_layout(object)
    };
    let warnings = encase::attribute_warnings(object);
    quote!(#items #warnings)
}

/// The layout is an associated constant, which rustc evaluates for each instance that is used.
fn with_generic_layout(object: &Object<'_>) -> TokenStream {
    let p = &object.private;
    let PlanTokens { steps, reports } = plan::plan(object);
    let compare = encase::for_parameters(object, &quote!(&__steps.plan().info()));
    let plan = quote!({
        let __steps: &'static #p::Steps = const { #steps };
        #reports
        #compare
        __steps.plan()
    });
    let field_types = field_types::define(object);
    let impls = implement(object, Bodies::of(object, plan));
    let twins = twin::listed(object);
    let items = scoped(object, &quote!(#field_types #impls #twins));
    let alias = object
        .options
        .padded_for
        .is_some()
        .then(|| twin::alias(object));
    quote!(#items #alias)
}

/// The layout is a free constant. Unlike an associated one, that can size the twin of a struct that
/// has lifetimes or marker parameters, and `cargo check` always evaluates it.
fn with_one_layout(object: &Object<'_>) -> TokenStream {
    let p = &object.private;
    let PlanTokens { steps, reports } = plan::plan(object);
    let steps = without_parameters(steps, &object.input.generics);
    let steps_name = format_ident!("__STEPS_OF_{}", object.name());
    // rustc names this constant in each layout error, so its name should read well. It cannot have
    // the twin's, which the user may also have given to a function, a static or a variant.
    let plan = format_ident!("_layout_of_{}", object.name()).into_token_stream();
    let impls = implement(object, Bodies::of(object, plan.clone()));
    let field_types = field_types::define(object);
    let twin = twin::only(object, &plan, &quote!(#field_types #impls));
    quote! {
        const #steps_name: &#p::Steps = #steps;
        const #plan: #p::Gated<&#p::Plan, { let __steps = #steps_name; #reports true }> =
            #steps_name.plan();
        #twin
    }
}

/// Makes any use of the struct's type and const parameters in `expression` an error.
///
/// A macro in a field's type can hide a parameter `T` from the derive. In a free constant, `T`
/// would then mean any other item of that name, and the layout would be that of the wrong type. So
/// each name is shadowed by an item that is neither a type nor a number.
fn without_parameters(mut expression: TokenStream, generics: &Generics) -> TokenStream {
    let plain = |name: &Ident| generated(&name.unraw().to_string(), Span::call_site());
    for param in generics.type_params() {
        let name = plain(&param.ident);
        expression = quote!({ mod #name {} #expression });
    }
    for param in generics.const_params() {
        let name = plain(&param.ident);
        expression = quote!({ fn #name() {} #expression });
    }
    expression
}

/// The runtime crate's hidden module, inside [`scoped`]. One token is quicker to compile than a
/// path.
fn short_path() -> Ident {
    format_ident!("__vertex_layout")
}

/// Puts `items` in a scope of their own, in which [`short_path`] is defined.
pub(crate) fn scoped(object: &Object<'_>, items: &TokenStream) -> TokenStream {
    let private = &object.private;
    quote!(const _: () = { use #private as __vertex_layout; #items };)
}
