//! The attribute `#[wgsl(shader, entry points..., options...)]` of the two derives.

use proc_macro2::{Ident, Span, TokenStream};
use quote::{format_ident, quote};
use syn::parse::ParseStream;
use syn::{Attribute, Error, Meta, Token};
use vertex_layout_shader::Failure;

use super::arguments::{CheckOptions, ShaderPaths};
use super::data::DataWriter;
use super::load::{LoadedShader, warning};
use super::strings::StringArgument;
use crate::errors::Errors;
use crate::model::at;
use crate::pipeline::ResourceStruct;

/// The runtime crate's hidden module, in the scope of a derive's output.
pub(super) fn private() -> TokenStream {
    quote!(__vertex_layout)
}

pub(super) struct WgslAttribute {
    shader: ShaderPaths,
    pub(super) entry_points: Vec<StringArgument>,
    pub(super) options: CheckOptions,
    /// The name of the constant that holds the options.
    pub(super) options_name: Ident,
    /// The user's token for errors about the shader as a whole.
    pub(super) span: Span,
}

impl WgslAttribute {
    /// Parses each attribute of the struct. `allowed` holds the names of the options.
    pub(super) fn read_all(model: &ResourceStruct<'_>, allowed: &[&str]) -> syn::Result<Vec<Self>> {
        let indexed = model.shaders.iter().enumerate();
        Errors::collect(indexed.map(|(index, each)| Self::read(each, index, allowed)))
    }

    fn read(attribute: &Attribute, index: usize, allowed: &[&str]) -> syn::Result<Self> {
        if !matches!(&attribute.meta, Meta::List(list) if !list.tokens.is_empty()) {
            let text = "name the shader in parentheses, as in `#[wgsl(\"src/mesh.wgsl\")]`";
            return Err(Error::new_spanned(&attribute.meta, text));
        }
        attribute.parse_args_with(|input: ParseStream<'_>| {
            let span = input.span();
            let shader = input.parse()?;
            let mut entry_points = Vec::new();
            while is_before_a_string(input) {
                input.parse::<Token![,]>()?;
                entry_points.push(input.parse()?);
            }
            let mut options = CheckOptions::parse(input, allowed)?;
            options.make_names_exact();
            Ok(Self {
                shader,
                entry_points,
                options,
                options_name: format_ident!("__OPTIONS_{index}"),
                span,
            })
        })
    }

    pub(super) fn load(&self) -> syn::Result<LoadedShader<'_>> {
        LoadedShader::wgsl(&self.shader, self.options.defs.as_deref(), self.span)
    }

    pub(super) fn entry_point_names(&self) -> Vec<&str> {
        self.entry_points
            .iter()
            .map(|name| name.value.as_str())
            .collect()
    }

    /// Defines the constant of the options, tells cargo about the files, and gives the warnings.
    pub(super) fn items(
        &self,
        shader: &LoadedShader<'_>,
        mut warnings: Vec<Failure>,
    ) -> TokenStream {
        let p = private();
        let name = &self.options_name;
        let options = self.options.exceptions(&p);
        let dependencies = shader.dependencies(&p);
        let env_calls = self.entry_points.iter().flat_map(|name| &name.env_calls);
        warnings.sort_by_cached_key(Failure::to_string);
        warnings.dedup();
        let warnings = warnings.iter().map(|text| warning(text, self.span));
        quote! {
            const #name: &#p::Exceptions<'static> = {
                #dependencies
                #(let _ = #env_calls;)*
                &#options
            };
            #(#warnings)*
        }
    }

    /// The attribute as the runtime crate's `ListedShader`. `declared` holds the shader's entry
    /// points.
    pub(super) fn listed(&self, declared: &[&str], renames: &[(&str, &str)]) -> TokenStream {
        let p = private();
        let files = self.shader.paths.iter().map(|path| &path.value);
        let entry_points = self.entry_point_names();
        let defs = self.options.defs.as_ref().map(|defs| {
            let defs = defs.iter().map(|def| &def.value);
            quote!(&[#(#defs),*])
        });
        let defs = DataWriter { private: &p }.option(defs);
        let renames = renames
            .iter()
            .map(|(variable, field)| quote!((#variable, #field)));
        let options = &self.options_name;
        quote!(#p::ListedShader {
            files: &[#(#files),*],
            entry_points: &[#(#entry_points),*],
            declared_entry_points: &[#(#declared),*],
            defs: #defs,
            renames: &[#(#renames),*],
            exceptions: #options,
        })
    }

    /// The span for generated code whose errors belong to this attribute.
    pub(super) fn code_span(&self) -> Span {
        at(self.span)
    }
}

/// Whether a comma and then an entry point follow, and not an option or the end.
fn is_before_a_string(input: ParseStream<'_>) -> bool {
    let rest = input.fork();
    if rest.parse::<Token![,]>().is_err() || rest.is_empty() {
        return false;
    }
    let is_option =
        rest.parse::<Ident>().is_ok() && !rest.peek(Token![!]) && !rest.peek(Token![::]);
    !is_option
}
