//! Notices `VertexObject` and `BufferObject` on one struct, which would define every item twice.

use std::cell::RefCell;

use proc_macro::{Span, TokenStream};
use syn::punctuated::Punctuated;
use syn::{DeriveInput, Error, Path, Token};

use crate::model::Derive;

const MESSAGE: &str = "a `VertexObject` is a `BufferObject` too; derive only `VertexObject`";

/// The derive, the position of the struct's name, and the struct's tokens.
type Call = (Derive, String, String);

thread_local! {
    static LATEST: RefCell<Option<Call>> = const { RefCell::new(None) };
}

/// An error if the other derive makes the struct's items.
///
/// A derive sees later `#[derive]` attributes, but not the list that it is in. There the only sign
/// is that the other derive has just run, on the same tokens at the same position.
pub(crate) fn reject(derive: Derive, tokens: &TokenStream, input: &DeriveInput) -> syn::Result<()> {
    // Before Rust 1.88, only `Debug` tells where a span is. rustc prints a range of bytes. An
    // editor prints something else, and is left out because it also runs the other derive on the
    // same struct when the user changes the name.
    let this = (
        derive,
        format!("{:?}", input.ident.span()),
        tokens.to_string(),
    );
    let follows_other =
        LATEST
            .replace(Some(this.clone()))
            .is_some_and(|(other, position, text)| {
                other != derive
                    && position.contains("bytes(")
                    && position == this.1
                    && text == this.2
            });

    let other = if derive == Derive::VertexObject {
        "BufferObject"
    } else {
        "VertexObject"
    };
    let lists = input
        .attrs
        .iter()
        .filter(|attribute| attribute.path().is_ident("derive"));
    let mut later = lists
        .flat_map(|list| list.parse_args_with(Punctuated::<Path, Token![,]>::parse_terminated))
        .flatten();
    let precedes_other = later.any(|path| path.is_ident(other));

    if follows_other || precedes_other {
        Err(Error::new(Span::call_site().into(), MESSAGE))
    } else {
        Ok(())
    }
}
