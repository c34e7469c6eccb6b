//! The check of SPIR-V, on the random structs as glslang lays them out under each rule.

use vertex_layout::shader::Shader;

use crate::case::{Case, Layout};
use crate::{generated, glslang};

/// The offset of each scalar, and the size, as spirv-cross reports them.
fn positions(layout: &Layout) -> (Vec<usize>, usize) {
    (
        layout.scalars.iter().map(|scalar| scalar.offset).collect(),
        layout.size,
    )
}

fn assert_passes_only_where_the_offsets_agree(cases: &[Case], own: &str) {
    let cases: Vec<&Case> = cases.iter().filter(|case| !case.has_options).collect();
    let sources: Vec<&str> = cases.iter().map(|case| case.source).collect();
    let compiled =
        ["std140", "std430", "scalar"].map(|rule| (rule, glslang::compile_structs(&sources, rule)));
    let (_, (expected, _)) = compiled.iter().find(|(rule, _)| *rule == own).unwrap();
    for (rule, (layouts, module)) in &compiled {
        let shader = Shader::from_spirv("structs.spv", module).unwrap();
        let mut rejected = 0;
        for (index, case) in cases.iter().enumerate() {
            let verdict = (case.check)(&shader, &format!("Case{index}_{}", case.info.name));
            let agrees = positions(&layouts[index]) == positions(&expected[index]);
            assert_eq!(
                verdict.is_ok(),
                agrees,
                "under {rule}: {verdict:?}\n{}\n{}",
                case.info,
                case.source
            );
            if !agrees {
                rejected += 1;
            }
        }
        println!(
            "{own} against {rule}: {rejected} of {} differ and are rejected",
            cases.len()
        );
        assert!(*rule == own || (rejected >= 100 && rejected < cases.len()));
    }
}

#[test]
fn std140_passes_only_where_the_offsets_agree() {
    assert_passes_only_where_the_offsets_agree(generated::std140::CASES, "std140");
}

#[test]
fn std430_passes_only_where_the_offsets_agree() {
    assert_passes_only_where_the_offsets_agree(generated::std430::CASES, "std430");
}

#[test]
fn scalar_passes_only_where_the_offsets_agree() {
    assert_passes_only_where_the_offsets_agree(generated::scalar::CASES, "scalar");
}
