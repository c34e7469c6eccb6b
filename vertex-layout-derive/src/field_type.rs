//! `#[derive(FieldType)]`, for fieldless enums and newtypes.

use proc_macro2::TokenStream;
use quote::{ToTokens, quote};
use syn::{Attribute, Data, DataEnum, DeriveInput, Error, Fields, Variant};

use crate::errors::Errors;
use crate::generics::{for_impl, looks_like_marker, names_parameter, where_clause};
use crate::options::{private_module, read_crate_only};
use crate::repr::Repr;

/// The parts of the impl.
struct FieldTypeImpl {
    repr: TokenStream,
    to_repr: TokenStream,
    from_repr: TokenStream,
    /// A constructor of `SameBytes`.
    same_bytes: Option<TokenStream>,
    bound: Option<TokenStream>,
}

pub(crate) fn derive(input: &DeriveInput) -> TokenStream {
    let mut errors = Errors::default();
    let krate = read_crate_only(&input.attrs, &mut errors);
    let p = &private_module(krate.as_ref());
    reject_inner_options(input, &mut errors);
    let parts = match &input.data {
        Data::Enum(data) => of_enum(input, data, p),
        Data::Struct(data) => of_newtype(input, &data.fields, p),
        Data::Union(data) => Err(Error::new_spanned(
            data.union_token,
            "a union cannot be a field; write a newtype or an enum",
        )),
    };
    // After a mistake the type is treated as a `u32`, so that its uses add no errors.
    let FieldTypeImpl {
        repr,
        to_repr,
        from_repr,
        same_bytes,
        bound,
    } = parts.unwrap_or_else(|error| {
        errors.push(error);
        FieldTypeImpl {
            repr: quote!(#p::u32),
            to_repr: quote!(0),
            from_repr: quote!(#p::None),
            same_bytes: None,
            bound: None,
        }
    });
    let errors = errors.finish().err().map(Error::into_compile_error);

    let name = &input.ident;
    let params = for_impl(&input.generics);
    let (_, arguments, _) = input.generics.split_for_impl();
    let bounds = where_clause(&input.generics, bound);
    let same_bytes = same_bytes.iter();
    quote! {
        #errors
        #[automatically_derived]
        impl #params #p::FieldType for #name #arguments #bounds {
            type Repr = #repr;

            #[inline]
            fn to_repr(&self) -> <Self as #p::FieldType>::Repr { #to_repr }

            #[inline]
            fn from_repr(__repr: <Self as #p::FieldType>::Repr) -> #p::Option<Self> { #from_repr }

            #(const __SAME_BYTES: #p::SameBytes<Self, <Self as #p::FieldType>::Repr> =
                unsafe { #p::SameBytes::#same_bytes };)*
        }
    }
}

fn reject_inner_options(input: &DeriveInput, errors: &mut Errors) {
    let inner: Vec<&Attribute> = match &input.data {
        Data::Enum(data) => data
            .variants
            .iter()
            .flat_map(|variant| &variant.attrs)
            .collect(),
        Data::Struct(data) => data.fields.iter().flat_map(|field| &field.attrs).collect(),
        Data::Union(_) => Vec::new(),
    };
    for attribute in inner {
        if attribute.path().is_ident("layout") {
            errors.at(
                &attribute.meta,
                "`FieldType` takes no options here; put them on the field that has this type",
            );
        }
    }
}

fn of_enum(input: &DeriveInput, data: &DataEnum, p: &TokenStream) -> syn::Result<FieldTypeImpl> {
    let name = &input.ident;
    let has_data = |variant: &&Variant| !matches!(variant.fields, Fields::Unit);
    if let Some(variant) = data.variants.iter().find(has_data) {
        let message = "an enum is stored as one integer, so its variants cannot hold data; \
         move the data to fields of the struct";
        return Err(Error::new_spanned(&variant.fields, message));
    }
    let variants: Vec<_> = data.variants.iter().map(|variant| &variant.ident).collect();
    let repr = match Repr::read(input) {
        Repr {
            integer: Some(integer),
            ..
        } => quote!(#p::#integer),
        Repr { is_c: true, .. } => {
            quote!(#p::CEnum<{ #p::is_signed(&[#(#name::#variants as #p::i64),*]) }>)
        }
        _ => {
            let message = format!(
                "`{name}` needs an integer of fixed width on the GPU; write `#[repr(u32)]` on it"
            );
            return Err(Error::new_spanned(name, message));
        }
    };
    let integer = quote!(<Self as #p::FieldType>::Repr);
    Ok(FieldTypeImpl {
        to_repr: quote!(match *self { #(Self::#variants => Self::#variants as #integer,)* }),
        from_repr: quote! {
            #(if __repr == Self::#variants as #integer {
                return #p::Some(Self::#variants);
            })*
            #p::None
        },
        // The `match` proves that these are all of the enum's values.
        same_bytes: Some(quote!(of_enum(&[#((Self::#variants, Self::#variants as #integer)),*]))),
        repr,
        bound: None,
    })
}

fn of_newtype(input: &DeriveInput, fields: &Fields, p: &TokenStream) -> syn::Result<FieldTypeImpl> {
    let (markers, data): (Vec<_>, Vec<_>) = fields
        .iter()
        .zip(fields.members())
        .partition(|(field, _)| looks_like_marker(&field.ty));
    let [(field, member)] = &data[..] else {
        let message = "`FieldType` can be derived only for a struct with one field; \
         derive `BufferObject` to nest this one, or implement `FieldType` by hand";
        return Err(Error::new_spanned(&input.ident, message));
    };
    let repr = field.ty.to_token_stream();
    // A field of a `repr(packed)` struct has to be copied before it is borrowed.
    let value = if Repr::read(input).packed.is_some() {
        quote!(&{ self.#member })
    } else {
        quote!(&self.#member)
    };
    let markers = markers.iter().map(|(_, member)| member);
    Ok(FieldTypeImpl {
        to_repr: quote!(<#repr as #p::Clone>::clone(#value)),
        from_repr: quote!(#p::Some(Self { #member: __repr, #(#markers: #p::PhantomData,)* })),
        // The struct expression proves that every other field is a `PhantomData`.
        same_bytes: Some(quote!(of_newtype(|__value| &raw mut __value.#member))),
        bound: names_parameter(&repr, &input.generics)
            .then(|| quote!(#repr: #p::GpuData + #p::Clone)),
        repr,
    })
}
