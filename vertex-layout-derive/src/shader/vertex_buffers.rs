//! The checks of `#[derive(VertexBuffers)]`.

use proc_macro2::Span;
use quote::{quote, quote_spanned};
use syn::Error;
use vertex_layout_shader::{ParsedShader, Stages};

use super::arguments::VERTEX_OPTIONS;
use super::attribute::{WgslAttribute, private};
use super::data::DataWriter;
use crate::pipeline::ResourceStruct;
use crate::pipeline::vertex_buffers::ShaderItems;

pub(crate) fn vertex_buffers(model: &ResourceStruct<'_>) -> syn::Result<ShaderItems> {
    let mut items = ShaderItems::default();
    let mut assertions = Vec::new();
    for attribute in WgslAttribute::read_all(model, VERTEX_OPTIONS)? {
        let shader = attribute.load()?;
        let all = shader.parsed.entry_points();
        let all = all.map_err(|failure| shader.error(failure, attribute.span))?;
        let vertex_entries = all.iter().filter(|entry| entry.stage == Stages::VERTEX);
        let declared: Vec<_> = vertex_entries.map(|entry| entry.name.as_str()).collect();
        let checked = entry_points(&attribute, &declared)?;
        items.entry_point.get_or_insert_with(|| checked[0].0.into());

        let writer = DataWriter {
            private: &private(),
        };
        let mut inputs = Vec::new();
        let mut warnings = Vec::new();
        for &(name, span) in &checked {
            let read = shader
                .parsed
                .read_inputs(name, |inputs| writer.inputs(inputs));
            inputs.push(read.map_err(|failure| shader.error(failure, span))?);
            if let ParsedShader::Parts(parts) = &shader.parsed {
                warnings.extend(parts.warnings(name, false));
            }
        }

        let file = shader.parsed.file();
        let options = &attribute.options_name;
        let arguments = quote!(#file, &[#(#inputs),*], &__FIELDS, __BUFFERS, #options);
        assertions.push(quote_spanned! {attribute.code_span()=>
            __vertex_layout::assert_vertex_buffers(#arguments);
        });
        items.checks.extend(attribute.items(&shader, warnings));
        items.listed.push(attribute.listed(&declared, &[]));
    }
    // One constant stops at its first error, so a wrong field is reported once for all shaders.
    items
        .checks
        .extend(quote!(const _: () = { #(#assertions)* };));
    Ok(items)
}

/// The entry points to check, each with the user's token for it. There is at least one.
fn entry_points<'a>(
    attribute: &'a WgslAttribute,
    declared: &[&'a str],
) -> syn::Result<Vec<(&'a str, Span)>> {
    if !attribute.entry_points.is_empty() {
        let listed = attribute.entry_points.iter();
        return Ok(listed
            .map(|name| (name.value.as_str(), name.span))
            .collect());
    }
    if declared.is_empty() {
        let text = "the shader has no vertex entry point; name the file that has one";
        return Err(Error::new(attribute.span, text));
    }
    Ok(declared
        .iter()
        .map(|&name| (name, attribute.span))
        .collect())
}
