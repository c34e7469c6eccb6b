//! Turns what the reader found into a constant expression.

use proc_macro2::TokenStream;
use quote::{format_ident, quote};
use vertex_layout_shader::{BlockLayout, Input, Member, Node, SourceLine, Unportable};

pub(super) struct Writer {
    /// The path of the runtime crate's `__private`.
    pub(super) private: TokenStream,
}

impl Writer {
    pub(super) fn inputs(&self, file: &str, inputs: &[Input<'_>]) -> TokenStream {
        let p = &self.private;
        let inputs = inputs.iter().map(|Input { name, location, scalar, components, source_line }| {
            let source_line = self.source_line(source_line);
            let location = location.map_or(quote!(#p::None), |location| quote!(#p::Some(#location)));
            quote!(Input { name: #name, location: #location, scalar: #scalar, components: #components, source_line: #source_line })
        });
        quote!((#file, &[#(#p::vertex_layout_shader::#inputs),*]))
    }

    pub(super) fn block(&self, block: &BlockLayout<'_>) -> TokenStream {
        let BlockLayout {
            name,
            source_line,
            usage,
            nodes,
            members,
            row_major,
            unportable_as_uniform,
            unportable,
        } = block;
        let (p, source_line, usage) = (
            &self.private,
            self.source_line(source_line),
            format_ident!("{}", format!("{usage:?}")),
        );
        let nodes = nodes.iter().map(|node| self.node(node));
        let members = members.iter().map(|Member { name, offset, node, source_line }| {
            let source_line = self.source_line(source_line);
            quote!(#p::vertex_layout_shader::Member { name: #name, offset: #offset, node: #node, source_line: #source_line })
        });
        let [unportable_as_uniform, unportable] =
            [unportable_as_uniform, unportable].map(|unportable| self.unportable(unportable));
        quote!(#p::vertex_layout_shader::BlockLayout {
            name: #name,
            source_line: #source_line,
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
                source_line,
            } => {
                let source_line = self.source_line(source_line);
                quote!(Struct { name: #name, size: #size, first: #first, count: #count, source_line: #source_line })
            }
            Node::Opaque => quote!(Opaque),
        }
    }

    fn unportable(&self, unportable: &Option<Unportable<'_>>) -> TokenStream {
        let p = &self.private;
        let Some(Unportable {
            cause,
            source_line,
            text,
        }) = unportable
        else {
            return quote!(#p::None);
        };
        let (cause, source_line) = (
            format_ident!("{}", format!("{cause:?}")),
            self.source_line(source_line),
        );
        quote!(#p::Some(#p::vertex_layout_shader::Unportable { cause: #p::vertex_layout_shader::Cause::#cause, source_line: #source_line, text: #text }))
    }

    fn source_line(&self, SourceLine { file, line }: &SourceLine<'_>) -> TokenStream {
        let p = &self.private;
        quote!(#p::vertex_layout_shader::SourceLine { file: #file, line: #line })
    }
}
