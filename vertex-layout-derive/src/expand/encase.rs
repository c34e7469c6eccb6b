//! The comparison with encase's layout, for a struct that also implements encase's `ShaderType`.

use proc_macro2::{Literal, Span, TokenStream};
use quote::{ToTokens, quote, quote_spanned};
use syn::punctuated::Punctuated;
use syn::{Attribute, Data, Expr, LitInt, MetaList, Token};

use super::warning::warn;
use super::{scoped, short_path};
use crate::generics::{names_type_or_const, without_lifetimes, without_self};
use crate::model::{Object, ObjectField, at};
use crate::options::Given;

const IS_COMPARED: bool = cfg!(any(feature = "encase-012", feature = "encase-013"));

/// A `size(N)` or an `align(N)` in encase's `#[shader(...)]`.
struct EncaseAttribute {
    value: usize,
    span: Span,
}

/// A field, and encase's attributes on it.
struct AnnotatedField<'a> {
    field: &'a ObjectField<'a>,
    size: Option<EncaseAttribute>,
    align: Option<EncaseAttribute>,
}

/// The comparison for the concrete type `ty`. It belongs inside `scoped`.
pub(super) fn for_instance(object: &Object<'_>, ty: &TokenStream) -> Option<TokenStream> {
    // `for_parameters` compares every instance of a generic struct.
    if object.has_generic_layout || !IS_COMPARED {
        return None;
    }
    let p = short_path();
    let statements = compare(object, ty, &quote!(<#ty as #p::BufferObject>::INFO));
    Some(quote!(const _: () = { #statements };))
}

/// The statements that compare an instance of a generic struct, whose layout is `info`, when that
/// layout is computed.
pub(super) fn for_parameters(object: &Object<'_>, info: &TokenStream) -> Option<TokenStream> {
    IS_COMPARED.then(|| compare(object, &quote!(Self), info))
}

fn compare(object: &Object<'_>, ty: &TokenStream, info: &TokenStream) -> TokenStream {
    let p = short_path();
    let fields = annotated_fields(object).into_iter().map(|annotated| {
        let name = &annotated.field.name;
        let mut ty = annotated.field.ty.clone();
        if !object.has_generic_layout {
            ty = without_lifetimes(ty, &object.input.generics);
        }
        let layout = layout_of(&ty);
        let size = optional_value(annotated.size);
        let align = optional_value(annotated.align);
        quote!(#p::EncaseField { name: #name, ty: #layout, size: #size, align: #align })
    });
    let theirs = layout_of(ty);
    let checks = object.fields.iter().enumerate().map(|(index, field)| {
        let mut index = Literal::usize_unsuffixed(index);
        index.set_span(at(field.span));
        quote_spanned!(at(field.span)=> __both.check_field(#index);)
    });
    let check_size = quote_spanned!(at(object.input.ident.span())=> __both.check_size(););
    quote! {
        use #p::NoShaderType as _;
        let __both = #p::EncaseComparison {
            ours: #info,
            theirs: #theirs,
            fields: &[#(#fields),*],
        };
        #(#checks)*
        #check_size
    }
}

/// encase's layout of `ty`, as an `Option`. The trait `NoShaderType` must be in scope.
fn layout_of(ty: &TokenStream) -> TokenStream {
    let p = short_path();
    let probe = quote!(#p::EncaseProbe::<#ty>);
    quote!(#p::either_layout(#probe::ENCASE_012, #probe::ENCASE_013))
}

fn optional_value(attribute: Option<EncaseAttribute>) -> TokenStream {
    let p = short_path();
    match attribute {
        Some(EncaseAttribute { value, .. }) => quote!(#p::Some(#value)),
        None => quote!(#p::None),
    }
}

/// A warning for each of encase's attributes that our options do not repeat, unless the layouts are
/// compared.
pub(super) fn attribute_warnings(object: &Object<'_>) -> Option<TokenStream> {
    let mut warnings = TokenStream::new();
    for AnnotatedField { field, size, align } in annotated_fields(object) {
        warnings.extend(attribute_warning(object, size, &field.options.size));
        warnings.extend(attribute_warning(object, align, &field.options.align));
    }
    (!warnings.is_empty()).then(|| scoped(object, &warnings))
}

fn attribute_warning(
    object: &Object<'_>,
    attribute: Option<EncaseAttribute>,
    option: &Option<Given<Expr>>,
) -> Option<TokenStream> {
    let p = short_path();
    let generics = &object.input.generics;
    let EncaseAttribute { value, span } = attribute?;
    let mut condition = is_not_compared(object);
    if let Some(option) = option {
        let ours = without_self(&option.value, object.input);
        if names_type_or_const(&ours, generics) {
            return None;
        }
        let ours = without_lifetimes(ours, generics);
        condition = quote!(#p::differs_from_attribute(#ours, #value) && #condition);
    }
    Some(warn("encase_attribute", span, &condition))
}

/// A constant expression. A feature may be on while this struct uses another release of encase, but
/// only a concrete type can be asked about that.
fn is_not_compared(object: &Object<'_>) -> TokenStream {
    let p = short_path();
    let generics = &object.input.generics;
    if names_type_or_const(&object.ty(), generics) {
        let is_compared = IS_COMPARED && object.has_generic_layout;
        return (!is_compared).into_token_stream();
    }
    let layout = layout_of(&without_lifetimes(object.ty(), generics));
    quote!({ use #p::NoShaderType as _; #layout.is_none() })
}

fn annotated_fields<'a>(object: &'a Object<'_>) -> Vec<AnnotatedField<'a>> {
    let Data::Struct(data) = &object.input.data else {
        return Vec::new();
    };
    let pairs = object.fields.iter().zip(&data.fields);
    pairs
        .map(|(field, declared)| AnnotatedField {
            field,
            size: find_attribute(&declared.attrs, "size"),
            align: find_attribute(&declared.attrs, "align"),
        })
        .collect()
}

/// The `N` of `#[shader(name(N))]`. Anything malformed is ignored, because encase reports it.
fn find_attribute(attributes: &[Attribute], name: &str) -> Option<EncaseAttribute> {
    let entry = attributes
        .iter()
        .filter(|attribute| attribute.path().is_ident("shader"))
        .flat_map(|list| list.parse_args_with(Punctuated::<MetaList, Token![,]>::parse_terminated))
        .flatten()
        .find(|entry| entry.path.is_ident(name))?;
    let number: LitInt = entry.parse_args().ok()?;
    Some(EncaseAttribute {
        value: number.base10_parse().ok()?,
        span: number.span(),
    })
}
