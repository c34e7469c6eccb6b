//! Notices `VertexObject` and `BufferObject` on one struct, which would define every item twice.

use std::cell::RefCell;

use proc_macro::{Span, TokenStream};
use syn::punctuated::Punctuated;
use syn::{DeriveInput, Error, Path, Token};

use crate::model::Derive;

const MESSAGE: &str = "a `VertexObject` is a `BufferObject` too; derive only `VertexObject`";

/// The derive, its file and line, its column, and its input.
type Call = (Derive, (String, usize), usize, String);

thread_local! {
    static LATEST: RefCell<Option<Call>> = const { RefCell::new(None) };
}

/// An error if the other derive makes the struct's items.
///
/// A derive sees later `#[derive]` attributes, but not the list that it is in. There the only sign is
/// that the other derive has just run, on the same tokens, from further left on the same line.
pub(crate) fn reject(derive: Derive, tokens: &TokenStream, input: &DeriveInput) -> syn::Result<()> {
    let site = Span::call_site();
    let this = (derive, (site.file(), site.line()), site.column(), tokens.to_string());
    let follows_other = LATEST.replace(Some(this.clone())).is_some_and(|(other, line, column, text)| {
        other != derive && line == this.1 && column < this.2 && text == this.3
    });

    let other = if derive == Derive::VertexObject { "BufferObject" } else { "VertexObject" };
    let lists = input.attrs.iter().filter(|attribute| attribute.path().is_ident("derive"));
    let mut later =
        lists.flat_map(|list| list.parse_args_with(Punctuated::<Path, Token![,]>::parse_terminated)).flatten();
    let precedes_other = later.any(|path| path.is_ident(other));

    if follows_other || precedes_other { Err(Error::new(site.into(), MESSAGE)) } else { Ok(()) }
}
