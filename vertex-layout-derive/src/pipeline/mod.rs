//! The derives `BindGroup` and `VertexBuffers`, which say how data reaches a shader.
//!
//! They emit inherent items that name the user's own wgpu, so they serve any release. Whatever
//! needs to read a shader is in `shader`. This module has the rest: the struct's model, all of an
//! unchecked `VertexBuffers`, and the signatures of a `BindGroup`.

pub(crate) mod bind_group;
pub(crate) mod vertex_buffers;

use proc_macro2::{Ident, Span, TokenStream};
use quote::{ToTokens, quote, quote_spanned};
use syn::ext::IdentExt;
use syn::spanned::Spanned;
use syn::{Attribute, Data, DeriveInput, Error, GenericParam, Member};

use crate::errors::Errors;
use crate::generics::{for_impl, without_lifetimes, without_self};
use crate::model::at;
use crate::options::{PipelineOptions, ResourceOptions, private_module};

#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum PipelineDerive {
    BindGroup,
    VertexBuffers,
}

/// A struct of wgpu's resources.
pub(crate) struct ResourceStruct<'a> {
    pub(crate) input: &'a DeriveInput,
    options: PipelineOptions,
    pub(crate) fields: Vec<ResourceField>,
    /// Its `#[wgsl]` attributes.
    pub(crate) shaders: Vec<&'a Attribute>,
}

pub(crate) struct ResourceField {
    pub(crate) member: Member,
    /// The user's token for errors about the field.
    pub(crate) span: Span,
    /// Its type as a free constant can name it.
    static_type: TokenStream,
    pub(crate) options: ResourceOptions,
}

