//! The user's struct, as the later stages need it.

use proc_macro2::{Ident, Span, TokenStream};
use quote::{format_ident, quote};
use syn::ext::IdentExt;
use syn::spanned::Spanned;
use syn::{Data, DeriveInput, Index, Member, Visibility};

use crate::adapter::gpu_type;
use crate::errors::Errors;
use crate::generics;
use crate::options::{self, FieldOptions, StructOptions};
use crate::repr::Repr;

#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Derive {
    VertexObject,
    BufferObject,
}

pub(crate) struct Object<'a> {
    pub(crate) input: &'a DeriveInput,
    pub(crate) derive: Derive,
    pub(crate) options: StructOptions,
    pub(crate) repr: Repr,
    /// Empty for an enum or a union.
    pub(crate) fields: Vec<ObjectField<'a>>,
    /// The layout depends on a type or const parameter.
    pub(crate) has_generic_layout: bool,
    /// The path to the runtime crate's hidden module. Code that quotes it often calls it `p`.
    pub(crate) private: TokenStream,
}

pub(crate) struct ObjectField<'a> {
    pub(crate) member: Member,
    /// The index among all of the struct's fields.
    pub(crate) position: usize,
    /// The name without any `r#`, or the index.
    pub(crate) name: String,
    /// The name, or in a tuple struct the type.
    pub(crate) span: Span,
    pub(crate) vis: &'a Visibility,
    pub(crate) ty: TokenStream,
    /// The type that the runtime crate sees: `ty`, inside its adapter if it has one.
    pub(crate) gpu_ty: TokenStream,
    pub(crate) role: Role,
    pub(crate) options: FieldOptions,
    is_marker: bool,
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Role {
    /// The runtime crate decides what it is.
    Data,
    Skipped,
    /// `PhantomData` of a generic parameter.
    Marker,
}

impl<'a> Object<'a> {
    pub(crate) fn read(input: &'a DeriveInput, derive: Derive, errors: &mut Errors) -> Self {
        let options = StructOptions::read(&input.attrs, errors);
        let private = options::private_module(options.krate.as_ref());
        let fields: Vec<_> = match &input.data {
            Data::Struct(data) => data
                .fields
                .iter()
                .enumerate()
                .map(|(position, field)| {
                    ObjectField::read(field, position, input, &private, errors)
                })
                .collect(),
            Data::Enum(_) | Data::Union(_) => Vec::new(),
        };
        let has_generic_layout = has_generic_layout(input, &options, &fields);
        Self {
            input,
            derive,
            options,
            repr: Repr::read(input),
            fields,
            has_generic_layout,
            private,
        }
    }

    pub(crate) fn name(&self) -> String {
        self.input.ident.unraw().to_string()
    }

    /// The struct with its own parameters as arguments.
    pub(crate) fn ty(&self) -> TokenStream {
        let name = &self.input.ident;
        let (_, arguments, _) = self.input.generics.split_for_impl();
        quote!(#name #arguments)
    }

    pub(crate) fn twin_name(&self) -> Ident {
        match &self.options.padded {
            Some(given) => generated(&given.value.unraw().to_string(), given.value.span()),
            None => format_ident!("{}Padded", self.name(), span = at(self.input.ident.span())),
        }
    }

    pub(crate) fn with_role(&self, role: Role) -> impl Iterator<Item = &ObjectField<'a>> {
        self.fields.iter().filter(move |field| field.role == role)
    }

    /// The listed fields that are not padding.
    pub(crate) fn values(&self) -> impl Iterator<Item = (Index, &ObjectField<'a>)> {
        self.listed_fields()
            .filter(|(_, field)| field.options.padding.is_none())
    }

    /// The fields that the runtime crate lays out, each with its index in that list.
    pub(crate) fn listed_fields(&self) -> impl Iterator<Item = (Index, &ObjectField<'a>)> {
        self.with_role(Role::Data)
            .enumerate()
            .map(|(index, field)| (index.into(), field))
    }
}

impl<'a> ObjectField<'a> {
    fn read(
        field: &'a syn::Field,
        position: usize,
        input: &DeriveInput,
        private: &TokenStream,
        errors: &mut Errors,
    ) -> Self {
        let options = FieldOptions::read(&field.attrs, errors);
        let ty = generics::without_self(&field.ty, input);
        let is_marker = generics::looks_like_marker(&field.ty);
        let role = if options.skip.is_some() {
            Role::Skipped
        } else if is_marker
            && generics::names_parameter(&ty, &input.generics)
            && options.placing().next().is_none()
        {
            Role::Marker
        } else {
            Role::Data
        };
        let member = match &field.ident {
            Some(ident) => Member::Named(ident.clone()),
            None => Member::Unnamed(Index {
                index: position as u32,
                span: field.ty.span(),
            }),
        };
        let (name, span) = match &member {
            Member::Named(ident) => (ident.unraw().to_string(), ident.span()),
            Member::Unnamed(index) => (index.index.to_string(), field.ty.span()),
        };
        let gpu_ty = gpu_type(&ty, &options, input, private);
        Self {
            member,
            position,
            name,
            span,
            vis: &field.vis,
            ty,
            gpu_ty,
            role,
            options,
            is_marker,
        }
    }

    /// Whether it may have bytes in the CPU's memory.
    pub(crate) fn takes_room(&self) -> bool {
        self.role == Role::Data || !self.is_marker
    }
}

/// Whether a type or const parameter appears in a field's type or in an option that places it.
fn has_generic_layout(
    input: &DeriveInput,
    options: &StructOptions,
    fields: &[ObjectField<'_>],
) -> bool {
    let mut types = Vec::new();
    let mut numbers = vec![&options.align, &options.location];
    for field in fields {
        let is_data = field.role == Role::Data;
        if is_data {
            let options = &field.options;
            numbers.extend([&options.align, &options.size, &options.location]);
        }
        // Under `host` a skipped field moves those after it.
        if is_data || (options.is_host() && field.takes_room()) {
            types.push(field.gpu_ty.clone());
        }
    }
    numbers
        .into_iter()
        .flatten()
        .map(|number| generics::without_self(&number.value, input))
        .chain(types)
        .any(|tokens| generics::names_type_or_const(&tokens, &input.generics))
}

/// A span that errors show at the user's token, while lints know that it is generated code.
pub(crate) fn at(span: Span) -> Span {
    Span::call_site().located_at(span)
}

/// One of the user's names in generated code. It is raw, since that code has this crate's edition
/// and so may have more keywords.
pub(crate) fn generated(name: &str, span: Span) -> Ident {
    Ident::new_raw(name, at(span))
}
