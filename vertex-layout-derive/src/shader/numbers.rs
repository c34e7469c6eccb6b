//! Turns the numbers that a shader states into Rust expressions.

use proc_macro2::{Literal, Span, TokenStream, TokenTree};
use quote::quote;
use vertex_layout_shader::{BufferBinding, naga};

/// The runtime crate's `Binding` for a buffer variable.
pub(super) fn binding(krate: &TokenTree, binding: BufferBinding) -> TokenStream {
    let group = binding.group;
    let number = binding.binding;
    let space = if binding.is_uniform {
        quote!(Uniform)
    } else {
        quote!(Storage)
    };
    let access = if binding.is_writable {
        quote!(ReadWrite)
    } else {
        quote!(Read)
    };
    let min_size = u64::from(binding.min_size);
    quote!(#krate::shader::Binding::__new(
        #group,
        #number,
        #krate::shader::AddressSpace::#space,
        #krate::shader::Access::#access,
        #min_size,
    ))
}

/// `span` is the user's own. rustc reports a literal that does not fit its type only in the user's
/// code, and would otherwise let it wrap around.
pub(super) fn constant(krate: &TokenTree, value: naga::Literal, span: Span) -> TokenStream {
    let mut literal = match value {
        naga::Literal::Bool(value) => return quote!(#value),
        naga::Literal::F16(value) => {
            let bits = value.to_bits();
            return quote!(#krate::f16::from_bits(#bits));
        }
        naga::Literal::U16(value) => Literal::u16_suffixed(value),
        naga::Literal::I16(value) => Literal::i16_suffixed(value),
        naga::Literal::U32(value) => Literal::u32_suffixed(value),
        naga::Literal::I32(value) => Literal::i32_suffixed(value),
        naga::Literal::U64(value) => Literal::u64_suffixed(value),
        naga::Literal::I64(value) => Literal::i64_suffixed(value),
        naga::Literal::F32(value) => Literal::f32_suffixed(value),
        naga::Literal::F64(value) => Literal::f64_suffixed(value),
        naga::Literal::AbstractInt(value) => Literal::i64_unsuffixed(value),
        naga::Literal::AbstractFloat(value) => Literal::f64_unsuffixed(value),
    };
    literal.set_span(span);
    if !matches!(
        value,
        naga::Literal::F32(_) | naga::Literal::F64(_) | naga::Literal::AbstractFloat(_)
    ) {
        return quote!(#literal);
    }
    // The user could not act on Clippy's advice about how to spell the number.
    quote! {
        #[allow(clippy::approx_constant, clippy::excessive_precision)]
        let __float = #literal;
        __float
    }
}
