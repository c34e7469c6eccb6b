//! The items that `#[derive(BindGroup)]` generates. `shader/bind_group` fills in their bodies.

use proc_macro2::TokenStream;
use quote::quote;

use super::ResourceStruct;

/// What differs between the real items and their placeholders.
pub(crate) struct GroupBodies {
    pub(crate) group: u32,
    /// The layout entries, with commas between them.
    pub(crate) entries: TokenStream,
    /// The bind group's entries, likewise.
    pub(crate) resources: TokenStream,
    pub(crate) check: TokenStream,
}

pub(super) fn expand(model: &ResourceStruct<'_>) -> syn::Result<TokenStream> {
    if model.shaders.is_empty() {
        return Err(model.error(
            "a bind group takes its layout from a shader; add `#[wgsl(\"path/to/shader.wgsl\")]`",
        ));
    }
    if model.fields.iter().any(|field| field.name().is_none()) {
        return Err(model
            .error("each field needs the name of its variable in the shader; use named fields"));
    }
    #[cfg(feature = "shader-macros")]
    return crate::shader::bind_group(model);
    #[cfg(not(feature = "shader-macros"))]
    Err(model.needs_the_feature())
}

pub(super) fn placeholders(model: &ResourceStruct<'_>) -> TokenStream {
    let bodies = GroupBodies {
        group: 0,
        entries: quote!(),
        resources: quote!(),
        check: quote!(loop {}),
    };
    items(model, &bodies)
}

pub(crate) fn items(model: &ResourceStruct<'_>, bodies: &GroupBodies) -> TokenStream {
    let GroupBodies {
        group,
        entries,
        resources,
        check,
    } = bodies;
    let label = model.name();
    let inherent = quote! {
        /// The number in the shader's `@group` attributes.
        pub const GROUP: __vertex_layout::u32 = #group;

        /// The entries of the bind group layout, in the order of their binding numbers.
        pub const ENTRIES: &'static [__wgpu::BindGroupLayoutEntry] = &[#entries];

        /// Creates the bind group layout.
        #[must_use]
        pub fn layout(device: &__wgpu::Device) -> __wgpu::BindGroupLayout {
            device.create_bind_group_layout(&__wgpu::BindGroupLayoutDescriptor {
                label: __vertex_layout::Some(#label),
                entries: Self::ENTRIES,
            })
        }

        /// Creates the bind group. `layout` comes from the function `layout`.
        #[must_use]
        pub fn create(&self, device: &__wgpu::Device, layout: &__wgpu::BindGroupLayout) -> __wgpu::BindGroup {
            device.create_bind_group(&__wgpu::BindGroupDescriptor {
                label: __vertex_layout::Some(#label),
                layout,
                entries: &[#resources],
            })
        }
    };
    let mut items = model.implement(None, &inherent);
    items.extend(model.use_of(&quote!(create)));
    items.extend(model.check_method(check));
    items
}
