//! Reads a SPIR-V file at compile time, and writes the same constant data as for WGSL.

use proc_macro2::{Span, TokenStream};
use quote::quote;
use syn::Error;
use vertex_layout_shader::{Cause, LARGEST_SPIRV, check_spirv_size};

use super::arguments::{Arguments, Wanted};
use super::cache;
use super::data::Writer;
use super::file::File;

pub(crate) fn expand(input: TokenStream) -> syn::Result<TokenStream> {
    let Arguments {
        krate,
        wanted,
        files,
        is_list,
        name,
        defs,
        variables,
    } = syn::parse2(input)?;
    let ([path], false, None) = (&files[..], is_list, defs) else {
        let text = "a SPIR-V module is one compiled file, so give one path and no `defs`";
        return Err(Error::new(Span::call_site(), text));
    };
    let file = File::read_bytes(&path.value, LARGEST_SPIRV, check_spirv_size)
        .map_err(|(_, text)| Error::new(path.span, format!("{}: {text}", path.value)))?;

    let writer = Writer {
        private: quote!(#krate::__private),
    };
    let data = cache::spirv(&file).and_then(|source| match wanted {
        Wanted::Inputs => {
            source.read_inputs(&name.value, |inputs| writer.inputs(source.file(), inputs))
        }
        Wanted::Binding => source.read_binding(&name.value, |block| writer.block(block)),
        _ => source.read_struct(&name.value, |block| writer.block(block)),
    });
    let data = data.map_err(|failure| {
        Error::new(
            if failure.cause == Cause::NotFound {
                name.span
            } else {
                path.span
            },
            failure,
        )
    })?;

    // Naming the file and each variable to rustc makes cargo compile again when one changes.
    let (p, path) = (&writer.private, &file.path);
    Ok(quote!({
        let _ = #p::include_bytes!(#path);
        #(let _ = #variables;)*
        #data
    }))
}
