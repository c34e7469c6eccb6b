//! Loads the shader that a macro names, and reports its errors and warnings at the user's tokens.

use std::sync::Arc;

use proc_macro2::{Ident, Span, TokenStream};
use quote::quote;
use syn::Error;
use vertex_layout_shader::{Cause, Failure, ParsedShader, Parts};

use super::arguments::ShaderPaths;
use super::cache;
use super::file::File;
use super::strings::StringArgument;

/// A parsed shader, and the arguments that it came from.
pub(super) struct LoadedShader<'a> {
    pub(super) parsed: ParsedShader,
    paths: &'a [StringArgument],
    defs: Option<&'a [StringArgument]>,
    /// The files of a WGSL shader.
    files: Vec<File>,
    absolute_paths: Vec<String>,
}

impl<'a> LoadedShader<'a> {
    /// An error that is in no one file is placed at `span`.
    pub(super) fn wgsl(
        shader: &'a ShaderPaths,
        defs: Option<&'a [StringArgument]>,
        span: Span,
    ) -> syn::Result<Self> {
        let paths = &shader.paths;
        let files = paths.iter().map(File::read_wgsl);
        let files = files.collect::<syn::Result<Vec<_>>>()?;
        let parsed = if shader.is_list {
            let values = defs.map(values);
            cache::parts(&files, values.as_deref()).map(ParsedShader::Parts)
        } else {
            cache::whole(&files[0])
        };
        Ok(Self {
            parsed: parsed.map_err(|failure| error(failure, paths, span))?,
            paths,
            defs,
            absolute_paths: files.iter().map(|file| file.path.clone()).collect(),
            files,
        })
    }

    pub(super) fn spirv(
        shader: &'a ShaderPaths,
        defs: Option<&'a [StringArgument]>,
    ) -> syn::Result<Self> {
        if shader.is_list {
            let text = "a SPIR-V module is one compiled file, so give one path";
            return Err(Error::new(Span::call_site(), text));
        }
        let path = &shader.paths[0];
        let file = File::read_spirv(path)?;
        let mut parsed = cache::spirv(&file).map_err(|failure| Error::new(path.span, failure))?;
        if let Some(defs) = defs {
            parsed = parsed.with_defs(&values(defs));
        }
        Ok(Self {
            parsed,
            paths: &shader.paths,
            defs,
            files: Vec::new(),
            absolute_paths: vec![file.path],
        })
    }

    /// The shader as a list of parts, even if it is one whole file.
    pub(super) fn parts(&self) -> Result<Arc<Parts>, Failure> {
        match &self.parsed {
            ParsedShader::Parts(parts) => Ok(Arc::clone(parts)),
            _ => cache::parts(&self.files, None),
        }
    }

    /// Places a failure at the path of the file that has it, or at `name` if that was not found.
    pub(super) fn error(&self, failure: Failure, name: Span) -> Error {
        error(failure, self.paths, name)
    }

    /// Statements that name each file and each environment variable to rustc. They make cargo
    /// compile the crate again when one of those changes.
    pub(super) fn dependencies(&self, private: &TokenStream) -> TokenStream {
        let files = &self.absolute_paths;
        let strings = self.paths.iter().chain(self.defs.unwrap_or_default());
        let env_calls = strings.flat_map(|string| &string.env_calls);
        quote! {
            #(let _ = #private::include_bytes!(#files);)*
            #(let _ = #env_calls;)*
        }
    }
}

fn values(strings: &[StringArgument]) -> Vec<&str> {
    strings.iter().map(|string| string.value.as_str()).collect()
}

fn error(failure: Failure, paths: &[StringArgument], name: Span) -> Error {
    let span = match paths.iter().find(|path| path.value == failure.file) {
        Some(path) if failure.cause != Cause::NotFound => path.span,
        _ => name,
    };
    Error::new(span, failure)
}

/// An item that makes rustc print `text` as a warning at `span`.
///
/// On stable Rust, a macro can warn only by using something deprecated. The lint levels keep it a
/// warning in a crate that denies warnings, as for the derives' warnings.
pub(super) fn warning(text: &Failure, span: Span) -> TokenStream {
    let text = text.to_string();
    let name = Ident::new("assumption", span);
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

/// Like [`warning`], but only if the constant expression `condition` is true.
pub(super) fn warning_if(condition: &TokenStream, text: &Failure, span: Span) -> TokenStream {
    let text = text.to_string();
    let name = Ident::new("assumption", span);
    quote! {
        #[allow(forbidden_lint_groups, dead_code)]
        #[warn(warnings, deprecated_in_future)]
        const _: () = {
            struct __Check<const ASSUMES: bool>;
            impl __Check<true> {
                #[deprecated(since = "TBD", note = #text)]
                const fn #name() {}
            }
            impl __Check<false> {
                const fn #name() {}
            }
            __Check::<{ #condition }>::#name()
        };
    }
}
