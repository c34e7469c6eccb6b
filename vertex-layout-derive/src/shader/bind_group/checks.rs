//! The checks of a bind group that need Rust's types, and so run in the runtime crate.

use proc_macro2::{Ident, TokenStream};
use quote::{format_ident, quote, quote_spanned};

use super::entries;
use super::group::{GroupBinding, GroupLayout};
use super::shaders::GroupShader;
use crate::model::at;
use crate::pipeline::ResourceStruct;

/// The name of the constant that holds the layout of a buffer's contents.
fn contents_name(binding: &GroupBinding<'_>) -> Ident {
    format_ident!("__CONTENTS_{}", binding.index)
}

fn contents(binding: &GroupBinding<'_>) -> TokenStream {
    let name = contents_name(binding);
    let probed = match binding.resource.count {
        Some(_) => "ELEMENT_CONTENTS",
        None => "CONTENTS",
    };
    let value = binding.field.contents("block_info", probed);
    quote!(const #name: __vertex_layout::Option<&__vertex_layout::StructInfo> = #value;)
}

pub(super) fn at_compile_time(layout: &GroupLayout<'_>, shaders: &[GroupShader]) -> TokenStream {
    let buffers = layout
        .bindings
        .iter()
        .filter(|each| each.resource.kind.is_buffer());
    let contents = buffers.map(contents);
    let shader_items = shaders.iter().map(|shader| &shader.items);
    let buffer_checks = shaders.iter().map(|shader| check_buffers(layout, shader));
    let array_checks = layout.bindings.iter().filter_map(check_array);
    let format_checks = layout.bindings.iter().filter_map(entries::reject_stand_ins);
    quote! {
        #(#contents)*
        #(#shader_items)*
        // One constant stops at its first error, so a wrong field is reported once for all shaders.
        const _: () = {
            #(#buffer_checks)*
            #(#array_checks)*
            #(#format_checks)*
        };
    }
}

/// Compares each buffer that one shader declares with its field.
fn check_buffers(layout: &GroupLayout<'_>, shader: &GroupShader) -> TokenStream {
    let options = &shader.attribute.options_name;
    let mut blocks = Vec::new();
    let mut pairs = Vec::new();
    let mut assertions = Vec::new();
    for binding in &layout.bindings {
        let declaration = shader.declarations[binding.index].as_ref();
        let Some(block) = declaration.and_then(|each| each.block.as_ref()) else {
            continue;
        };
        let name = format_ident!("__block_{}", binding.index);
        let contents = contents_name(binding);
        blocks.push(quote!(let #name = &#block;));
        pairs.push(quote!((#name, #contents)));
        assertions.push(quote_spanned! {at(binding.field.span)=>
            __vertex_layout::assert_buffer(#name, #contents, #options);
        });
    }
    let has_options = shader.attribute.options.has_lists();
    let check_options = has_options.then(|| {
        quote_spanned!(shader.attribute.code_span()=> __vertex_layout::assert_group_options([#(#pairs),*], #options);)
    });
    quote!(#(#blocks)* #check_options #(#assertions)*)
}

fn check_array(binding: &GroupBinding<'_>) -> Option<TokenStream> {
    let declared = binding.resource.count?;
    let name = &binding.variable.name;
    let field_len = binding.field.probe("ARRAY_LEN");
    Some(
        quote_spanned!(at(binding.field.span)=> __vertex_layout::assert_binding_count(#name, #declared, #field_len);),
    )
}

/// The body of the method `check`.
pub(super) fn at_run_time(
    model: &ResourceStruct<'_>,
    layout: &GroupLayout<'_>,
    shaders: &[GroupShader],
) -> TokenStream {
    let name = model.name();
    let fields = layout.bindings.iter().map(compiled_field);
    let listed = shaders.iter().map(|shader| &shader.listed);
    quote! {
        let __compiled = __vertex_layout::CompiledGroup {
            name: #name,
            group: Self::GROUP,
            fields: &[#(#fields),*],
            is_visible: |__index, __stage| match __wgpu::ShaderStages::from_name(__stage) {
                __vertex_layout::Some(__stage) => Self::ENTRIES[__index].visibility.contains(__stage),
                __vertex_layout::None => false,
            },
        };
        __vertex_layout::check_bind_group(shader, &[#(#listed),*], &__compiled)
    }
}

fn compiled_field(binding: &GroupBinding<'_>) -> TokenStream {
    let name = binding.field.name();
    let number = binding.variable.binding;
    let kind = binding.resource.describe();
    let count = entries::count(binding);
    let min_size = binding.resource.min_size;
    let contents = if binding.resource.kind.is_buffer() {
        let name = contents_name(binding);
        quote!(#name)
    } else {
        quote!(__vertex_layout::None)
    };
    quote!(__vertex_layout::CompiledField {
        name: #name,
        binding: #number,
        kind: #kind,
        count: #count,
        min_size: #min_size,
        contents: #contents,
    })
}
