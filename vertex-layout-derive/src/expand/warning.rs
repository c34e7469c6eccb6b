//! The warning for a `Pod` struct whose memory is not the GPU's bytes.

use proc_macro2::TokenStream;
use quote::quote_spanned;

use super::short_path;
use crate::model::{Object, at};

/// For the concrete type `ty`, inside `scoped`. Only a struct with a `repr` can be `Pod`.
pub(super) fn pod_warning(object: &Object<'_>, ty: &TokenStream) -> TokenStream {
    let (repr, options) = (&object.repr, &object.options);
    if !(repr.is_c || repr.is_transparent) || options.is_host() || options.copied.is_some() {
        return TokenStream::new();
    }
    let (mut p, span) = (short_path(), at(object.input.ident.span()));
    p.set_span(span);
    // The levels keep it a warning in a crate that denies warnings, which must go on building.
    quote_spanned! {span=>
        #[warn(warnings, deprecated)]
        const _: () = {
            use #p::NotPod as _;
            #p::Warn::<{ #p::Probe::<#ty>::CAST_MISLEADS }>::pod_layout()
        };
    }
}
