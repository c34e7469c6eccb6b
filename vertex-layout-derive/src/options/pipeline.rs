//! The options of the derives `BindGroup` and `VertexBuffers`.

use proc_macro2::TokenStream;
use syn::{Attribute, Path};

use super::parse::{OptionInput, each_option};
use super::{Given, read_crate, unknown};
use crate::errors::Errors;
use crate::pipeline::PipelineDerive;
use crate::tokens::{expression, rust_type};

const ON_STRUCTS: &[&str] = &["wgpu", "crate"];

#[derive(Default)]
pub(crate) struct PipelineOptions {
    pub(crate) wgpu: Option<Given<Path>>,
    pub(crate) krate: Option<Given<Path>>,
}

impl PipelineOptions {
    pub(crate) fn read(
        attributes: &[Attribute],
        derive: PipelineDerive,
        errors: &mut Errors,
    ) -> Self {
        let mut options = Self::default();
        each_option(attributes, errors, |option| {
            match option.name.to_string().as_str() {
                "wgpu" => option.value(&mut options.wgpu, "eframe::wgpu", Path::parse_mod_style),
                "crate" => read_crate(option, &mut options.krate),
                _ => Err(unknown(option, ON_STRUCTS, on_fields(derive), "a field")),
            }
        });
        options
    }
}

#[derive(Default)]
pub(crate) struct ResourceOptions {
    pub(crate) holds: Option<Given<TokenStream>>,
    pub(crate) instance: Option<Given>,
    pub(crate) dynamic: Option<Given>,
    pub(crate) unfilterable: Option<Given>,
    pub(crate) visibility: Option<Given<TokenStream>>,
}

impl ResourceOptions {
    pub(crate) fn read(
        attributes: &[Attribute],
        derive: PipelineDerive,
        errors: &mut Errors,
    ) -> Self {
        let mut options = Self::default();
        each_option(attributes, errors, |option| {
            options.add(option, on_fields(derive))
        });
        options
    }

    fn add(&mut self, option: &OptionInput<'_>, allowed: &[&str]) -> syn::Result<()> {
        let name = option.name.to_string();
        match name.as_str() {
            _ if !allowed.contains(&name.as_str()) => {
                Err(unknown(option, allowed, ON_STRUCTS, "the struct"))
            }
            "holds" => option.value(&mut self.holds, "Light", rust_type),
            "instance" => option.flag(&mut self.instance),
            "dynamic" => option.flag(&mut self.dynamic),
            "unfilterable" => option.flag(&mut self.unfilterable),
            _ => option.value(
                &mut self.visibility,
                "wgpu::ShaderStages::VERTEX",
                expression,
            ),
        }
    }
}

fn on_fields(derive: PipelineDerive) -> &'static [&'static str] {
    match derive {
        PipelineDerive::BindGroup => &["holds", "dynamic", "unfilterable", "visibility"],
        PipelineDerive::VertexBuffers => &["holds", "instance"],
    }
}
