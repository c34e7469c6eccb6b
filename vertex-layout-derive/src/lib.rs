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
mod pipeline;
mod repr;
#[cfg(feature = "shader-macros")]
mod shader;
#[cfg(test)]
mod tests;
mod tokens;
mod validate;

use proc_macro::TokenStream;
use syn::{DeriveInput, parse_macro_input};

use errors::Errors;
use model::{Derive, Object};
use pipeline::PipelineDerive;

/// # Options
///
/// It accepts every option of `BufferObject`, and these:
///
/// | On | `#[layout(...)]` | Meaning |
/// |---|---|---|
/// | struct | `instance` | The buffer advances once per instance |
/// | struct | `location = N` | The first field's location |
/// | struct | `max_attributes = N` | Raises the limit of 16 locations |
/// | field | `location = N` | This field's location. Later fields continue after it |
#[proc_macro_derive(VertexObject, attributes(layout))]
pub fn derive_vertex_object(input: TokenStream) -> TokenStream {
    derive_once(input, Derive::VertexObject)
}

/// # Options
///
/// | On | `#[layout(...)]` | Meaning |
/// |---|---|---|
/// | struct | `std140`, `std430`, `wgsl`, `metal`, `packed`, `scalar`, `host` | The layout rule |
/// | struct | `uniform` | Rejects a struct that is not valid as a WGSL uniform. It changes no offset |
/// | struct | `portable` | Rejects what one of wgpu's back ends is known to misread or reject |
/// | struct | `copied` | This `Pod` struct is uploaded with `to_bytes`, so there is no warning about casts |
/// | struct | `align = N` | Raises the alignment, which rounds up the size |
/// | struct | `padded = Name` | The name of the padded twin |
/// | struct | `padded_for(Name<A>, ...)` | The instances of a generic struct that get a padded twin |
/// | struct | `crate = path` | The path to `vertex_layout` |
/// | field | `format = Unorm8x4` | Converts floats to the format, or says how the shader reads integers |
/// | field | `cast = R` | Reinterprets the field's bytes as an `R` |
/// | field | `into = R` | Converts a clone of the field with `Into<R>` |
/// | field | `with = A` | Converts the field with an adapter |
/// | field | `padding` | The field is hand-written padding |
/// | field | `atomic` | Generated WGSL declares it as `atomic<...>` |
/// | field | `skip` | Keeps the field on the CPU |
/// | field | `align = N`, `size = N` | The same as WGSL's `@align` and `@size` |
/// | field | `packed` | Gives a vector the alignment of its scalar, and no fourth component |
/// | field | `array` | Treats `[f32; 4]` as an array of four scalars, not as a vector |
#[proc_macro_derive(BufferObject, attributes(layout))]
pub fn derive_buffer_object(input: TokenStream) -> TokenStream {
    derive_once(input, Derive::BufferObject)
}

/// # Options
///
/// The only option is `#[layout(crate = path)]`, which gives the path to `vertex_layout`.
#[proc_macro_derive(FieldType, attributes(layout))]
pub fn derive_field_type(input: TokenStream) -> TokenStream {
    field_type::derive(&parse_macro_input!(input as DeriveInput)).into()
}

/// # Options
///
/// `#[wgsl(...)]` takes a path or a list of parts, then any vertex entry points, and then the
/// options `defs`, `names`, `any_names` and `any_lanes`. It may be repeated.
///
/// | On | `#[layout(...)]` | Meaning |
/// |---|---|---|
/// | struct | `wgpu = path` | The path to your wgpu. The default is `wgpu` |
/// | struct | `crate = path` | The path to `vertex_layout` |
/// | field | `holds = T` | The contents of a plain `wgpu::Buffer` or `wgpu::BufferSlice` |
/// | field | `instance` | The buffer advances once per instance |
#[proc_macro_derive(VertexBuffers, attributes(layout, wgsl))]
pub fn derive_vertex_buffers(input: TokenStream) -> TokenStream {
    let input = parse_macro_input!(input as DeriveInput);
    pipeline::derive(&input, PipelineDerive::VertexBuffers).into()
}

/// # Options
///
/// `#[wgsl(...)]` takes a path or a list of parts, then any entry points, and then the options
/// `defs`, `names`, `any_names` and `unread`. Write one for each shader that shares the group.
///
/// | On | `#[layout(...)]` | Meaning |
/// |---|---|---|
/// | struct | `wgpu = path` | The path to your wgpu. The default is `wgpu` |
/// | struct | `crate = path` | The path to `vertex_layout` |
/// | field | `holds = T` | The contents of a plain `wgpu::Buffer` or `wgpu::BufferBinding` |
/// | field | `dynamic` | The buffer takes a dynamic offset |
/// | field | `unfilterable` | The float texture cannot be filtered, or the sampler does not filter |
/// | field | `visibility = expr` | More `wgpu::ShaderStages`, beyond those that the listed shaders use it in |
#[proc_macro_derive(BindGroup, attributes(layout, wgsl))]
pub fn derive_bind_group(input: TokenStream) -> TokenStream {
    let input = parse_macro_input!(input as DeriveInput);
    pipeline::derive(&input, PipelineDerive::BindGroup).into()
}

/// The body of every function-like shader macro.
#[cfg(feature = "shader-macros")]
#[doc(hidden)]
#[proc_macro]
pub fn __shader_macro(input: TokenStream) -> TokenStream {
    let output = shader::expand(input.into());
    output.unwrap_or_else(syn::Error::into_compile_error).into()
}

fn derive_once(tokens: TokenStream, derive: Derive) -> TokenStream {
    let expand = || {
        let input = syn::parse(tokens.clone())?;
        both::reject(derive, &tokens, &input)?;
        Ok(derive_object(&input, derive))
    };
    expand()
        .unwrap_or_else(syn::Error::into_compile_error)
        .into()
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
