//! Turns what the reader found into a constant expression.

use proc_macro2::TokenStream;
use quote::{format_ident, quote};
use vertex_layout_shader::{Block, Departure, Input, Member, Node, Place};

pub(super) struct Writer {
    /// The path of the runtime crate's `__private`.
    pub(super) private: TokenStream,
}

impl Writer {
    pub(super) fn inputs(&self, file: &str, inputs: &[Input<'_>]) -> TokenStream {
        let p = &self.private;
        let inputs = inputs.iter().map(|Input { name, location, scalar, components, place }| {
            let place = self.place(place);
            let location = location.map_or(quote!(#p::None), |location| quote!(#p::Some(#location)));
            quote!(Input { name: #name, location: #location, scalar: #scalar, components: #components, place: #place })
        });
        quote!((#file, &[#(#p::vertex_layout_shader::#inputs),*]))
    }

    pub(super) fn block(&self, block: &Block<'_>) -> TokenStream {
        let Block {
            name,
            place,
            usage,
            nodes,
            members,
            row_major,
            unportable_as_uniform,
            unportable,
        } = block;
        let (p, place, usage) = (
            &self.private,
            self.place(place),
            format_ident!("{}", format!("{usage:?}")),
        );
        let nodes = nodes.iter().map(|node| self.node(node));
        let members = members.iter().map(|Member { name, offset, node, place }| {
            let place = self.place(place);
            quote!(#p::vertex_layout_shader::Member { name: #name, offset: #offset, node: #node, place: #place })
        });
        let [unportable_as_uniform, unportable] =
            [unportable_as_uniform, unportable].map(|departure| self.departure(departure));
        quote!(#p::vertex_layout_shader::Block {
            name: #name,
            place: #place,
            usage: #p::vertex_layout_shader::Usage::#usage,
            nodes: &[#(#p::vertex_layout_shader::Node::#nodes),*],
            members: &[#(#members),*],
            row_major: &[#(#row_major),*],
            unportable_as_uniform: #unportable_as_uniform,
            unportable: #unportable,
        })
    }

    fn node(&self, node: &Node<'_>) -> TokenStream {
        match node {
            Node::Leaf {
                scalar,
                width,
                components,
            } => {
                quote!(Leaf { scalar: #scalar, width: #width, components: #components })
            }
            Node::Sequence {
                element,
                len,
                stride,
                is_matrix,
            } => {
                quote!(Sequence { element: #element, len: #len, stride: #stride, is_matrix: #is_matrix })
            }
            Node::Struct {
                name,
                size,
                first,
                count,
                place,
            } => {
                let place = self.place(place);
                quote!(Struct { name: #name, size: #size, first: #first, count: #count, place: #place })
            }
            Node::Opaque => quote!(Opaque),
        }
    }

    fn departure(&self, departure: &Option<Departure<'_>>) -> TokenStream {
        let p = &self.private;
        let Some(Departure { cause, place, text }) = departure else {
            return quote!(#p::None);
        };
        let (cause, place) = (format_ident!("{}", format!("{cause:?}")), self.place(place));
        quote!(#p::Some(#p::vertex_layout_shader::Departure { cause: #p::vertex_layout_shader::Cause::#cause, place: #place, text: #text }))
    }

    fn place(&self, Place { file, line }: &Place<'_>) -> TokenStream {
        let p = &self.private;
        quote!(#p::vertex_layout_shader::Place { file: #file, line: #line })
    }
}
