//! The comparison with encase's layout, for a struct that also implements encase's `ShaderType`.

use proc_macro2::{Literal, Span, TokenStream};
use quote::{ToTokens, quote, quote_spanned};
use syn::punctuated::Punctuated;
use syn::{Data, LitInt, MetaList, Token};

use super::warning::warn;
use super::{scoped, short_path};
use crate::generics::{names_type_or_const, without_lifetimes, without_self};
use crate::model::{Object, ObjectField, at};

const IS_COMPARED: bool = cfg!(feature = "encase-012");

/// A `size(N)` or an `align(N)` in encase's `#[shader(...)]`.
struct EncaseAttribute {
    value: usize,
    span: Span,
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
    let fields = with_attributes(object).map(|(ObjectField { name, ty, .. }, attributes)| {
        let ty = if object.has_generic_layout { ty.clone() } else { without_lifetimes(ty, &object.input.generics) };
        let [size, align] =
            attributes.map(|given| given.map_or(quote!(#p::None), |EncaseAttribute { value, .. }| quote!(#p::Some(#value))));
        quote!(#p::EncaseField { name: #name, ty: #p::EncaseProbe::<#ty>::ENCASE_LAYOUT, size: #size, align: #align })
    });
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
            theirs: #p::EncaseProbe::<#ty>::ENCASE_LAYOUT,
            fields: &[#(#fields),*],
        };
        #(#checks)*
        #check_size
    }
}

/// A warning for each of encase's attributes that our options do not repeat, unless the layouts are
/// compared.
pub(super) fn attribute_warnings(object: &Object<'_>) -> Option<TokenStream> {
    let (p, input) = (short_path(), object.input);
    // The feature may be on while this struct uses another release of encase. Only a concrete type
    // can be asked.
    let is_not_compared = if names_type_or_const(&object.ty(), &input.generics) {
        (!(IS_COMPARED && object.has_generic_layout)).into_token_stream()
    } else {
        let ty = without_lifetimes(object.ty(), &input.generics);
        quote!({ use #p::NoShaderType as _; #p::EncaseProbe::<#ty>::ENCASE_LAYOUT.is_none() })
    };
    let pairs = with_attributes(object).flat_map(|(field, attributes)| {
        attributes
            .into_iter()
            .zip([&field.options.size, &field.options.align])
    });
    let warnings = pairs.filter_map(|(attribute, option)| {
        let EncaseAttribute { value, span } = attribute?;
        let condition = match option
            .as_ref()
            .map(|option| without_self(&option.value, input))
        {
            None => is_not_compared.clone(),
            Some(option) if names_type_or_const(&option, &input.generics) => return None,
            Some(option) => {
                let option = without_lifetimes(option, &input.generics);
                quote!(#p::differs_from_attribute(#option, #value) && #is_not_compared)
            }
        };
        Some(warn("encase_attribute", span, &condition))
    });
    let warnings: TokenStream = warnings.collect();
    (!warnings.is_empty()).then(|| scoped(object, &warnings))
}

/// Each field with its `size` and its `align`. Anything malformed is ignored, because encase
/// reports it.
fn with_attributes<'a>(
    object: &'a Object<'_>,
) -> impl Iterator<Item = (&'a ObjectField<'a>, [Option<EncaseAttribute>; 2])> {
    let declared = if let Data::Struct(data) = &object.input.data {
        Some(&data.fields)
    } else {
        None
    };
    object
        .fields
        .iter()
        .zip(declared.into_iter().flatten())
        .map(|(field, declared)| {
            let lists = declared
                .attrs
                .iter()
                .filter(|attribute| attribute.path().is_ident("shader"));
            let entries: Vec<MetaList> = lists
                .filter_map(|list| {
                    list.parse_args_with(Punctuated::<MetaList, Token![,]>::parse_terminated)
                        .ok()
                })
                .flatten()
                .collect();
            let find = |name| {
                let number: LitInt = entries
                    .iter()
                    .find(|entry| entry.path.is_ident(name))?
                    .parse_args()
                    .ok()?;
                Some(EncaseAttribute {
                    value: number.base10_parse().ok()?,
                    span: number.span(),
                })
            };
            (field, ["size", "align"].map(find))
        })
}
