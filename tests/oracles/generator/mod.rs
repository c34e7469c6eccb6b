//! Seeded random structs. Nothing here knows an offset, or any of vertex-layout's code.

mod model;
mod spell;

use std::fmt::Write;

use model::{Family, Struct};

/// A module for each family, with its structs and a list of `Case`s.
pub(crate) fn cases() -> String {
    let mut text = String::new();
    for (seed, family) in (1..).zip(model::FAMILIES) {
        let structs = family.generate(seed);
        writeln!(text, "pub(crate) mod {} {{ use super::*;", family.name).unwrap();
        let cases: String = structs
            .iter()
            .map(|each| case(family, each, &structs, &mut text))
            .collect();
        writeln!(text, "pub(crate) const CASES: &[Case] = &[{cases}]; }}").unwrap();
    }
    text
}

fn case(family: &Family, this: &Struct, all: &[Struct], items: &mut String) -> String {
    let directive = if family.rule == "wgsl" {
        "enable f16, wgpu_f64;\n"
    } else {
        ""
    };
    let source = this
        .with_parts(all)
        .into_iter()
        .map(family.spell)
        .fold(directive.to_string(), |text, part| text + &part);
    // If the derive refuses a uniform that naga accepts, the tests do not compile.
    let is_uniform = family.rule == "wgsl" && naga_accepts_as_uniform(&source, this);
    *items += &spell::rust(
        this,
        &format!(
            "{}{}",
            family.rule,
            if is_uniform { ", uniform" } else { "" }
        ),
    );
    let case = format!(
        "Case::of::<S{}>({source:?}, {}, {is_uniform})",
        this.id, this.has_options
    );
    if family.rule != "host" {
        return case + ",\n";
    }
    *items += &spell::located(this);
    format!(
        "Case {{ by_rustc: Some(rustc::layout::<S{}>), ..{case} }},\n",
        this.id
    )
}

fn naga_accepts_as_uniform(source: &str, root: &Struct) -> bool {
    use naga::valid::{Capabilities, ValidationFlags, Validator};

    let source = format!(
        "{source} @group(0) @binding(0) var<uniform> block: S{};",
        root.id
    );
    let module = naga::front::wgsl::parse_str(&source).unwrap();
    Validator::new(ValidationFlags::all(), Capabilities::all())
        .validate(&module)
        .is_ok()
}
