//! Turns the random structs into test cases.

mod languages;

use crate::random_structs::Struct;
use crate::random_structs::for_compilers::{self, PLAIN};

const RULES: [&str; 7] = [
    "std140", "std430", "wgsl", "metal", "packed", "scalar", "host",
];

/// A module for each rule, with its structs and a list of `Case`s.
pub(crate) fn cases() -> String {
    let mut text = String::new();
    for (seed, rule) in (1..).zip(RULES) {
        let structs = for_compilers::generate(rule, seed);
        let mut items = String::new();
        let mut cases = String::new();
        for each in &structs {
            cases += &case(each, &structs, &mut items);
        }
        text += &format!(
            "pub(crate) mod {rule} {{ use super::*;\n{items}
            pub(crate) const CASES: &[Case] = &[{cases}]; }}\n"
        );
    }
    text
}

/// Adds a struct's Rust items to `items`, and returns the expression of its `Case`.
fn case(this: &Struct, all: &[Struct], items: &mut String) -> String {
    let source = source(this, all);
    // If the derive rejects a uniform that naga accepts, the tests do not compile.
    let is_uniform = this.rule == "wgsl" && naga_accepts_as_uniform(&source, this);
    *items += &this.items(is_uniform);

    let id = this.id;
    let has_options = id >= PLAIN;
    let case = format!("Case::of::<S{id}>({source:?}, {has_options}, {is_uniform})");
    match this.rule {
        "host" => {
            *items += &located(this);
            format!("Case {{ by_rustc: Some(rustc::layout::<S{id}>), ..{case} }},\n")
        }
        "std140" | "std430" => format!(
            "Case {{ slang: {:?}, ..{case} }},\n",
            languages::slang(this)
        ),
        _ => case + ",\n",
    }
}

/// The struct and those inside it, in the language of the compiler that knows its rule.
fn source(this: &Struct, all: &[Struct]) -> String {
    let mut source = String::new();
    if this.rule == "wgsl" {
        source += "enable f16, wgpu_f64;\n";
    }
    for each in this.with_nested(all) {
        match this.rule {
            "std140" | "std430" | "scalar" => source += &languages::glsl(each),
            "wgsl" => source += &languages::wgsl(each, all),
            "metal" => source += &languages::msl(each),
            _ => {}
        }
    }
    source
}

/// The impl by which rustc gives the offset of each scalar.
fn located(this: &Struct) -> String {
    let mut members = String::new();
    let mut scalars = String::new();
    for field in &this.fields {
        let name = &field.name;
        members += &format!("offset_of!(Self, {name}), ");
        scalars +=
            &format!("locate(|s: &Self| &s.{name}, start + offset_of!(Self, {name}), out); ");
    }
    format!(
        "impl Located for S{} {{
            const MEMBERS: &[usize] = &[{members}];
            fn scalars(start: usize, out: &mut Vec<Scalar>) {{ {scalars} }}
        }}\n",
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
    let mut validator = Validator::new(ValidationFlags::all(), Capabilities::all());
    validator.validate(&module).is_ok()
}
