//! The generated code. Nothing here can fail.

mod plan;
mod traits;
mod twin;
mod warning;

use proc_macro2::{Ident, TokenStream};
use quote::{ToTokens, format_ident, quote};

use crate::model::Object;
pub(crate) use traits::{Bodies, implement};
pub(crate) use twin::alias as twin_alias;

pub(crate) fn object(object: &Object<'_>) -> TokenStream {
    let (p, plan) = (&object.private, plan::plan(object));
    if object.is_open {
        let (traits, twins) = (scoped(object, &implement(object, Bodies::of(object, plan))), twin::listed(object));
        return quote!(#traits #twins);
    }
    // A free constant, unlike an associated one, can size the twin of a struct that has lifetimes
    // or marker parameters, and `cargo check` always evaluates it.
    let constant = format_ident!("__LAYOUT_OF_{}", object.name()).into_token_stream();
    let twin = twin::only(object, &constant, &implement(object, Bodies::of(object, constant.clone())));
    quote! {
        const #constant: &#p::Plan = #plan;
        #twin
    }
}

/// The runtime crate's hidden module, inside [`scoped`]. One token is quicker to compile than a path.
fn short_path() -> Ident {
    format_ident!("__vertex_layout")
}

pub(crate) fn scoped(object: &Object<'_>, items: &TokenStream) -> TokenStream {
    let private = &object.private;
    quote!(const _: () = { use #private as __vertex_layout; #items };)
}

/// Joins the items in pairs, as a balanced tree, so that many of them stay under the recursion limit.
fn balanced(items: &[TokenStream], join: &dyn Fn(TokenStream, TokenStream) -> TokenStream) -> TokenStream {
    match items {
        [] => quote!(()),
        [item] => item.clone(),
        _ => {
            let (left, right) = items.split_at(items.len() / 2);
            join(balanced(left, join), balanced(right, join))
        }
    }
}
