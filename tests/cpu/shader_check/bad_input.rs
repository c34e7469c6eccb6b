//! Broken and outsized shaders give one error, with its place.

use vertex_layout::shader::CheckErrorKind::*;
use vertex_layout::shader::{CheckError, Shader};

use super::assert_says;
use super::parts::{S, check};

/// As a whole file, and as a part.
fn both(source: &str) -> [Result<(), CheckError>; 2] {
    [
        Shader::parse_wgsl("a.wesl", source).and_then(|shader| shader.check_struct::<S>("S")),
        check(&[source]),
    ]
}

#[test]
fn what_is_left_open_or_goes_in_a_circle_has_its_line() {
    for (source, told) in [
        (
            "struct S { a: f32 }\n/* /* */\n\n",
            "a.wesl:2: this comment is never closed",
        ),
        (
            "\nstruct S { a: f32,\nfn f() {}\n",
            "a.wesl:2: this `{` is never closed",
        ),
        (
            "struct S { a: f32 }\nfn f() { g(1;\n}",
            "a.wesl:2: this `(` is not closed before the `}` on line 3",
        ),
        (
            "struct S { a: f32 }\n}",
            "a.wesl:2: this `}` closes nothing",
        ),
        ("struct S { a: A }\nalias A = B; alias B = A;", "a.wesl:2: "),
        (
            "\nstruct S { a: T } struct T { s: array<S, 1> }",
            "a.wesl:2: ",
        ),
    ] {
        both(source)
            .into_iter()
            .for_each(|result| assert_says(result, Syntax, told));
    }
}

#[test]
fn a_broken_part_is_named() {
    for (part, told) in [
        (
            "\n#ifdef A\n#ifdef B\n#endif",
            "b.wesl:2: this `#ifdef` has no `#endif`",
        ),
        ("\n#endif", "b.wesl:2: this `#endif` has no `#if`"),
        (
            "#ifdef A\n#else\n#else\n#endif",
            "b.wesl:3: this `#else` comes after an `#else`",
        ),
        (
            "#import a::{b,\nalias T = f32;",
            "b.wesl:1: this `#import` has a bracket",
        ),
        ("#import a\nfn f() {", "b.wesl:2: this `{` is never closed"),
        (
            "alias T = f32;\nalias T = u32;",
            "b.wesl:2: `T` is declared here and on line 1",
        ),
        (
            "\n@else alias T = f32;",
            "b.wesl:2: this condition cannot be read",
        ),
        ("\nalias T = S;", "cyclic"),
    ] {
        assert_says(check(&["struct S { a: T }", part]), Syntax, told);
    }
}

fn with_length(expression: &str) -> String {
    format!("const one = vec2(1);\nstruct S {{ a: array<f32, {expression}> }}")
}

#[test]
fn nesting_and_expressions_past_the_limits_are_rejected() {
    for expression in [
        format!("{}1{}", "(".repeat(10_000), ")".repeat(10_000)),
        format!("1{}", " + 0".repeat(10_000)),
        format!("{}1", "- ".repeat(10_000)),
        format!("one{}.x", ".xy".repeat(10_000)),
        format!("one{}", "[0]".repeat(10_000)),
        format!(
            "{}1{}",
            "(".repeat(100),
            format!("{})", " + 0".repeat(1000)).repeat(100)
        ),
        format!("{}f32{}", "array<".repeat(10_000), ", 1>".repeat(10_000)),
    ] {
        both(&with_length(&expression))
            .into_iter()
            .for_each(|result| assert_says(result, TooLarge, "a.wesl:2: "));
    }
    let branches = format!(
        "fn f() {{ if true {{}} {} }}",
        "else if true {} ".repeat(10_000)
    );
    assert_says(
        Shader::parse_wgsl("a.wesl", &branches).map(drop),
        TooLarge,
        "a.wesl:1: ",
    );

    let structs: String = (0..1000)
        .map(|depth| format!("struct T{} {{ a: T{depth} }}\n", depth + 1))
        .collect();
    let deep = format!("struct S {{ a: T1000 }} alias T0 = f32; {structs}");
    both(&deep)
        .into_iter()
        .for_each(|result| assert_says(result, TooLarge, "a.wesl:1: "));
}

#[test]
fn what_is_within_the_limits_passes_on_a_small_stack() {
    let branches = format!(
        "fn f() {{ if true {{}} {} }}",
        "else if true {} ".repeat(2048)
    );
    let statements = format!("fn g() {{ var x = 0; {} }}", "x = x + 1; ".repeat(1100));
    let sum = format!("fn h(x: f32) -> f32 {{ return x{}; }}", " + x".repeat(2048));
    let length = format!("{}1{}", "(".repeat(40), ")".repeat(40));
    let tests = format!(
        "fn i(x: i32) {{ if x == 0 {{}} {} }}",
        "else if x >= 1 && x != 2 { _ = x; } ".repeat(700)
    );
    let flags = format!(
        "fn j(x: bool) -> bool {{ return x{}; }}",
        " && x".repeat(2048)
    );
    let calls: String = (0..2000)
        .map(|index| format!("fn k{index}() {{ k{}(); }}", index + 1))
        .collect();
    for other in [
        branches,
        statements,
        sum,
        tests,
        flags,
        calls + "fn k2000() {}",
    ] {
        let source = format!("{} {other}", with_length(&length));
        let thread = std::thread::Builder::new()
            .stack_size(256 << 10)
            .spawn(move || both(&source));
        assert_eq!(thread.unwrap().join().unwrap(), [Ok(()), Ok(())]);
    }
}

#[test]
fn a_file_too_large_to_resolve_whole_gets_the_same_verdicts() {
    let others: String = (0..2000)
        .map(|index| format!("struct T{index} {{ a: f32, b: u32 }}\n"))
        .collect();
    let check = |last: &str| {
        Shader::parse_wgsl("a.wesl", &[&others, last].concat())?.check_struct::<S>("S")
    };
    check("struct S { a: f32 }").unwrap();
    assert_says(check("struct S { a: u32 }"), Type, "a.wesl:2001: ");
    assert_says(
        check("struct S { a: f32 } fn g() { let = 1; }"),
        Syntax,
        "a.wesl:2001: ",
    );
    assert_says(
        check("struct S { a: f32 } const UNFINISHED ="),
        Syntax,
        "invalid WGSL",
    );
}

#[test]
fn too_many_declarations_are_rejected() {
    for (count, told) in [
        (4000, "limit of 12000 tokens"),
        (33_000, "more than 32768 declarations"),
    ] {
        let aliases: String = (0..count)
            .map(|index| format!("alias T{index}=T{};", index + 1))
            .collect();
        let source = format!("struct S {{ a: T0 }} {aliases} alias T{count} = f32;");
        both(&source)
            .into_iter()
            .for_each(|result| assert_says(result, TooLarge, told));
    }
}

#[test]
fn a_vast_size_is_an_error() {
    for size in ["4294967295", "0xffffffffu", "2147483648"] {
        let source = format!("struct S {{ a: f32,\n@size({size}) b: f32 }}");
        both(&source)
            .into_iter()
            .for_each(|result| assert_says(result, TooLarge, "a.wesl:2: "));
    }
    for result in both("const N = 4294967295; struct S { a: f32, @size(N) b: f32 }") {
        assert!(result.unwrap_err().to_string().contains("`@size`"));
    }
}

#[test]
fn a_part_over_the_size_limit_is_rejected() {
    assert_says(
        check(&["", &" ".repeat((4 << 20) + 1)]),
        TooLarge,
        "b.wesl: ",
    );
}
