//! Which declaration an imported name means.

use vertex_layout::shader::CheckErrorKind::*;
use vertex_layout::shader::{CheckError, Shader};

use super::parts::S;
use super::{assert_says, kind};

const FLOAT: &str = "struct Params { v: f32 }";
const WORD: &str = "struct Params { v: u32 }";

/// The verdict, which must not depend on the order of the other parts.
#[track_caller]
fn check(user: (&str, &str), others: &[(&str, &str)]) -> Result<(), CheckError> {
    let verdict = |parts: &[_]| {
        Shader::from_parts(parts)?
            .with_defs(&["N=1"])
            .check_struct::<S>("S")
    };
    let mut parts = [&[user], others].concat();
    let result = verdict(&parts);
    parts.reverse();
    assert_eq!(
        verdict(&parts).map_err(|error| error.kind()),
        result.clone().map_err(|error| error.kind())
    );
    result
}

#[test]
fn the_longest_common_ending_decides() {
    for user in [
        "import package::water::types::Params; struct S { a: Params }",
        "import package::{water::{types as t}}; struct S { a: t::Params }",
        "import package::water; struct S { a: water::types::Params }",
        "struct S { a: super::types::Params }",
        "struct S { a: super::super::water::types::Params }",
        "struct S { a: \"water/types.wesl\"::Params }",
        "#import \"shaders/water/types.wesl\" as t\nstruct S { a: t::Params }",
        "#import water::types Other, Params\nstruct S { a: Params }",
    ] {
        let check = |sky, water| {
            check(
                ("shaders/water/main.wesl", user),
                &[
                    ("shaders/sky/types.wesl", sky),
                    ("shaders\\water\\types.wesl", water),
                ],
            )
        };
        assert_eq!(
            (check(WORD, FLOAT), kind(check(FLOAT, WORD))),
            (Ok(()), Type),
            "{user}"
        );
    }
    let declared = |path, body| format!("#define_import_path {path}\n{body}");
    let sky = declared("app::sky::types", WORD);
    let water = declared("app::water::types", FLOAT);
    check(
        ("a", "struct S { a: app::water::types::Params }"),
        &[("b", &sky), ("c", &water)],
    )
    .unwrap();
    check(
        ("a", "struct S { a: package::water::Params }"),
        &[("sky/mod.wesl", WORD), ("water/mod.wesl", FLOAT)],
    )
    .unwrap();
}

#[test]
fn the_package_breaks_a_tie() {
    let others = [
        ("sea/src/types.wesl", FLOAT),
        ("sea/src/deep/types.wesl", WORD),
        ("sky/src/types.wesl", WORD),
    ];
    check(
        (
            "sea/src/main.wesl",
            "struct S { a: package::types::Params }",
        ),
        &others,
    )
    .unwrap();
    assert_eq!(
        kind(check(
            ("sea/src/main.wesl", "struct S { a: sky::types::Params }"),
            &others
        )),
        Type
    );
}

#[test]
fn modules_that_fit_equally_must_agree() {
    let user = ("main.wesl", "struct S { a: package::water::types::Params }");
    for [one, other] in [
        ["sky/types.wesl", "land/types.wesl"],
        ["one.wesl", "other.wesl"],
    ] {
        let told = format!("`Params` could be from any of `{one}`, `{other}`");
        assert_says(
            check(user, &[(one, FLOAT), (other, WORD)]),
            Unresolved,
            &told,
        );
        check(
            user,
            &[
                (one, FLOAT),
                (other, "struct Params {\n v : f32, // the same\n};"),
            ],
        )
        .unwrap();
        let aliased = |scalar| format!("struct Params {{ v: T }} alias T = {scalar};");
        check(user, &[(one, &aliased("f32")), (other, &aliased("f32"))]).unwrap();
        assert_eq!(
            kind(check(
                user,
                &[(one, &aliased("f32")), (other, &aliased("u32"))]
            )),
            Unresolved
        );
    }
}

#[test]
fn another_file_does_not_replace_a_listed_module() {
    let user = ("main.wesl", "struct S { a: package::water::types::Params }");
    let result = check(user, &[("sky/types.wesl", FLOAT), ("water/types.wesl", "")]);
    assert_says(
        result,
        Unresolved,
        "`Params` is imported from `water/types.wesl`, which does not declare it",
    );
}

#[test]
fn a_re_export_is_followed() {
    let user = (
        "main.wesl",
        "import package::prelude::Real; struct S { a: Real }",
    );
    let prelude = (
        "prelude.wesl",
        "@publish import package::middle::Params as Real;",
    );
    let middle = ("middle.wesl", "@publish import package::water::Params;");
    check(
        user,
        &[prelude, middle, ("sky.wesl", WORD), ("water.wesl", FLOAT)],
    )
    .unwrap();
    assert_eq!(
        kind(check(
            user,
            &[prelude, middle, ("sky.wesl", FLOAT), ("water.wesl", WORD)]
        )),
        Type
    );
    assert_eq!(
        kind(check(
            user,
            &[
                prelude,
                middle,
                ("water.wesl", "import package::middle::Params;")
            ]
        )),
        Unresolved
    );
}

#[test]
fn the_constants_of_wesl_come_from_defs_first() {
    let length = |import, length| format!("{import} struct S {{ a: array<f32, {length}> }}");
    for user in [
        length("", "constants::N"),
        length("import constants::N;", "N"),
        length("", "#{N}"),
    ] {
        for file in ["other.wesl", "constants.wesl"] {
            assert_eq!(
                check(("main.wesl", &user), &[(file, "const N = 5;")]),
                Ok(()),
                "{user}"
            );
        }
    }
    assert_eq!(
        kind(check(
            ("main.wesl", &length("", "package::constants::N")),
            &[("constants.wesl", "const N = 5;")]
        )),
        Type
    );
}

#[test]
fn the_name_that_is_asked_for_is_resolved_as_the_first_file_would() {
    let others = [
        ("a.wesl", "struct S { a: u32 }"),
        ("b.wesl", "struct S { a: f32 } struct T { a: f32 }"),
    ];
    for main in [
        "import package::b::S;",
        "import package::b::T as S;",
        "import package::b::S as Mine;",
        "import package::b::*;",
        "@if(OFF) import package::a::S; @else import package::b::S;",
        "import package::b; fn f() { var s: b::S; }",
        "#ifdef OFF\n#include \"a.wesl\"\n#else\n#include \"b.wesl\"\n#endif",
    ] {
        let shader = Shader::from_parts(&[("main.wesl", main), others[0], others[1]]).unwrap();
        assert_eq!(
            shader.with_defs(&[]).check_struct::<S>("S"),
            Ok(()),
            "{main}"
        );
    }
}

#[test]
fn a_long_chain_of_includes_needs_no_deep_stack() {
    let mut files: Vec<_> = (0..2000)
        .map(|index| {
            (
                format!("{index}.wgsl"),
                format!("#include \"{}.wgsl\"", index + 1),
            )
        })
        .collect();
    files[0].1 += "\n#ifdef LAST\nstruct S { a: f32 }\n#endif";
    files.push((
        "2000.wgsl".into(),
        "#define LAST\n#include \"0.wgsl\"".into(),
    ));
    let check = move || {
        let parts: Vec<_> = files
            .iter()
            .map(|(file, text)| (&**file, &**text))
            .collect();
        Shader::from_parts(&parts)?
            .with_defs(&[])
            .check_struct::<S>("S")
    };
    let thread = std::thread::Builder::new()
        .stack_size(256 << 10)
        .spawn(check);
    assert_eq!(thread.unwrap().join().unwrap(), Ok(()));
}
