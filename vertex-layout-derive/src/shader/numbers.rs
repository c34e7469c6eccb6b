//! Turns the numbers that a shader states into Rust expressions.

use proc_macro2::{Literal, Span, TokenStream};
use quote::quote;
use syn::Path;
use vertex_layout_shader::{BufferBinding, naga};

pub(super) fn buffer_binding(
    krate: &Path,
    BufferBinding {
        group,
        binding,
        is_uniform,
        is_writable,
        min_size,
    }: BufferBinding,
) -> TokenStream {
    let space = if is_uniform {
        quote!(Uniform)
    } else {
        quote!(Storage)
    };
    let access = if is_writable {
        quote!(ReadWrite)
    } else {
        quote!(Read)
    };
    let (shader, min_size) = (quote!(#krate::shader), u64::from(min_size));
    let (space, access) = (
        quote!(#shader::AddressSpace::#space),
        quote!(#shader::Access::#access),
    );
    quote!(#shader::Binding::__new(#group, #binding, #space, #access, #min_size))
}

/// `span` is the user's own. rustc reports a literal that does not fit its type only in the user's
/// code, and would otherwise let it wrap around.
pub(super) fn constant(krate: &Path, value: naga::Literal, span: Span) -> TokenStream {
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
