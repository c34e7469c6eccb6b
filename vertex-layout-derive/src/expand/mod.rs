//! The generated code. Nothing here can fail.

mod encase;
mod plan;
mod traits;
mod twin;
mod warning;

use proc_macro2::{Ident, Span, TokenStream};
use quote::{ToTokens, format_ident, quote};
use syn::ext::IdentExt;
use syn::{ConstParam, GenericParam, TypeParam};

use crate::model::{Object, generated};
pub(crate) use traits::{Bodies, implement};
pub(crate) use twin::alias as twin_alias;

pub(crate) fn object(object: &Object<'_>) -> TokenStream {
    let (p, (steps, reports)) = (&object.private, plan::plan(object));
    let warnings = encase::attribute_warnings(object);
    if object.has_generic_layout {
        let compare = encase::for_parameters(object, &quote!(&__steps.plan().info()));
        let plan = quote!({ let __steps: &'static #p::Steps = const { #steps }; #reports #compare __steps.plan() });
        let (traits, twins) = (
            scoped(object, &implement(object, Bodies::of(object, plan))),
            twin::listed(object),
        );
        return quote!(#traits #twins #warnings);
    }
    // A free constant, unlike an associated one, can size the twin of a struct that has lifetimes
    // or marker parameters, and `cargo check` always evaluates it.
    let made = format_ident!("__STEPS_OF_{}", object.name());
    // rustc names this constant in each layout error, so it has the twin's name and not an internal
    // one. The twin is only a type, so the two do not clash.
    let plan = object.twin_name().into_token_stream();
    let twin = twin::only(
        object,
        &plan,
        &implement(object, Bodies::of(object, plan.clone())),
    );
    // Out here a parameter's name could mean another item. A macro in a field's type can hide such
    // a name from the derive, so using one has to be an error.
    let steps = object
        .input
        .generics
        .params
        .iter()
        .fold(steps, |steps, param| {
            let plain = |name: &Ident| generated(&name.unraw().to_string(), Span::call_site());
            match param {
                GenericParam::Type(TypeParam { ident, .. }) => {
                    let name = plain(ident);
                    quote!({ mod #name {} #steps })
                }
                GenericParam::Const(ConstParam { ident, .. }) => {
                    let name = plain(ident);
                    quote!({ fn #name() {} #steps })
                }
                GenericParam::Lifetime(_) => steps,
            }
        });
    quote! {
        const #made: &#p::Steps = #steps;
        const #plan: #p::Gated<&#p::Plan, { let __steps = #made; #reports true }> = #made.plan();
        #twin
        #warnings
    }
}

/// The runtime crate's hidden module, inside [`scoped`]. One token is quicker to compile than a
/// path.
fn short_path() -> Ident {
    format_ident!("__vertex_layout")
}

pub(crate) fn scoped(object: &Object<'_>, items: &TokenStream) -> TokenStream {
    let private = &object.private;
    quote!(const _: () = { use #private as __vertex_layout; #items };)
}
