//! Conditions and values in a shader in parts.

use vertex_layout::shader::CheckErrorKind::*;
use vertex_layout::shader::{CheckError, Shader};

use super::parts::{S, check};
use super::{assert_says, kind};

fn check_with(source: &str, defs: &[&str]) -> Result<(), CheckError> {
    Shader::from_parts(&[("a.wesl", source)])?
        .with_defs(defs)
        .check_struct::<S>("S")
}

/// Each has a float exactly if `A` is off and `B` is on.
const CHOICES: &[&str] = &[
    "struct S { @if(A) a: u32, @elif(B) a: f32, @else a: i32 }",
    "struct S { @if(!A && B) a: f32, @if(A || !(B)) a: array<u32, 1>, }",
    "@if(A) struct S { a: u32 } @elif(B) struct S { a: f32 } @else struct S { a: i32 }",
    "@if(B) { @if(A) alias T = u32; @else alias T = f32; } @else { alias T = i32; } struct S { a: T }",
    "alias F = f32; alias U = u32; @if(B && !A) import a::F as T; @else import a::U as T; struct S { a: T }",
    "struct S {\n#ifdef A\n a: u32\n#else ifdef B\n a: f32\n#else // neither\n a: i32\n#endif\n}",
    "#ifndef A\n #ifdef B\nalias T = f32;\n #else\nalias T = i32;\n #endif\n#else\nalias T = \
     u32;\n#endif\nstruct S { a: T }",
    "#if defined(A)\nstruct S { a: u32,\n#elif B == true\nstruct S { a: f32,\n#else\nstruct S { a: i32,\n#endif\n}",
];

#[test]
fn defs_choose_the_branch() {
    for source in CHOICES {
        assert_eq!(check_with(source, &["B"]), Ok(()), "{source}");
        for defs in [&[][..], &["A"], &["A", "B"]] {
            assert_eq!(kind(check_with(source, defs)), Type, "{defs:?} {source}");
        }
    }
}

#[test]
fn without_defs_a_needed_condition_is_an_error_that_lists_the_names() {
    for source in &CHOICES[..7] {
        assert_says(check(&[source]), Unresolved, "`S` depends on `A`, `B`");
    }
    assert_says(
        check(&[CHOICES[7]]),
        Unresolved,
        "a.wesl:1: `S` depends on `A`",
    );
    assert_says(
        check(&["struct S { a: T }", "\n@if(X) alias T = f32;"]),
        Unresolved,
        "b.wesl:2: ",
    );
    check(&[
        "struct S { @if(false) b: u32, @if(X || true) a: f32 } @if(Y) struct Other { b: u32 }",
    ])
    .unwrap();
}

#[test]
fn a_comparison_needs_a_value() {
    let source = "#if N >= 3\nalias T = f32;\n#else\nalias T = u32;\n#endif\nstruct S { a: T }";
    check_with(source, &["N=3"]).unwrap();
    assert_eq!(kind(check_with(source, &["N=2"])), Type);
    for defs in [&[][..], &["N"]] {
        assert_says(check_with(source, defs), Unresolved, "`N`");
    }
    assert_says(
        check_with(&source.replace(">=", "+"), &["N=3"]),
        Syntax,
        "a.wesl:1: this condition cannot be read",
    );
}

#[test]
fn a_def_gives_a_value_to_what_no_part_declares() {
    for length in ["N", "#{N}", "#{N}u", "#N", "u32(constants::N)", "M"] {
        let source = format!("const M = constants::N; struct S {{ a: array<f32, {length}> }}");
        assert_eq!(check_with(&source, &["N=1"]), Ok(()), "{length}");
        assert_eq!(kind(check_with(&source, &["N=2"])), Type, "{length}");
        assert_says(
            check_with(&source, &["N"]),
            Unresolved,
            "\"N=...\" in `defs`",
        );
    }
    check_with("const N = 1; struct S { a: array<f32, N> }", &["N=2"]).unwrap();
    check_with(
        "const N = constants::N; struct S { a: array<f32, 0-N> }",
        &["N=-1"],
    )
    .unwrap();
}

#[test]
fn a_define_line_decides_what_follows() {
    let user = "#ifdef REAL\nstruct S { a: array<f32, #{N}> }\n#endif";
    check(&["#define REAL\n#define N 1", user]).unwrap();
    assert_eq!(
        kind(check(&["#define REAL\n#define N 1\n#undef REAL", user])),
        NotFound
    );
    assert_eq!(
        kind(check(&[
            "#ifdef X\n#define REAL\n#endif\n#define N 1",
            user
        ])),
        Unresolved
    );
    assert_eq!(
        kind(check(&["#define REAL\n#define N 1", user, "#define N 2"])),
        Unresolved
    );
}

#[test]
fn a_def_stays_one_word() {
    for def in [
        "",
        "A B",
        "N=",
        "N=1> } struct X { b: array<f32, 1",
        "N=1/*",
    ] {
        assert_says(
            check_with("struct S { a: f32 }", &[def]),
            Syntax,
            "`defs` has",
        );
    }
    assert_says(
        check_with("struct S { a: f32 }", &["N=1", "N=2"]),
        Syntax,
        "`N` twice",
    );
}
