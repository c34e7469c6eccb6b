//! The options of `#[layout(...)]`.

mod parse;
mod pipeline;
mod suggest;
mod values;

use proc_macro2::{Ident, TokenStream};
use quote::quote;
use syn::{Attribute, Error, Expr, Path, Type};

use crate::errors::Errors;
use parse::{OptionInput, each_option};
pub(crate) use pipeline::{PipelineOptions, ResourceOptions};

const RULES: &[&str] = &[
    "std140", "std430", "wgsl", "metal", "packed", "scalar", "host",
];
#[rustfmt::skip]
const ON_STRUCTS: &[&str] = &[
    "std140", "std430", "wgsl", "metal", "packed", "scalar", "host",
    "instance", "location", "max_attributes", "uniform", "portable", "copied", "align", "crate",
    "padded", "padded_for",
];
const ON_FIELDS: &[&str] = &[
    "location", "format", "skip", "align", "size", "packed", "array", "padding", "atomic", "cast",
    "into", "with",
];

/// An option that was given: its name, which errors point at, and its value.
pub(crate) struct Given<T = ()> {
    pub(crate) name: Ident,
    pub(crate) value: T,
}

#[derive(Default)]
pub(crate) struct StructOptions {
    pub(crate) rule: Option<Given>,
    pub(crate) instance: Option<Given>,
    pub(crate) location: Option<Given<Expr>>,
    pub(crate) max_attributes: Option<Given<Expr>>,
    pub(crate) uniform: Option<Given>,
    pub(crate) portable: Option<Given>,
    pub(crate) copied: Option<Given>,
    pub(crate) align: Option<Given<Expr>>,
    pub(crate) krate: Option<Given<Path>>,
    pub(crate) padded: Option<Given<Ident>>,
    pub(crate) padded_for: Option<Given<Vec<Path>>>,
}

impl StructOptions {
    pub(crate) fn read(attributes: &[Attribute], errors: &mut Errors) -> Self {
        let mut options = Self::default();
        each_option(attributes, errors, |option| options.add(option));
        options
    }

    fn add(&mut self, option: &OptionInput<'_>) -> syn::Result<()> {
        match option.name.to_string().as_str() {
            rule if RULES.contains(&rule) => self.add_rule(option),
            "instance" => option.flag(&mut self.instance),
            "location" => option.value(&mut self.location, "0", values::number),
            "max_attributes" => option.value(&mut self.max_attributes, "32", values::number),
            "uniform" => option.flag(&mut self.uniform),
            "portable" => option.flag(&mut self.portable),
            "copied" => option.flag(&mut self.copied),
            "hlsl" => {
                let message = "there is no rule for HLSL; \
                    wgpu reads a block by WGSL's rule on Direct3D too, so write `wgsl`";
                Err(option.error(message.into()))
            }
            "align" => option.value(&mut self.align, "16", values::alignment),
            "crate" => read_crate(option, &mut self.krate),
            "padded" => option.value(&mut self.padded, "GpuVertex", values::name),
            "padded_for" => option.list(&mut self.padded_for, "Lights<4>"),
            _ => Err(unknown(option, ON_STRUCTS, ON_FIELDS, "a field")),
        }
    }

    fn add_rule(&mut self, option: &OptionInput<'_>) -> syn::Result<()> {
        let rule = &option.name;
        match name(&self.rule) {
            Some(first) if first != rule => Err(option.error(format!(
                "`{first}` and `{rule}` are both rules, and a struct can have only one; \
                 remove one of them"
            ))),
            _ => option.flag(&mut self.rule),
        }
    }

    pub(crate) fn is_host(&self) -> bool {
        name(&self.rule).is_some_and(|rule| rule == "host")
    }
}

#[derive(Default)]
pub(crate) struct FieldOptions {
    pub(crate) location: Option<Given<Expr>>,
    pub(crate) format: Option<Given<Ident>>,
    pub(crate) skip: Option<Given>,
    pub(crate) align: Option<Given<Expr>>,
    pub(crate) size: Option<Given<Expr>>,
    pub(crate) packed: Option<Given>,
    pub(crate) array: Option<Given>,
    pub(crate) padding: Option<Given>,
    pub(crate) atomic: Option<Given>,
    /// `cast`, `into` or `with`.
    pub(crate) adapter: Option<Given<Type>>,
}

