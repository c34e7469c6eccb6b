//! What naga_oil, WESL, the C preprocessor and older releases of naga read differently.
//!
//! The expected readings come from naga_oil's `compose/preprocess.rs` and WESL's "Conditional
//! Translation". `tests/oracles/composers` runs the real programs.

use vertex_layout::shader::CheckErrorKind::*;
use vertex_layout::shader::{CheckError, Shader};

use super::parts::S;
use super::{assert_says, kind};

const NAGA_OIL: &str = "#import app::unused::Thing\n";
const C: &str = "#include \"unused.wgsl\"\n";

fn check(mark: &str, source: &str, defs: &[&str]) -> Result<(), CheckError> {
    Shader::from_parts(&[("a.wgsl", &[mark, source].concat())])?
        .with_defs(defs)
        .check_struct::<S>("S")
}

#[test]
fn a_plain_dialect_is_followed_and_an_unclear_one_is_rejected() {
    // Each is a float to naga_oil, and an integer to C.
    let choice = "\nalias T = f32;\n#else\nalias T = u32;\n#endif\nstruct S { a: T }\n";
    for source in [
        format!("#ifdef LATE{choice}#define LATE"),
        format!("#ifdef OFF\n#define HIDDEN\n#endif\n#ifdef HIDDEN{choice}"),
        format!("#if ONE == 1 && ONE == 2{choice}"),
        format!("#if ONE == 2\n#else if ONE != 0 && ONE > 1{choice}"),
    ] {
        assert_eq!(check(NAGA_OIL, &source, &["ONE=1"]), Ok(()), "{source}");
        assert_eq!(kind(check(C, &source, &["ONE=1"])), Type, "{source}");
        assert_says(
            check("", &source, &["ONE=1"]),
            Unresolved,
            "naga_oil and a C-like preprocessor",
        );
    }
    check(NAGA_OIL, &format!("#ifdef ONE && OFF{choice}"), &["ONE"]).unwrap();
    assert_eq!(
        kind(check("", &format!("#ifdef ONE && OFF{choice}"), &["ONE"])),
        Syntax
    );
    check(
        NAGA_OIL,
        "#define N 1\nstruct S { a: array<f32, #{N}> }",
        &["N=2"],
    )
    .unwrap();
}

#[test]
fn an_unclear_dialect_passes_where_both_readings_agree() {
    let source = "#define N 1\n#if N == 1 && N < 2\nstruct S { a: array<f32, #{N}> }\n#endif\n\
                  #ifdef X\n#define Y\n#endif";
    check("", source, &[]).unwrap();
    check(
        "",
        "#ifndef GUARD\n#define GUARD\nstruct S { a: f32 }\n#endif",
        &[],
    )
    .unwrap();
}

#[test]
fn naga_oil_has_no_elif() {
    let source = "#ifdef A\nalias T = i32;\n#elif B\nalias T = f32;\n#else\nalias T = u32;\n#endif\nstruct S { a: T }";
    check("", source, &["B"]).unwrap();
    assert_says(
        check(NAGA_OIL, source, &["B"]),
        Unresolved,
        "write `#else if`",
    );
}

#[test]
fn a_flag_is_substituted_as_true() {
    check(
        "",
        "const WIDE = #{FLAG}; struct S { a: array<f32, select(2, 1, WIDE)> }",
        &["FLAG"],
    )
    .unwrap();
}

#[test]
fn zero_does_not_decide_a_wesl_feature() {
    let source = "struct S { @if(LEVEL,) a: array<f32, constants::LEVEL + 1>, @else a: u32 }";
    assert_says(
        check("", source, &["LEVEL=0"]),
        Unresolved,
        "add \"LEVEL\" to `defs`",
    );
    check("", source, &["LEVEL=0", "LEVEL"]).unwrap();
    assert_eq!(kind(check("", source, &[])), Type);
    check(
        "",
        "#if LEVEL\nstruct S { a: u32 }\n#else\nstruct S { a: f32 }\n#endif",
        &["LEVEL=0"],
    )
    .unwrap();
}

#[test]
fn a_push_constant_is_an_immediate() {
    let source = "struct S { push_constant: f32 }\nvar < /* old */ push_constant > it: S;\nstruct T { a: u32 }";
    let whole = Shader::parse_wgsl("a.wgsl", source).unwrap();
    let parts = Shader::from_parts(&[("a.wgsl", source)]).unwrap();
    for shader in [whole, parts] {
        shader.check_binding::<S>("it").unwrap();
        shader
            .with_any_names(&["push_constant"])
            .check_struct::<S>("S")
            .unwrap();
        assert_says(shader.check_struct::<S>("T"), Type, "a.wgsl:3: ");
    }
}

#[test]
fn what_only_an_older_naga_accepts_passes_as_a_list() {
    let table = format!("const TABLE = array({});", "1u, ".repeat(4096));
    for (variable, other) in [("uniform", ""), ("storage", ""), ("it", &table)] {
        let source = format!(
            "struct S {{ a: f32 }} @group(0) @binding(0) var<uniform> {variable}: S;
            @group(0) @binding(1) var<storage> other: S; {other}"
        );
        let whole = Shader::parse_wgsl("a.wgsl", &source).map(drop);
        let advice = r#"write its path as a list, ["a.wgsl"], which checks only what is needed"#;
        assert_says(whole, Syntax, advice);
        let parts = Shader::from_parts(&[("a.wgsl", &source)]).unwrap();
        parts.check_binding::<S>(variable).unwrap();
    }
}

#[test]
fn an_error_names_naga_oil_if_that_ignores_an_attribute() {
    #[derive(vertex_layout::BufferObject)]
    struct Spaced {
        a: f32,
        #[layout(align = 16)]
        b: f32,
    }

    let check = |members: &str| {
        let types = format!(
            "#define_import_path app::types\nstruct One {{ x: f32 }} struct S {{ {members} }}"
        );
        let main = "#import app::types::S\n@group(0) @binding(0) var<uniform> it: S;";
        Shader::from_parts(&[("main.wgsl", main), ("types.wgsl", &types)])?
            .check_binding::<Spaced>("it")
    };
    let advice =
        "naga_oil ignores `@align` and `@size` in an imported struct, so use padding members";
    assert_says(check("a: f32, @align(16) b: f32"), Offset, advice);
    assert_says(check("@size(16) a: f32, b: f32"), Offset, advice);
    assert_says(
        check("a: f32, b: One"),
        Offset,
        "with padding members, since naga_oil",
    );
    check("a: f32, _pad0: u32, _pad1: vec2u, b: f32").unwrap();
}
