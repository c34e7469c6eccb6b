//! The code that `#[derive(VertexBuffers)]` generates.

use proc_macro2::TokenStream;
use quote::{quote, quote_spanned};

use super::{ResourceField, ResourceStruct};
use crate::model::at;

/// What the `#[wgsl]` attributes add.
#[derive(Default)]
pub(crate) struct ShaderItems {
    /// Items that check `__BUFFERS`, which is made from `__FIELDS`, at compile time.
    pub(crate) checks: TokenStream,
    /// A `ListedShader` for each attribute.
    pub(crate) listed: Vec<TokenStream>,
    /// The entry point for `state`.
    pub(crate) entry_point: Option<String>,
}

pub(super) fn expand(model: &ResourceStruct<'_>) -> syn::Result<TokenStream> {
    let ShaderItems {
        checks,
        listed,
        entry_point,
    } = shader_items(model)?;
    let buffers = buffers(model);
    let state = entry_point.map(|name| state(model, &name));
    let check = quote!(__vertex_layout::check_vertex_buffers(shader, &[#(#listed),*], __BUFFERS));

    let slots = 0..model.fields.len();
    let set_calls = model
        .fields
        .iter()
        .zip(0_u32..)
        .map(|(field, slot)| set(field, slot));
    let items = items(
        model,
        &ItemBodies {
            buffers: quote!(__BUFFERS),
            layouts: quote!([#(__layout(__BUFFERS, #slots, __ATTRIBUTES, __vertex_layout::None)),*]),
            set: quote!(#(#set_calls)*),
            state,
            check,
        },
    );
    Ok(quote!(#buffers #checks #items))
}

pub(super) fn placeholders(model: &ResourceStruct<'_>) -> TokenStream {
    let unused = quote!(__wgpu::VertexBufferLayout {
        array_stride: 0,
        step_mode: __wgpu::VertexStepMode::Vertex,
        attributes: &[],
    });
    let layouts = model.fields.iter().map(|_| &unused);
    let bodies = ItemBodies {
        buffers: quote!(__vertex_layout::Buffers::new(&[])),
        layouts: quote!([#(#layouts),*]),
        set: quote!(),
        state: Some(quote!(loop {})),
        check: quote!(loop {}),
    };
    items(model, &bodies)
}

fn shader_items(model: &ResourceStruct<'_>) -> syn::Result<ShaderItems> {
    if model.shaders.is_empty() {
        return Ok(ShaderItems::default());
    }
    #[cfg(feature = "shader-macros")]
    return crate::shader::vertex_buffers(model);
    #[cfg(not(feature = "shader-macros"))]
    Err(model.needs_the_feature())
}

/// Defines `__BUFFERS` and `__ATTRIBUTES` with the functions that `wgpu_layouts!` uses.
fn buffers(model: &ResourceStruct<'_>) -> TokenStream {
    let count = model.fields.len();
    let contents = model
        .fields
        .iter()
        .map(|field| field.contents("vertex_info", "VERTICES"));
    let fields = model.fields.iter().map(|field| {
        let name = match field.name() {
            Some(name) => quote!(__vertex_layout::Some(#name)),
            None => quote!(__vertex_layout::None),
        };
        let is_instance = field.options.instance.is_some();
        quote!(__vertex_layout::BufferField { name: #name, is_instance: #is_instance })
    });
    // A clash of locations, or a format that the release lacks, is reported at the struct's name.
    let span = at(model.input.ident.span());
    let buffers = quote_spanned!(span=> __vertex_layout::Buffers::of_fields(__STRUCTS, __OPTIONS));
    let checked = quote_spanned!(span=> __check(#buffers));
    quote! {
        use __wgpu::{
            VertexAttribute as __Attribute, VertexBufferLayout as __Layout, VertexFormat as __Format,
            VertexStepMode as __StepMode,
        };
        __vertex_layout::for_each_format!(__vertex_layout::layout_functions);

        const __FIELDS: [__vertex_layout::Option<&__vertex_layout::StructInfo>; #count] = [#(#contents),*];
        const __STRUCTS: &[&__vertex_layout::StructInfo] = &__vertex_layout::vertex_layouts(__FIELDS);
        const __OPTIONS: &[__vertex_layout::BufferField] = &[#(#fields),*];
        const __BUFFERS: __vertex_layout::Gated<__vertex_layout::Buffers, { #checked }> = #buffers;
        const __ATTRIBUTES: &[__Attribute] = &__attributes::<{ __BUFFERS.attribute_count() }>(__BUFFERS);
    }
}

fn set(field: &ResourceField, slot: u32) -> TokenStream {
    let value = field.value();
    let span = at(field.span);
    if field.options.holds.is_none() {
        let typed =
            quote_spanned!(span=> __vertex_layout::typed_vertices::<__wgpu::Buffer, _>(#value));
        return quote! {
            let (__buffer, __bytes) = #typed;
            pass.set_vertex_buffer(#slot, __buffer.slice(__bytes));
        };
    }
    let part = quote_spanned! {span=>
        __vertex_layout::PlainBufferField::<__wgpu::Buffer, __wgpu::BufferSlice<'_>, _>::part(#value)
    };
    quote! {
        match #part {
            __vertex_layout::BufferPart::Whole(__buffer) => pass.set_vertex_buffer(#slot, __buffer.slice(..)),
            __vertex_layout::BufferPart::View(__slice) => pass.set_vertex_buffer(#slot, *__slice),
        }
    }
}

/// Two fields of `VertexState` have changed their types between releases. `entry_point` became an
/// `Option`, which `into` covers. So did each of the `buffers`, and rustc picks the impl of
/// `__Buffers` for the type that the field has.
fn state(model: &ResourceStruct<'_>, entry_point: &str) -> TokenStream {
    let slots = 0..model.fields.len();
    let layouts: Vec<_> = slots
        .map(|slot| quote!(__layout(__BUFFERS, #slot, __ATTRIBUTES, __vertex_layout::None)))
        .collect();
    quote! {
        trait __Buffers: __vertex_layout::Sized + 'static {
            const ALL: &'static [Self];
        }
        impl __Buffers for __Layout<'static> {
            const ALL: &'static [Self] = &[#(#layouts),*];
        }
        impl __Buffers for __vertex_layout::Option<__Layout<'static>> {
            const ALL: &'static [Self] = &[#(__vertex_layout::Some(#layouts)),*];
        }
        __wgpu::VertexState {
            module,
            entry_point: __vertex_layout::Into::into(#entry_point),
            compilation_options: __vertex_layout::Default::default(),
            buffers: __Buffers::ALL,
        }
    }
}

/// What differs between the real items and their placeholders.
struct ItemBodies {
    buffers: TokenStream,
    layouts: TokenStream,
    set: TokenStream,
    state: Option<TokenStream>,
    check: TokenStream,
}

fn items(model: &ResourceStruct<'_>, bodies: &ItemBodies) -> TokenStream {
    let ItemBodies {
        buffers,
        layouts,
        set,
        ..
    } = bodies;
    let count = model.fields.len();
    let state = bodies.state.iter();
    let inherent = quote! {
        /// The layout of each vertex buffer, in the order of their slots.
        pub const LAYOUTS: [__wgpu::VertexBufferLayout<'static>; #count] = #layouts;

        /// Sets each vertex buffer in its slot.
        pub fn set(&self, pass: &mut __wgpu::RenderPass<'_>) {
            #set
        }

        #(
            /// The vertex state of a pipeline that reads these buffers with `module`.
            #[must_use]
            pub fn state(module: &__wgpu::ShaderModule) -> __wgpu::VertexState<'_> {
                #state
            }
        )*
    };
    let sealed = quote!(const __BUFFERS: __vertex_layout::Buffers = #buffers;);

    let mut items = model.implement(None, &inherent);
    items.extend(model.use_of(&quote!(set)));
    items.extend(model.check_method(&bodies.check));
    items.extend(model.implement(Some(quote!(__vertex_layout::SealedVertexBuffers)), &sealed));
    items.extend(model.implement(Some(quote!(__vertex_layout::VertexBuffers)), &quote!()));
    items
}
