//! Writes a binding in the types of the user's wgpu: its layout entry, and its bind group entry.

use std::collections::BTreeSet;

use proc_macro2::{Ident, Span, TokenStream};
use quote::{quote, quote_spanned};
use vertex_layout_shader::{ResourceKind, SampleType};

use super::group::{GroupBinding, GroupLayout};
use crate::model::at;

fn variant(name: &str) -> Ident {
    Ident::new(name, Span::call_site())
}

pub(super) fn layout_entry(binding: &GroupBinding<'_>) -> TokenStream {
    let number = binding.variable.binding;
    let stages = binding.stages.constants().map(variant);
    let more_stages = binding
        .field
        .options
        .visibility
        .iter()
        .map(|given| &given.value);
    let ty = binding_type(binding);
    let count = count(binding);
    quote!(__wgpu::BindGroupLayoutEntry {
        binding: #number,
        visibility: __wgpu::ShaderStages::NONE #(.union(__wgpu::ShaderStages::#stages))* #(.union(#more_stages))*,
        ty: __wgpu::BindingType::#ty,
        count: #count,
    })
}

pub(super) fn count(binding: &GroupBinding<'_>) -> TokenStream {
    let Some(declared) = binding.resource.count else {
        return quote!(__vertex_layout::None);
    };
    let field_len = binding.field.probe("ARRAY_LEN");
    quote!(__vertex_layout::binding_count(#declared, #field_len))
}

/// A variant of `BindingType`.
fn binding_type(binding: &GroupBinding<'_>) -> TokenStream {
    let filters = binding.field.options.unfilterable.is_none();
    match &binding.resource.kind {
        ResourceKind::Uniform => buffer_type(binding, &quote!(Uniform)),
        ResourceKind::Storage { is_writable } => {
            let read_only = !is_writable;
            buffer_type(binding, &quote!(Storage { read_only: #read_only }))
        }
        ResourceKind::Sampler { is_comparison } => {
            let ty = match (is_comparison, filters) {
                (true, _) => quote!(Comparison),
                (false, true) => quote!(Filtering),
                (false, false) => quote!(NonFiltering),
            };
            quote!(Sampler(__wgpu::SamplerBindingType::#ty))
        }
        ResourceKind::Texture {
            dimension,
            sample_type,
            is_multisampled,
        } => {
            let dimension = variant(dimension);
            // WebGPU does not let a multisampled texture be filterable.
            let filterable = filters && !is_multisampled;
            let sample_type = match sample_type {
                SampleType::Float => quote!(Float { filterable: #filterable }),
                SampleType::Depth => quote!(Depth),
                SampleType::Sint => quote!(Sint),
                SampleType::Uint => quote!(Uint),
            };
            quote!(Texture {
                sample_type: __wgpu::TextureSampleType::#sample_type,
                view_dimension: __wgpu::TextureViewDimension::#dimension,
                multisampled: #is_multisampled,
            })
        }
        ResourceKind::StorageTexture {
            dimension,
            format,
            access,
        } => {
            let [dimension, format, access] = [dimension, format.as_str(), access].map(variant);
            quote!(StorageTexture {
                access: __wgpu::StorageTextureAccess::#access,
                format: __wgpu::TextureFormat::#format,
                view_dimension: __wgpu::TextureViewDimension::#dimension,
            })
        }
    }
}

fn buffer_type(binding: &GroupBinding<'_>, ty: &TokenStream) -> TokenStream {
    let is_dynamic = binding.field.options.dynamic.is_some();
    let min_size = u64::from(binding.resource.min_size);
    quote!(Buffer {
        ty: __wgpu::BufferBindingType::#ty,
        has_dynamic_offset: #is_dynamic,
        min_binding_size: __vertex_layout::NonZeroU64::new(#min_size),
    })
}

/// Lets a storage format or an access mode that the user's wgpu lacks compile, so that
/// [`reject_stand_ins`] can name the variable.
///
/// A variant takes precedence over a trait's constant of the same name. So `TextureFormat::R64Uint`
/// is the real variant where there is one, and otherwise a format that no storage texture can have.
pub(super) fn stand_ins(layout: &GroupLayout<'_>) -> Option<TokenStream> {
    let formats = layout
        .bindings
        .iter()
        .filter_map(|binding| match &binding.resource.kind {
            ResourceKind::StorageTexture { format, .. } => Some(format.as_str()),
            _ => None,
        });
    let formats: BTreeSet<_> = formats.collect();
    if formats.is_empty() {
        return None;
    }
    let formats = formats.into_iter().map(variant);
    Some(quote! {
        trait __StandIn {
            const Atomic: __wgpu::StorageTextureAccess = __wgpu::StorageTextureAccess::ReadOnly;
            #(const #formats: __wgpu::TextureFormat = __wgpu::TextureFormat::Stencil8;)*
        }
        impl __StandIn for __wgpu::TextureFormat {}
        impl __StandIn for __wgpu::StorageTextureAccess {}
    })
}

/// Statements that fail if a storage texture's format or access mode is one of the [`stand_ins`].
pub(super) fn reject_stand_ins(binding: &GroupBinding<'_>) -> Option<TokenStream> {
    let ResourceKind::StorageTexture { format, access, .. } = &binding.resource.kind else {
        return None;
    };
    let reject = |what: &str, fix: &str| {
        let name = &binding.variable.name;
        let text =
            format!("`{name}` has {what}, which your release of wgpu lacks; {fix}, or update wgpu");
        quote_spanned!(at(binding.field.span)=> __vertex_layout::reject(#text))
    };
    let no_format = reject(&format!("the format `{format}`"), "choose another format");
    let format = variant(format);
    let mut statements = quote! {
        if let __wgpu::TextureFormat::Stencil8 = __wgpu::TextureFormat::#format { #no_format }
    };
    if *access == "Atomic" {
        let no_atomics = reject("the access mode `atomic`", "use a storage buffer");
        statements.extend(quote! {
            if let __wgpu::StorageTextureAccess::ReadOnly = __wgpu::StorageTextureAccess::Atomic { #no_atomics }
        });
    }
    Some(statements)
}

pub(super) fn bind_group_entry(binding: &GroupBinding<'_>) -> TokenStream {
    let number = binding.variable.binding;
    let value = binding.field.value();
    let name = match binding.resource.kind {
        ResourceKind::Uniform | ResourceKind::Storage { .. } => "Buffer",
        ResourceKind::Sampler { .. } => "Sampler",
        ResourceKind::Texture { .. } | ResourceKind::StorageTexture { .. } => "TextureView",
    };
    let span = at(binding.field.span);
    let resource = if binding.resource.count.is_some() {
        let array = variant(&format!("{name}Array"));
        let elements = quote_spanned!(span=> __vertex_layout::ArrayField::as_elements(#value));
        let element = quote_spanned!(span=> __element);
        let one = one_resource(binding, name, &element);
        quote!(#array(&__vertex_layout::map_elements(#elements, |#element| #one)))
    } else {
        let single = variant(name);
        let one = one_resource(binding, name, &value);
        quote!(#single(#one))
    };
    quote!(__wgpu::BindGroupEntry { binding: #number, resource: __wgpu::BindingResource::#resource })
}

/// What the variant `name` of `BindingResource` holds for `value`, which is a reference to the
/// field or to one of its elements.
fn one_resource(binding: &GroupBinding<'_>, name: &str, value: &TokenStream) -> TokenStream {
    let span = at(binding.field.span);
    if !binding.resource.kind.is_buffer() {
        let ty = variant(name);
        return quote_spanned!(span=> __vertex_layout::HandleField::<__wgpu::#ty>::handle(#value));
    }

    let min_size = u64::from(binding.resource.min_size);
    let is_dynamic = binding.field.options.dynamic.is_some();
    if binding.field.options.holds.is_none() {
        let is_uniform = binding.resource.kind == ResourceKind::Uniform;
        let needs = quote!(__vertex_layout::BufferNeeds {
            min_size: #min_size,
            is_uniform: #is_uniform,
            is_dynamic: #is_dynamic,
        });
        let typed = quote_spanned!(span=> __vertex_layout::TypedBufferField::<__wgpu::Buffer>::binding(#value, #needs));
        return quote!({
            let (__buffer, __size) = #typed;
            __wgpu::BufferBinding { buffer: __buffer, offset: 0, size: __vertex_layout::NonZeroU64::new(__size) }
        });
    }

    // A binding of the whole buffer would leave a dynamic offset no room. A size of 0 means no
    // size.
    let size = if is_dynamic {
        // wgpu binds storage in whole 4-byte words.
        min_size.next_multiple_of(4)
    } else {
        0
    };
    let part = quote_spanned! {span=>
        __vertex_layout::PlainBufferField::<__wgpu::Buffer, __wgpu::BufferBinding<'_>, _>::part(#value)
    };
    quote!(match #part {
        __vertex_layout::BufferPart::Whole(__buffer) => {
            __wgpu::BufferBinding { buffer: __buffer, offset: 0, size: __vertex_layout::NonZeroU64::new(#size) }
        }
        __vertex_layout::BufferPart::View(__view) => __vertex_layout::Clone::clone(__view),
    })
}
