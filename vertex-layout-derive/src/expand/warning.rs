//! The warning for a `Pod` struct whose memory is not the GPU's bytes.

use proc_macro2::{Ident, TokenStream};
use quote::{quote, quote_spanned};

use super::short_path;
use crate::model::Object;

/// For the concrete type `ty`, inside `scoped`. Only a struct with a `repr` can be `Pod`.
pub(super) fn pod_warning(object: &Object<'_>, ty: &TokenStream) -> TokenStream {
    let (repr, options) = (&object.repr, &object.options);
    if !(repr.is_c || repr.is_transparent) || options.is_host() || options.copied.is_some() {
        return TokenStream::new();
    }
    // rustc says nothing of what is deprecated in a derive's own tokens, so the call has the user's span.
    let (p, span) = (short_path(), object.input.ident.span());
    let spanned = Ident::new(&p.to_string(), span);
    let call = quote_spanned!(span=> #spanned::Warn::<{ #p::Probe::<#ty>::CAST_MISLEADS }>::pod_layout());
    // The levels keep it a warning in a crate that denies warnings, which must go on building.
    quote! {
        #[allow(forbidden_lint_groups)]
        #[warn(warnings, deprecated)]
        const _: () = {
            use #p::NotPod as _;
            #call
        };
    }
}
