//! Gives `#[derive(BindGroup)]` its layout, from the shaders that the struct lists.
//!
//! ```text
//! shaders (what each one says of each field) -> group (one layout for all) -> entries, checks
//! ```

mod checks;
mod entries;
mod group;
mod shaders;

use proc_macro2::TokenStream;
use quote::quote;

use super::arguments::BLOCK_OPTIONS;
use super::attribute::WgslAttribute;
use crate::errors::Errors;
use crate::pipeline::ResourceStruct;
use crate::pipeline::bind_group::{GroupBodies, items};
use group::GroupLayout;
use shaders::GroupShader;

pub(crate) fn bind_group(model: &ResourceStruct<'_>) -> syn::Result<TokenStream> {
    let attributes = WgslAttribute::read_all(model, BLOCK_OPTIONS)?;
    let shaders = Errors::collect(
        attributes
            .into_iter()
            .map(|each| GroupShader::read(each, model)),
    )?;
    let layout = GroupLayout::new(model, &shaders)?;

    let stand_ins = entries::stand_ins(&layout);
    let entries = layout.bindings.iter().map(entries::layout_entry);
    let resources = layout.bindings.iter().map(entries::bind_group_entry);
    let bodies = GroupBodies {
        group: layout.group,
        entries: quote!(#(#entries),*),
        resources: quote!(#(#resources),*),
        check: checks::at_run_time(model, &layout, &shaders),
    };
    let checks = checks::at_compile_time(&layout, &shaders);
    let items = items(model, &bodies);
    Ok(quote!(#stand_ins #checks #items))
}
