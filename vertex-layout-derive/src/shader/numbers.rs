//! Turns the numbers that a shader states into Rust expressions.

use proc_macro2::{Literal, Span, TokenStream};
use quote::quote;
use syn::Path;
use vertex_layout_wgsl::{Slot, naga};

pub(super) fn slot(krate: &Path, Slot { group, binding, is_uniform, is_writable, min_size }: Slot) -> TokenStream {
    let space = if is_uniform { quote!(Uniform) } else { quote!(Storage) };
    let access = if is_writable { quote!(ReadWrite) } else { quote!(Read) };
    let (shader, min_size) = (quote!(#krate::shader), u64::from(min_size));
    quote!(#shader::Binding::__new(#group, #binding, #shader::AddressSpace::#space, #shader::Access::#access, #min_size))
}

/// `span` is the user's own. rustc reports a literal that does not fit its type only in the user's code, and would
/// otherwise let it wrap around.
pub(super) fn constant(krate: &Path, value: naga::Literal, span: Span) -> TokenStream {
    let (mut literal, may_not_fit) = match value {
        naga::Literal::Bool(value) => return quote!(#value),
        naga::Literal::F16(value) => {
            let bits = value.to_bits();
            return quote!(#krate::f16::from_bits(#bits));
        }
        naga::Literal::U16(value) => (Literal::u16_suffixed(value), false),
        naga::Literal::I16(value) => (Literal::i16_suffixed(value), false),
        naga::Literal::U32(value) => (Literal::u32_suffixed(value), false),
        naga::Literal::I32(value) => (Literal::i32_suffixed(value), false),
        naga::Literal::U64(value) => (Literal::u64_suffixed(value), false),
        naga::Literal::I64(value) => (Literal::i64_suffixed(value), false),
        naga::Literal::F32(value) => (Literal::f32_suffixed(value), false),
        naga::Literal::F64(value) => (Literal::f64_suffixed(value), false),
        naga::Literal::AbstractInt(value) => (Literal::i64_unsuffixed(value), true),
        // With the user's span, any other float would draw Clippy's advice on how to spell it.
        naga::Literal::AbstractFloat(value) => (Literal::f64_unsuffixed(value), (value as f32).is_infinite()),
    };
    if may_not_fit {
        literal.set_span(span);
    }
    quote!(#literal)
}
