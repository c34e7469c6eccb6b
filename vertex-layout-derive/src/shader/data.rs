//! Turns what the reader found into constant expressions of the reader's own types.

use proc_macro2::TokenStream;
use quote::{format_ident, quote};
use vertex_layout_shader::{BlockLayout, Input, Member, Node, SourceLine, Unportable};

pub(super) struct DataWriter<'a> {
    /// The path of the runtime crate's `__private`.
    pub(super) private: &'a TokenStream,
}

impl DataWriter<'_> {
    pub(super) fn inputs(&self, inputs: &[Input<'_>]) -> TokenStream {
        let inputs = inputs.iter().map(|input| self.input(input));
        quote!(&[#(#inputs),*])
    }

    fn input(&self, input: &Input<'_>) -> TokenStream {
        let p = self.private;
        let Input {
            name,
            location,
            scalar,
            components,
            source_line,
        } = input;
        let location = self.option(location.map(|location| quote!(#location)));
        let source_line = self.source_line(source_line);
        quote!(#p::Input {
            name: #name,
            location: #location,
            scalar: #scalar,
            components: #components,
            source_line: #source_line,
        })
    }

    pub(super) fn block(&self, block: &BlockLayout<'_>) -> TokenStream {
        let p = self.private;
        let name = block.name;
        let source_line = self.source_line(&block.source_line);
        let usage = format_ident!("{}", format!("{:?}", block.usage));
        let nodes = block.nodes.iter().map(|node| self.node(node));
        let members = block.members.iter().map(|member| self.member(member));
        let row_major = block.row_major;
        let has_ignored_attribute = block.has_ignored_attribute;
        let has_signed_bools = block.has_signed_bools;
        let unportable_as_uniform = self.unportable(block.unportable_as_uniform);
        let unportable = self.unportable(block.unportable);
        quote!(#p::BlockLayout {
            name: #name,
            source_line: #source_line,
            usage: #p::Usage::#usage,
            nodes: &[#(#p::Node::#nodes),*],
            members: &[#(#members),*],
            row_major: &[#(#row_major),*],
            has_ignored_attribute: #has_ignored_attribute,
            has_signed_bools: #has_signed_bools,
            unportable_as_uniform: #unportable_as_uniform,
            unportable: #unportable,
        })
    }

    fn member(&self, member: &Member<'_>) -> TokenStream {
        let p = self.private;
        let Member {
            name,
            offset,
            node,
            source_line,
        } = member;
        let source_line = self.source_line(source_line);
        quote!(#p::Member { name: #name, offset: #offset, node: #node, source_line: #source_line })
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
                quote!(Sequence {
                    element: #element,
                    len: #len,
                    stride: #stride,
                    is_matrix: #is_matrix,
                })
            }
            Node::Struct {
                name,
                size,
                first,
                count,
                source_line,
            } => {
                let source_line = self.source_line(source_line);
                quote!(Struct {
                    name: #name,
                    size: #size,
                    first: #first,
                    count: #count,
                    source_line: #source_line,
                })
            }
            Node::Opaque => quote!(Opaque),
        }
    }

    fn unportable(&self, unportable: Option<Unportable<'_>>) -> TokenStream {
        let p = self.private;
        let value = unportable.map(|unportable| {
            let cause = format_ident!("{}", format!("{:?}", unportable.cause));
            let source_line = self.source_line(&unportable.source_line);
            let text = unportable.text;
            quote!(#p::Unportable { cause: #p::Cause::#cause, source_line: #source_line, text: #text })
        });
        self.option(value)
    }

    fn source_line(&self, source_line: &SourceLine<'_>) -> TokenStream {
        let p = self.private;
        let SourceLine { file, line } = source_line;
        quote!(#p::SourceLine { file: #file, line: #line })
    }

    pub(super) fn option(&self, value: Option<TokenStream>) -> TokenStream {
        let p = self.private;
        match value {
            Some(value) => quote!(#p::Some(#value)),
            None => quote!(#p::None),
        }
    }
}
