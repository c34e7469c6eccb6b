//! Random structs go through the real derive and through an independent compiler, and every byte
//! has to be where that compiler puts it. So too for the shader text that we generate.

mod case;
mod clang;
mod glslang;
mod rustc;
mod slang;
mod spirv;
mod tool;
mod vertex_inputs;
mod wgsl;

use case::{Case, Layout};
use vertex_layout::shader::{Language, Shader};

#[allow(non_snake_case, reason = "some names are odd on purpose")]
mod generated {
    use std::mem::offset_of;

    use vertex_layout::{BufferObject, f16};

    use crate::case::{Case, Sample, Scalar, Tape};
    use crate::rustc::{self, Located, locate};

    include!(concat!(env!("OUT_DIR"), "/cases.rs"));
}

/// Lays out the last struct of each source.
type Compiler = fn(&[&str]) -> Vec<Layout>;

fn assert_rule_agrees<'a>(cases: impl IntoIterator<Item = &'a Case>, compiler: Compiler) {
    let cases: Vec<&Case> = cases.into_iter().collect();
    let layouts = compiler(&cases.iter().map(|case| case.source).collect::<Vec<_>>());
    assert!(cases.len() >= 300 && layouts.len() == cases.len());
    for (case, layout) in cases.iter().zip(layouts) {
        // naga 31 leaves `@align` out of a struct's alignment.
        assert!(
            case.info.align == layout.align || case.source.contains("@align"),
            "{}\n{}",
            case.info,
            case.source
        );
        case.assert_matches(&layout, case.source);
    }
}

/// `least` is how many of the cases the language can be expected to express.
fn assert_text_agrees(cases: &[Case], language: Language, compiler: Compiler, least: usize) {
    let (cases, texts): (Vec<&Case>, Vec<String>) = cases
        .iter()
        .filter_map(|case| Some((case, (case.text)(language).ok()?.to_string())))
        .unzip();
    let layouts = compiler(&texts.iter().map(String::as_str).collect::<Vec<_>>());
    println!(
        "{} structs under {} in {language:?}",
        cases.len(),
        cases[0].info.rule
    );
    assert!(cases.len() >= least && layouts.len() == cases.len());
    for ((case, layout), text) in cases.iter().zip(layouts).zip(&texts) {
        case.assert_matches(&layout, text);
    }
}

const FAMILIES: [&[Case]; 7] = {
    use generated::*;
    [
        std140::CASES,
        std430::CASES,
        wgsl::CASES,
        metal::CASES,
        packed::CASES,
        host::CASES,
        scalar::CASES,
    ]
};

#[test]
fn std140_agrees_with_glslang() {
    assert_rule_agrees(
        generated::std140::CASES
            .iter()
            .filter(|case| !case.has_options),
        glslang::std140,
    );
}

#[test]
fn std430_agrees_with_glslang() {
    assert_rule_agrees(
        generated::std430::CASES
            .iter()
            .filter(|case| !case.has_options),
        glslang::std430,
    );
}

#[test]
fn scalar_agrees_with_glslang() {
    assert_rule_agrees(
        generated::scalar::CASES
            .iter()
            .filter(|case| !case.has_options),
        glslang::scalar,
    );
}

#[test]
fn host_agrees_with_rustc() {
    for case in generated::host::CASES {
        let layout = case.by_rustc.unwrap()();
        assert_eq!(case.info.align, layout.align, "{}", case.info);
        case.assert_matches(&layout, "");
    }
}

#[test]
fn wgsl_agrees_with_naga() {
    assert_rule_agrees(generated::wgsl::CASES, wgsl::layouts);
}

#[test]
fn metal_agrees_with_clang() {
    assert_rule_agrees(generated::metal::CASES, clang::layouts);
}

