//! Reads a WGSL file at compile time, and writes what it declares as constant data. The runtime
//! crate compares that with a struct.

mod file;

use std::panic::{AssertUnwindSafe, catch_unwind};

use proc_macro2::{Ident, TokenStream};
use quote::quote;
use syn::parse::{ParseStream, Parser};
use syn::{Error, LitStr, Path, Token};

use vertex_layout_wgsl::{self as reflect, Failure, Input, Member, Node};

/// Takes `$crate, inputs, "file", "entry point"` or `$crate, types, "file", "struct"`.
pub(crate) fn expand(input: TokenStream) -> syn::Result<TokenStream> {
    let arguments = |input: ParseStream<'_>| {
        let (krate, _) = (input.call(Path::parse_mod_style)?, input.parse::<Token![,]>()?);
        let (wanted, _) = (input.parse::<Ident>()?, input.parse::<Token![,]>()?);
        let (file, _) = (input.parse::<LitStr>()?, input.parse::<Token![,]>()?);
        Ok((quote!(#krate::__private), wanted, file, input.parse::<LitStr>()?))
    };
    let (p, wanted, file, name) = arguments.parse2(input)?;
    let refuse = |at: &LitStr, Failure { line, text }| {
        Error::new(at.span(), format!("{}: {text}", reflect::place(&file.value(), line)))
    };

    let (path, source) = file::read(&file.value()).map_err(|failure| refuse(&file, failure))?;
    let parsed = catch_unwind(AssertUnwindSafe(|| reflect::parse(&source)));
    let parsed =
        parsed.unwrap_or_else(|_| Err(Failure { line: 0, text: "naga failed while parsing this shader".into() }));
    let (module, source) = parsed.map_err(|failure| refuse(&file, failure))?;

    let data = if wanted == "inputs" {
        let inputs = reflect::inputs(&module, &source, &name.value()).map_err(|failure| refuse(&name, failure))?;
        let inputs = inputs.iter().map(|Input { name, location, scalar, lanes, line }| {
            quote!(#p::reflect::Input { name: #name, location: #location, scalar: #scalar, lanes: #lanes, line: #line })
        });
        quote!(&[#(#inputs),*])
    } else {
        let (nodes, members, root) =
            reflect::types(&module, &source, &name.value()).map_err(|failure| refuse(&name, failure))?;
        let nodes = nodes.iter().map(node);
        let members = members.iter().map(|Member { name, offset, node, line }| {
            quote!(#p::reflect::Member { name: #name, offset: #offset, node: #node, line: #line })
        });
        quote!(#p::Types { nodes: &[#(#p::reflect::Node::#nodes),*], members: &[#(#members),*], root: #root })
    };
    // Including the file makes cargo compile again when it changes.
    Ok(quote!({
        let _ = #p::include_bytes!(#path);
        #data
    }))
}

fn node(node: &Node<'_>) -> TokenStream {
    match node {
        Node::Leaf { scalar, lanes } => quote!(Leaf { scalar: #scalar, lanes: #lanes }),
        Node::Sequence { element, len, stride, is_matrix } => {
            quote!(Sequence { element: #element, len: #len, stride: #stride, is_matrix: #is_matrix })
        }
        Node::Struct { name, size, first, count, line } => {
            quote!(Struct { name: #name, size: #size, first: #first, count: #count, line: #line })
        }
        Node::Opaque => quote!(Opaque),
    }
}
