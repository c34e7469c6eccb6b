//! Warnings about a struct's layout. The runtime crate has their text, and decides whether each
//! applies.

use proc_macro2::{Ident, Span, TokenStream};
use quote::{quote, quote_spanned};

use super::{encase, short_path};
use crate::model::{Derive, Object};

/// The warnings and checks for the concrete type `ty`. They belong inside `scoped`.
pub(super) fn for_instance(object: &Object<'_>, ty: &TokenStream) -> TokenStream {
    [
        pod_layout(object, ty),
        uniform_rule(object, ty),
        encase::for_instance(object, ty),
    ]
    .into_iter()
    .flatten()
    .collect()
}

/// A `Pod` struct whose memory is not its GPU layout. Only a struct with a `repr` can be `Pod`.
fn pod_layout(object: &Object<'_>, ty: &TokenStream) -> Option<TokenStream> {
    let p = short_path();
    let repr = &object.repr;
    let options = &object.options;
    if !(repr.is_c || repr.is_transparent) || options.is_host() || options.copied.is_some() {
        return None;
    }
    let condition = quote!(use #p::NotPod as _; #p::Probe::<#ty>::CAST_MISLEADS);
    Some(warn("pod_layout", object.input.ident.span(), &condition))
}

/// A `VertexObject` with `uniform` and no rule, which gets `std140` although its author probably
/// expects WGSL's rule.
fn uniform_rule(object: &Object<'_>, ty: &TokenStream) -> Option<TokenStream> {
    let p = short_path();
    let options = &object.options;
    let uniform = options.uniform.as_ref()?;
    if object.derive != Derive::VertexObject || options.rule.is_some() {
        return None;
    }
    let has_align = options.align.is_some();
    let condition = quote!(#p::differs_from_wgsl(<#ty as #p::BufferObject>::INFO, #has_align));
    Some(warn("uniform_rule", uniform.name.span(), &condition))
}

/// Gives the warning `name` at `span` if the constant block `condition` is true.
pub(super) fn warn(name: &str, span: Span, condition: &TokenStream) -> TokenStream {
    // rustc does not report deprecated items in a derive's own tokens, so the call has the user's
    // span.
    let p = Ident::new(&short_path().to_string(), span);
    let name = Ident::new(name, span);
    let condition = quote!({ #condition });
    let call = quote_spanned!(span=> #p::Warn::<#condition>::#name());
    // These levels keep it a warning in a crate that denies warnings, which must continue to build.
    quote! {
        #[allow(forbidden_lint_groups)]
        #[warn(warnings, deprecated_in_future)]
        const _: () = #call;
    }
}
