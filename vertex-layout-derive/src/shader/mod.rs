//! Reads a shader at compile time, and writes what it declares as constant data. The runtime crate
//! compares that with a struct.

mod arguments;
mod cache;
mod data;
mod file;
mod numbers;
pub(crate) mod spirv;

use proc_macro2::{Ident, Span, TokenStream};
use quote::quote;
use syn::Error;
use vertex_layout_shader::{Cause, Failure, ParsedShader, SourceLine};

use arguments::{Arguments, Text, Wanted};
use data::Writer;
use file::File;

pub(crate) fn expand(input: TokenStream) -> syn::Result<TokenStream> {
    let arguments: Arguments = syn::parse2(input)?;
    let Arguments { krate, name, .. } = &arguments;
    let reject = |failure: Failure| {
        let file = arguments
            .files
            .iter()
            .find(|file| file.value == failure.file && failure.cause != Cause::NotFound);
        Error::new(file.unwrap_or(name).span, failure)
    };

    let read = |path: &Text| {
        File::read(&path.value).map_err(|(line, text)| {
            Error::new(
                path.span,
                Failure::new(
                    Cause::Syntax,
                    SourceLine {
                        file: &path.value,
                        line,
                    },
                    text,
                ),
            )
        })
    };
    let files = arguments
        .files
        .iter()
        .map(read)
        .collect::<syn::Result<Vec<_>>>()?;
    let defs = arguments.defs.as_ref().map(|defs| {
        defs.iter()
            .map(|def| def.value.as_str())
            .collect::<Vec<_>>()
    });
    let source = if arguments.is_list {
        cache::parts(&files, defs.as_deref()).map(ParsedShader::Parts)
    } else {
        cache::whole(&files[0])
    };
    let source = source.map_err(reject)?;

    let writer = Writer {
        private: quote!(#krate::__private),
    };
    let data = match arguments.wanted {
        Wanted::Inputs => {
            source.read_inputs(&name.value, |inputs| writer.inputs(source.file(), inputs))
        }
        Wanted::Struct => source.read_struct(&name.value, |block| writer.block(block)),
        Wanted::Binding => source.read_binding(&name.value, |block| writer.block(block)),
        Wanted::BufferBinding => {
            source.read_buffer_binding(&name.value, |block, buffer_binding| {
                let (block, buffer_binding) = (
                    writer.block(block),
                    numbers::buffer_binding(krate, buffer_binding),
                );
                quote!((#block, #buffer_binding))
            })
        }
        // naga drops abstract constants from a module, so even a whole file is asked as a list of
        // one part.
        Wanted::Constant => cache::parts(&files, defs.as_deref().filter(|_| arguments.is_list))
            .and_then(|parts| parts.constant(&name.value))
            .map(|value| numbers::constant(krate, value, name.span)),
        Wanted::WorkgroupSize => source
            .workgroup_size(&name.value)
            .map(|size| quote!([#(#size),*])),
    };
    let data = data.map_err(reject)?;

    let warnings = match &source {
        ParsedShader::Parts(parts) => parts.warnings(
            &name.value,
            matches!(
                arguments.wanted,
                Wanted::BufferBinding | Wanted::WorkgroupSize
            ),
        ),
        _ => Vec::new(),
    };
    let warnings = warnings
        .iter()
        .map(|warning| warn(&warning.to_string(), name.span));

    // Naming each file and each variable to rustc makes cargo compile again when one changes.
    let (p, paths, variables) = (
        &writer.private,
        files.iter().map(|file| &file.path),
        &arguments.variables,
    );
    Ok(quote!({
        #(let _ = #p::include_bytes!(#paths);)*
        #(let _ = #variables;)*
        #(#warnings)*
        #data
    }))
}

/// On stable Rust, a macro can warn only by using something deprecated. The lint levels keep it a
/// warning in a crate that denies warnings, as the derives' warnings do.
fn warn(text: &str, span: Span) -> TokenStream {
    let name = Ident::new("unlisted_module", span);
    quote! {
        #[allow(forbidden_lint_groups)]
        #[warn(warnings, deprecated_in_future)]
        const _: () = {
            #[deprecated(since = "TBD", note = #text)]
            const fn #name() {}
            #name()
        };
    }
}
