//! The random structs as Slang lays them out, read through the check of SPIR-V.

use vertex_layout::shader::Shader;

use crate::case::Case;
use crate::{generated, tool};

/// Slang takes about a second for this many.
const CASES: usize = 100;

/// Each struct is the element of a buffer with this layout. Its Slang name is `S` and its index.
fn compile(cases: &[Case], layout: &str) -> Shader {
    let mut source = String::new();
    let mut body = String::new();
    for (index, case) in cases.iter().enumerate() {
        source += case.slang;
        source += &format!("RWStructuredBuffer<S{index}, {layout}> b{index};\n");
        body += &format!("b{index}[0] = b{index}[1];\n");
    }
    source += &format!("[shader(\"compute\")] [numthreads(1, 1, 1)] void main() {{ {body} }}");
    Shader::from_spirv("structs.spv", &tool::slang(&source, "spirv", &[])).unwrap()
}

/// The structs pass under their own layout. Under the `other`, many must fail.
fn assert_agrees(cases: &[Case], own: &str, other: &str) {
    let cases = &cases[..CASES];
    let verdicts = |layout| {
        let shader = compile(cases, layout);
        cases
            .iter()
            .map(move |case| (case.check)(&shader, case.info.name))
    };
    for (case, verdict) in cases.iter().zip(verdicts(own)) {
        assert_eq!(verdict, Ok(()), "{}\n{}", case.info, case.slang);
    }
    let rejected = verdicts(other).filter(Result::is_err).count();
    println!("{rejected} of {CASES} are rejected under {other}");
    assert!(rejected > CASES / 3);
}

#[test]
fn std140_is_slang_s() {
    assert_agrees(
        generated::std140::CASES,
        "Std140DataLayout",
        "Std430DataLayout",
    );
}

#[test]
fn std430_is_slang_s() {
    assert_agrees(
        generated::std430::CASES,
        "Std430DataLayout",
        "ScalarDataLayout",
    );
}