pub(crate) fn derive(input: &DeriveInput, derive: PipelineDerive) -> TokenStream {
    let mut errors = Errors::default();
    let model = ResourceStruct::read(input, derive, &mut errors);
    let expand = match derive {
        PipelineDerive::BindGroup => bind_group::expand,
        PipelineDerive::VertexBuffers => vertex_buffers::expand,
    };
    let items = errors.finish().and_then(|()| expand(&model));
    // After a mistake the struct gets placeholders, so that its uses add no errors.
    let items = items.unwrap_or_else(|errors| {
        let errors = errors.into_compile_error();
        let placeholders = match derive {
            PipelineDerive::BindGroup => bind_group::placeholders(&model),
            PipelineDerive::VertexBuffers => vertex_buffers::placeholders(&model),
        };
        quote!(#errors #placeholders)
    });
    model.scoped(&items)
}

impl<'a> ResourceStruct<'a> {
    fn read(input: &'a DeriveInput, derive: PipelineDerive, errors: &mut Errors) -> Self {
        let mut model = Self {
            input,
            options: PipelineOptions::read(&input.attrs, derive, errors),
            fields: Vec::new(),
            shaders: input.attrs.iter().filter(|each| is_wgsl(each)).collect(),
        };
        let is_lifetime = |param: &&GenericParam| matches!(param, GenericParam::Lifetime(_));
        if let Some(param) = input
            .generics
            .params
            .iter()
            .find(|param| !is_lifetime(param))
        {
            let text = "the layout is fixed at compile time, so the struct can have only lifetime \
                        parameters; write the concrete type";
            errors.at(param, text);
        }
        let Data::Struct(data) = &input.data else {
            errors.at(
                &input.ident,
                "this must be a struct, with a field for each resource",
            );
            return model;
        };
        if data.fields.is_empty() {
            errors.at(
                &input.ident,
                "the struct has no fields; add one for each resource",
            );
        }
        for (field, member) in data.fields.iter().zip(data.fields.members()) {
            if let Some(attribute) = field.attrs.iter().find(|each| is_wgsl(each)) {
                errors.at(
                    attribute.path(),
                    "`wgsl` does not belong here; move it to the struct",
                );
            }
            let mut options = ResourceOptions::read(&field.attrs, derive, errors);
            if let Some(holds) = &mut options.holds {
                holds.value = model.for_a_constant(&holds.value);
            }
            model.fields.push(ResourceField {
                member,
                span: field
                    .ident
                    .as_ref()
                    .map_or_else(|| field.ty.span(), Ident::span),
                static_type: model.for_a_constant(&field.ty),
                options,
            });
        }
        model
    }

    fn for_a_constant(&self, ty: impl ToTokens) -> TokenStream {
        without_lifetimes(without_self(ty, self.input), &self.input.generics)
    }

    pub(crate) fn name(&self) -> String {
        self.input.ident.unraw().to_string()
    }

    /// `impl Name { items }`, or the impl of a trait.
    pub(crate) fn implement(
        &self,
        of_trait: Option<TokenStream>,
        items: &TokenStream,
    ) -> TokenStream {
        let name = &self.input.ident;
        let params = for_impl(&self.input.generics);
        let (_, arguments, bounds) = self.input.generics.split_for_impl();
        let of_trait = of_trait.into_iter();
        quote!(impl #params #(#of_trait for)* #name #arguments #bounds { #items })
    }

    /// Counts as a use of `method`, which reads every field. A program that needs only the layout
    /// would otherwise be warned that the fields are never read.
    pub(crate) fn use_of(&self, method: &TokenStream) -> TokenStream {
        let generics = &self.input.generics;
        // Other parameters are already an error, and rustc could not infer them here.
        if generics.lifetimes().count() < generics.params.len() {
            return TokenStream::new();
        }
        let name = &self.input.ident;
        quote!(const _: () = { _ = #name::#method; };)
    }

    /// The method `check`, which exists only with the feature `shader-check`.
    pub(crate) fn check_method(&self, body: &TokenStream) -> TokenStream {
        let method = self.implement(
            None,
            &quote! {
                /// Checks that a reloaded shader still fits the layout that was compiled.
                ///
                /// # Errors
                ///
                /// Returns the first mismatch.
                pub fn check(
                    shader: &__vertex_layout::Shader,
                ) -> __vertex_layout::Result<(), __vertex_layout::CheckError> {
                    #body
                }
            },
        );
        quote!(__vertex_layout::if_shader_check! { #method })
    }

    /// Puts `items` in a scope in which `__vertex_layout` is the runtime crate's hidden module, and
    /// `__wgpu` is the user's wgpu.
    fn scoped(&self, items: &TokenStream) -> TokenStream {
        let private = private_module(self.options.krate.as_ref());
        let wgpu = match &self.options.wgpu {
            Some(given) => given.value.to_token_stream(),
            None => quote!(wgpu),
        };
        quote! {
            const _: () = {
                use #private as __vertex_layout;
                use #private::UnknownField as _;
                use #wgpu as __wgpu;
                #items
            };
        }
    }

    /// The error for a `#[wgsl]` without the feature that reads shaders.
    #[cfg(not(feature = "shader-macros"))]
    fn needs_the_feature(&self) -> Error {
        let text = "reading a shader needs vertex-layout's feature `shader-macros`; add it in \
                    `Cargo.toml`";
        Error::new_spanned(self.shaders[0].path(), text)
    }

    fn error(&self, text: &str) -> Error {
        Error::new(self.input.ident.span(), text)
    }
}

fn is_wgsl(attribute: &Attribute) -> bool {
    attribute.path().is_ident("wgsl")
}

impl ResourceField {
    /// A tuple struct's field has none.
    pub(crate) fn name(&self) -> Option<String> {
        match &self.member {
            Member::Named(name) => Some(name.unraw().to_string()),
            Member::Unnamed(_) => None,
        }
    }

    /// `&self.field`, at the user's token.
    pub(crate) fn value(&self) -> TokenStream {
        let member = &self.member;
        quote_spanned!(at(self.span)=> &self.#member)
    }

    /// One of the constants of `FieldProbe`, for this field's type.
    pub(crate) fn probe(&self, constant: &str) -> TokenStream {
        let ty = &self.static_type;
        let constant = Ident::new(constant, Span::call_site());
        quote!(__vertex_layout::FieldProbe::<#ty, __wgpu::Buffer>::#constant)
    }

    /// The layout of a buffer's contents, as an `Option`. `function` gives it for the type in
    /// `holds`, and `constant` of `FieldProbe` for a typed buffer.
    pub(crate) fn contents(&self, function: &str, constant: &str) -> TokenStream {
        let Some(holds) = &self.options.holds else {
            return self.probe(constant);
        };
        let ty = &holds.value;
        let function = Ident::new(function, Span::call_site());
        quote!(__vertex_layout::Some(__vertex_layout::#function::<#ty>()))
    }
}