/// Apple caps a vector's alignment at 16, which only shows for three or four 64-bit components.
#[test]
fn metal_agrees_with_clang_for_apple_but_for_wide_vectors() {
    let is_wide = |line: &str| {
        let ty = line.split_whitespace().rev().nth(1).unwrap_or_default();
        (ty.starts_with("double") || ty.starts_with("long")) && ty.ends_with(['3', '4'])
    };
    let cases = generated::metal::CASES;
    let layouts = clang::for_apple(&cases.iter().map(|case| case.source).collect::<Vec<_>>());
    let mut agreeing = 0;
    let mut differing = 0;
    for (case, layout) in cases.iter().zip(layouts) {
        let offsets: Vec<usize> = case.info.fields.iter().map(|field| field.offset).collect();
        let agrees = (offsets, case.info.size, case.info.align)
            == (layout.members, layout.size, layout.align);
        assert!(
            agrees || case.source.lines().any(is_wide),
            "{}\n{}",
            case.info,
            case.source
        );
        *if agrees {
            &mut agreeing
        } else {
            &mut differing
        } += 1;
    }
    println!("{agreeing} agree with Apple's target, and {differing} differ");
    assert!(agreeing >= 250 && differing > 0);
}

#[test]
fn packed_and_align_give_apples_wide_vectors() {
    #[derive(vertex_layout::BufferObject)]
    #[layout(metal)]
    struct Wide(
        f32,
        #[layout(packed, align = 16)] [f64; 4],
        #[layout(packed, align = 16, size = 32)] [f64; 3],
        f32,
    );

    let [apple] =
        &clang::for_apple(&["struct S {\nfloat a;\ndouble4 b;\ndouble3 c;\nfloat d;\n};\n"])[..]
    else {
        panic!()
    };
    let info = <Wide as vertex_layout::BufferObject>::INFO;
    assert_eq!(
        (
            &info.fields.iter().map(|field| field.offset).collect(),
            info.size
        ),
        (&apple.members, apple.size)
    );
}

#[test]
fn uniform_accepts_what_naga_accepts() {
    let cases = generated::wgsl::CASES;
    for case in cases {
        assert_eq!(
            case.info.is_valid_uniform(),
            case.is_uniform,
            "{}",
            case.source
        );
    }
    let accepted = cases.iter().filter(|case| case.is_uniform).count();
    println!("naga accepts {accepted} of {}", cases.len());
    assert!(accepted >= 60 && cases.len() - accepted >= 60);
}

#[test]
fn generated_wgsl_has_our_offsets_in_naga() {
    for cases in FAMILIES {
        assert_text_agrees(cases, Language::Wgsl, wgsl::layouts, 150);
    }
}

#[test]
fn generated_glsl_has_our_offsets_in_glslang() {
    assert_text_agrees(FAMILIES[0], Language::Glsl, glslang::std140, 300);
    assert_text_agrees(FAMILIES[6], Language::Glsl, glslang::scalar, 300);
    for cases in &FAMILIES[1..6] {
        assert_text_agrees(cases, Language::Glsl, glslang::std430, 200);
    }
}

#[test]
fn generated_msl_has_our_offsets_in_clang() {
    for cases in FAMILIES {
        assert_text_agrees(cases, Language::Msl, clang::layouts, 200);
    }
}

#[test]
fn generated_wgsl_for_a_uniform_is_a_valid_uniform() {
    for case in FAMILIES
        .into_iter()
        .flatten()
        .filter(|case| case.info.is_valid_uniform())
    {
        let Ok(text) = (case.text)(Language::Wgsl) else {
            continue;
        };
        wgsl::validate(&format!(
            "{text} @group(0) @binding(0) var<uniform> block: {};",
            case.info.name
        ));
    }
}

#[test]
fn the_shader_check_passes_what_agrees_and_rejects_the_next_struct() {
    let check = |case: &Case, source: &str, name| {
        (case.check)(&Shader::parse_wgsl("case.wgsl", source)?, name)
    };
    let cases = generated::wgsl::CASES;
    for (case, other) in cases.iter().zip(&cases[1..]) {
        assert_eq!(
            check(case, case.source, case.info.name),
            Ok(()),
            "{}",
            case.source
        );
        let is_accepted = check(case, other.source, other.info.name).is_ok();
        assert!(
            !is_accepted || case.info.size == other.info.size,
            "{}\n{}",
            case.source,
            other.source
        );
    }
    for case in FAMILIES.into_iter().flatten() {
        let Ok(text) = (case.text)(Language::Wgsl) else {
            continue;
        };
        assert_eq!(
            check(case, &text.to_string(), case.info.name),
            Ok(()),
            "{text}"
        );
    }
}
