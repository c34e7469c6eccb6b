//! Notices `VertexObject` and `BufferObject` on one struct, which would define every item twice.

use std::cell::RefCell;

use proc_macro::{Span, TokenStream};
use syn::punctuated::Punctuated;
use syn::{DeriveInput, Error, Path, Token};

use crate::model::Derive;

const MESSAGE: &str = "a `VertexObject` is a `BufferObject` too; derive only `VertexObject`";

/// One run of a derive.
struct Expansion {
    derive: Derive,
    /// Where the struct's name is.
    position: String,
    /// The struct's tokens.
    text: String,
}

thread_local! {
    static LATEST: RefCell<Option<Expansion>> = const { RefCell::new(None) };
}

/// An error if the other derive makes the struct's items.
pub(crate) fn reject(derive: Derive, tokens: &TokenStream, input: &DeriveInput) -> syn::Result<()> {
    if follows_other(derive, tokens, input) || precedes_other(derive, input) {
        return Err(Error::new(Span::call_site().into(), MESSAGE));
    }
    Ok(())
}

/// A derive does not see the `#[derive]` list that it is in. The only sign of the other derive in
/// that list is that it has just run, on the same tokens at the same position.
fn follows_other(derive: Derive, tokens: &TokenStream, input: &DeriveInput) -> bool {
    // Before Rust 1.88, only `Debug` tells where a span is.
    let this = Expansion {
        derive,
        position: format!("{:?}", input.ident.span()),
        text: tokens.to_string(),
    };
    // rustc prints a range of bytes, and an editor prints something else. An editor is ignored,
    // because it also runs both derives on one struct when the user changes one for the other.
    let is_rustc = this.position.contains("bytes(");
    let is_repeat = LATEST.with_borrow(|latest| {
        latest.as_ref().is_some_and(|latest| {
            latest.derive != derive && latest.position == this.position && latest.text == this.text
        })
    });
    LATEST.set(Some(this));
    is_rustc && is_repeat
}

/// Whether a later `#[derive]` attribute, which a derive does see, names the other derive.
fn precedes_other(derive: Derive, input: &DeriveInput) -> bool {
    let other = match derive {
        Derive::VertexObject => "BufferObject",
        Derive::BufferObject => "VertexObject",
    };
    input
        .attrs
        .iter()
        .filter(|attribute| attribute.path().is_ident("derive"))
        .flat_map(|list| list.parse_args_with(Punctuated::<Path, Token![,]>::parse_terminated))
        .flatten()
        .any(|path| path.is_ident(other))
}
