//! The options of `#[layout(...)]`.

mod parse;
mod suggest;
mod values;

use proc_macro2::{Ident, TokenStream};
use quote::quote;
use syn::{Attribute, Error, Expr, Path, Type};

use crate::errors::Errors;
use parse::{OptionInput, each_option};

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
        each_option(attributes, errors, |option| {
            match option.name.to_string().as_str() {
            rule if RULES.contains(&rule) => match &options.rule {
                Some(Given { name: first, .. }) if first != rule => Err(option.error(format!(
                    "`{first}` and `{rule}` are both rules, and a struct can have only one; remove one of them"
                ))),
                _ => option.flag(&mut options.rule),
            },
            "instance" => option.flag(&mut options.instance),
            "location" => option.value(&mut options.location, "0", values::number),
            "max_attributes" => option.value(&mut options.max_attributes, "32", values::number),
            "uniform" => option.flag(&mut options.uniform),
            "portable" => option.flag(&mut options.portable),
            "copied" => option.flag(&mut options.copied),
            "hlsl" => Err(option.error(
                "there is no rule for HLSL; wgpu reads a block by WGSL's rule on Direct3D too, so write `wgsl`".into(),
            )),
            "align" => option.value(&mut options.align, "16", values::alignment),
            "crate" => read_crate(option, &mut options.krate),
            "padded" => option.value(&mut options.padded, "GpuVertex", values::name),
            "padded_for" => option.list(&mut options.padded_for, "Lights<4>"),
            _ => Err(unknown(option, ON_STRUCTS, ON_FIELDS, "a field")),
        }
        });
        options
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
        each_option(attributes, errors, |option| {
            match option.name.to_string().as_str() {
                "location" => option.value(&mut options.location, "0", values::number),
                "format" => option.value(&mut options.format, "Unorm8x4", values::format),
                "skip" => option.flag(&mut options.skip),
                "align" => option.value(&mut options.align, "16", values::alignment),
                "size" => option.value(&mut options.size, "16", values::size),
                "packed" => option.flag(&mut options.packed),
                "array" => option.flag(&mut options.array),
                "padding" => option.flag(&mut options.padding),
                "atomic" => option.flag(&mut options.atomic),
                adapter @ ("cast" | "into" | "with") => match &options.adapter {
                    Some(Given { name: first, .. }) if first != adapter => {
                        Err(option.error(format!(
                            "`{first}` and `{adapter}` both say how to convert the field; \
                     keep one, or write an adapter that does both"
                        )))
                    }
                    _ => {
                        let example = if adapter == "with" {
                            "Octahedral"
                        } else {
                            "[f32; 4]"
                        };
                        option.value(&mut options.adapter, example, |input| input.parse())
                    }
                },
                _ => Err(unknown(option, ON_FIELDS, ON_STRUCTS, "the struct")),
            }
        });
        options
    }

    /// The given options that affect the field's layout.
    pub(crate) fn placing(&self) -> impl Iterator<Item = &Ident> {
        let Self {
            location,
            format,
            align,
            size,
            packed,
            array,
            padding,
            atomic,
            adapter,
            skip: _,
        } = self;
        let flags = [packed, array, padding, atomic].map(name);
        [
            name(location),
            name(format),
            name(align),
            name(size),
            name(adapter),
        ]
        .into_iter()
        .chain(flags)
        .flatten()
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
    option.error(if elsewhere.contains(&name.as_str()) {
        format!("`{name}` does not belong here; move it to {other_place}")
    } else if let Some(format) = values::FORMATS
        .iter()
        .find(|format| format.eq_ignore_ascii_case(&name))
    {
        format!("`{name}` is a format; write `format = {format}` on a field")
    } else if let Some(meant) = suggest::closest(&name, here) {
        format!("unknown option `{name}`; did you mean `{meant}`?")
    } else {
        format!(
            "unknown option `{name}`; write one of `{}`",
            here.join("`, `")
        )
    })
}
