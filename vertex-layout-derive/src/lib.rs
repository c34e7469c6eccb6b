//! The procedural macros of `vertex-layout`. Depend on that crate, which re-exports them.
//!
//! Tokens become a `model`, pass `validate`, and go to `expand`, or to `fallback` if anything was
//! wrong. No stage knows a type's size: the output asks the runtime crate's `const fn`s.

mod adapter;
mod both;
mod errors;
mod expand;
mod fallback;
mod field_type;
mod generics;
mod model;
mod options;
mod repr;
#[cfg(feature = "shader-check")]
mod shader;
#[cfg(test)]
mod tests;
mod validate;

use proc_macro::TokenStream;
use syn::{DeriveInput, parse_macro_input};

use errors::Errors;
use model::{Derive, Object};

/// Lays a struct out as vertex or instance data, by default under `std140`.
///
/// It gives all that `BufferObject` gives, so derive only one of the two. It adds `LAYOUT`, the
/// `wgpu::VertexBufferLayout`, and these options:
///
/// | On | `#[layout(...)]` | Meaning |
/// |---|---|---|
/// | struct | `instance` | step per instance |
/// | struct | `location = N` | the first location |
/// | struct | `max_attributes = N` | raise the limit of 16 locations |
/// | field | `location = N` | this location; later fields continue after it |
#[proc_macro_derive(VertexObject, attributes(layout))]
pub fn derive_vertex_object(input: TokenStream) -> TokenStream {
    derive_once(input, Derive::VertexObject)
}

/// Lays a struct out as uniform or storage data, by default under `wgsl`.
///
/// For a struct `Name` it gives the padded twin `NamePadded`, and `SIZE`, `ALIGN`, `FIELDS`,
/// `INFO`, `to_padded` and `from_padded`.
///
/// | On | `#[layout(...)]` | Meaning |
/// |---|---|---|
/// | struct | `std140`, `std430`, `wgsl`, `metal`, `packed`, `scalar`, `host` | the rule |
/// | struct | `uniform` | must be valid as a WGSL uniform |
/// | struct | `portable` | refuse what one of wgpu's back ends would misread or reject |
/// | struct | `copied` | this `Pod` struct is uploaded with `to_bytes`, so do not warn |
/// | struct | `align = N` | raise the alignment, and so round the size |
/// | struct | `padded = Name` | the twin's name |
/// | struct | `padded_for(Name<A>, ...)` | the instances of a generic struct that get a twin |
/// | struct | `crate = path` | where `vertex_layout` is |
/// | field | `format = Unorm8x4` | convert floats, or label integers |
/// | field | `cast = R` | the field's bytes, read as an `R` |
/// | field | `into = R` | a clone of the field, through `Into<R>` |
/// | field | `with = A` | through an adapter |
/// | field | `padding` | hand-written padding |
/// | field | `atomic` | `atomic<...>` in generated WGSL |
/// | field | `skip` | keep the field on the CPU |
/// | field | `align = N`, `size = N` | as WGSL's `@align` and `@size` |
/// | field | `packed` | scalar alignment, and no fourth component |
/// | field | `array` | `[f32; 4]` is four scalars, not a vector |
#[proc_macro_derive(BufferObject, attributes(layout))]
pub fn derive_buffer_object(input: TokenStream) -> TokenStream {
    derive_once(input, Derive::BufferObject)
}

/// Lets a type be a field: a fieldless enum with an integer `repr`, which goes as that integer, or
/// with `repr(C)`, which goes as four bytes; or a newtype, which goes as the type inside it.
///
/// A newtype's inner type must be `Clone`. The only option is `#[layout(crate = path)]`.
#[proc_macro_derive(FieldType, attributes(layout))]
pub fn derive_field_type(input: TokenStream) -> TokenStream {
    field_type::derive(&parse_macro_input!(input as DeriveInput)).into()
}

/// What a WGSL file declares, as a constant expression.
#[cfg(feature = "shader-check")]
#[doc(hidden)]
#[proc_macro]
pub fn __reflect_wgsl(input: TokenStream) -> TokenStream {
    shader::expand(input.into()).unwrap_or_else(syn::Error::into_compile_error).into()
}

/// What a SPIR-V file declares, as a constant expression.
#[cfg(feature = "shader-check")]
#[doc(hidden)]
#[proc_macro]
pub fn __reflect_spirv(input: TokenStream) -> TokenStream {
    shader::spirv::expand(input.into()).unwrap_or_else(syn::Error::into_compile_error).into()
}

fn derive_once(tokens: TokenStream, derive: Derive) -> TokenStream {
    let input = syn::parse(tokens.clone()).and_then(|input| both::reject(derive, &tokens, &input).map(|()| input));
    input.map_or_else(syn::Error::into_compile_error, |input| derive_object(&input, derive)).into()
}

fn derive_object(input: &DeriveInput, derive: Derive) -> proc_macro2::TokenStream {
    let mut errors = Errors::default();
    let object = Object::read(input, derive, &mut errors);
    validate::object(&object, &mut errors);
    match errors.finish() {
        Ok(()) => expand::object(&object),
        Err(errors) => fallback::object(&object, errors),
    }
}