impl FieldOptions {
    pub(crate) fn read(attributes: &[Attribute], errors: &mut Errors) -> Self {
        let mut options = Self::default();
        each_option(attributes, errors, |option| options.add(option));
        options
    }

    fn add(&mut self, option: &OptionInput<'_>) -> syn::Result<()> {
        match option.name.to_string().as_str() {
            "location" => option.value(&mut self.location, "0", values::number),
            "format" => option.value(&mut self.format, "Unorm8x4", values::format),
            "skip" => option.flag(&mut self.skip),
            "align" => option.value(&mut self.align, "16", values::alignment),
            "size" => option.value(&mut self.size, "16", values::size),
            "packed" => option.flag(&mut self.packed),
            "array" => option.flag(&mut self.array),
            "padding" => option.flag(&mut self.padding),
            "atomic" => option.flag(&mut self.atomic),
            "cast" | "into" => self.add_adapter(option, "[f32; 4]"),
            "with" => self.add_adapter(option, "Octahedral"),
            _ => Err(unknown(option, ON_FIELDS, ON_STRUCTS, "the struct")),
        }
    }

    fn add_adapter(&mut self, option: &OptionInput<'_>, example: &str) -> syn::Result<()> {
        let adapter = &option.name;
        match name(&self.adapter) {
            Some(first) if first != adapter => Err(option.error(format!(
                "`{first}` and `{adapter}` both say how to convert the field; \
                 keep one, or write an adapter that does both"
            ))),
            _ => option.value(&mut self.adapter, example, |input| input.parse()),
        }
    }

    /// The given options that affect the field's layout, which are all but `skip`.
    pub(crate) fn placing(&self) -> impl Iterator<Item = &Ident> {
        let names = [
            name(&self.location),
            name(&self.format),
            name(&self.align),
            name(&self.size),
            name(&self.adapter),
            name(&self.packed),
            name(&self.array),
            name(&self.padding),
            name(&self.atomic),
        ];
        names.into_iter().flatten()
    }
}

pub(crate) fn name<T>(option: &Option<Given<T>>) -> Option<&Ident> {
    option.as_ref().map(|given| &given.name)
}

/// The options of `#[derive(FieldType)]`, which are `crate` alone.
pub(crate) fn read_crate_only(
    attributes: &[Attribute],
    errors: &mut Errors,
) -> Option<Given<Path>> {
    let mut krate = None;
    each_option(attributes, errors, |option| {
        match option.name.to_string().as_str() {
            "crate" => read_crate(option, &mut krate),
            other => Err(option.error(format!(
                "`FieldType` has no option `{other}`; put it on the field that has this type"
            ))),
        }
    });
    krate
}

fn read_crate(option: &OptionInput<'_>, target: &mut Option<Given<Path>>) -> syn::Result<()> {
    option.value(target, "my_engine::vertex_layout", |input| {
        input.call(Path::parse_mod_style)
    })
}

/// The path by which generated code reaches everything that it names.
pub(crate) fn private_module(krate: Option<&Given<Path>>) -> TokenStream {
    match krate {
        Some(Given { value, .. }) => quote!(#value::__private),
        None => quote!(::vertex_layout::__private),
    }
}

fn unknown(
    option: &OptionInput<'_>,
    here: &[&str],
    elsewhere: &[&str],
    other_place: &str,
) -> Error {
    let name = option.name.to_string();
    let format = values::FORMATS
        .iter()
        .find(|format| format.eq_ignore_ascii_case(&name));
    let message = if elsewhere.contains(&name.as_str()) {
        format!("`{name}` does not belong here; move it to {other_place}")
    } else if let Some(format) = format {
        format!("`{name}` is a format; write `format = {format}` on a field")
    } else if let Some(meant) = suggest::closest(&name, here) {
        format!("unknown option `{name}`; did you mean `{meant}`?")
    } else {
        let known = here.join("`, `");
        format!("unknown option `{name}`; write one of `{known}`")
    };
    option.error(message)
}
