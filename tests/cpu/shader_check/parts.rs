//! Shaders in parts: what is ignored, and where a name is found.

use vertex_layout::shader::CheckErrorKind::*;
use vertex_layout::shader::{CheckError, Shader};
use vertex_layout::{
    BufferObject, VertexObject, assert_wgsl_binding, assert_wgsl_struct, assert_wgsl_vertex,
};

use super::{assert_says, kind};

#[derive(BufferObject)]
struct Light {
    position: [f32; 3],
    range: f32,
}

#[derive(BufferObject)]
pub(super) struct Scene {
    time: f32,
    lamps: [Light; 2],
}

#[derive(VertexObject)]
pub(super) struct Skinned {
    position: [f32; 2],
    joints: [u32; 4],
}

assert_wgsl_struct!(
    [concat!(
        env!("CARGO_MANIFEST_DIR"),
        "/shaders/",
        "common.wesl"
    )],
    "Light",
    Light
);
assert_wgsl_binding!(
    ["shaders/skinned.wesl", "shaders/common.wesl"],
    "scene",
    Scene,
    defs = [concat!("MAX_LAMPS=", 2)]
);
assert_wgsl_vertex!(
    ["shaders/skinned.wesl"],
    "vertex",
    [Skinned],
    defs = ["SKINNED"],
    any_lanes = ["position"]
);
assert_wgsl_vertex!(
    ["shaders/skinned.wesl"],
    "vertex",
    [Skinned],
    any_lanes = ["position"],
    defs = ["SKINNED"]
);

pub(super) const SKINNED: &str = include_str!("../shaders/skinned.wesl");
pub(super) const COMMON: &str = include_str!("../shaders/common.wesl");

#[derive(BufferObject)]
pub(super) struct S {
    a: f32,
}

/// Checks `S` in parts that are named `a.wesl`, `b.wesl` and so on.
pub(super) fn check(texts: &[&str]) -> Result<(), CheckError> {
    let parts: Vec<_> = ["a.wesl", "b.wesl", "dir/c.wesl"]
        .into_iter()
        .zip(texts.iter().copied())
        .collect();
    Shader::from_parts(&parts)?.check_struct::<S>("S")
}

#[test]
fn what_is_not_needed_is_ignored() {
    for other in [
        "fn f() -> f32 { return elsewhere(); }",
        "struct Broken { a: Missing, } const N = nothing; alias A = A;",
        "import a::b::{c, d::{e as f}}; import g::h",
        "#import a::{\n b,\n c\n}\n#define_import_path a::b\n#include \"dir//*.wgsl\"\n#import <../x.wgsl>",
        "{{ helpers }} {% if x %} ${body} $name {% endif %}",
        "/* struct S { /* } */ a: u32 } */ // struct S { {",
        "@if(X) fn f() {} @else fn f() { @if(Y) { } }",
        "#ifdef X\nfn f(a: u32) {\n#else\nfn f() {\n#endif\n}",
        "enable something_new; requires more; diagnostic(off, all); const_assert 1 > 2;",
        "@group(#{GROUP}) @binding(0) var<push_constant> größe: S; override fn g() {} var<private> p = S();",
    ] {
        assert_eq!(
            check(&[&format!("{other}\nstruct S {{ a: f32 }}\n{other}")]),
            Ok(()),
            "{other}"
        );
        assert_eq!(
            kind(check(&[&format!("{other}\nstruct S {{ a: u32 }};")])),
            Type,
            "{other}"
        );
    }
}

#[test]
fn a_name_is_found_in_its_own_part_and_then_in_order() {
    let float = "alias T = f32;";
    let word = "alias T = u32;";
    check(&["struct S { a: T }", float, word]).unwrap();
    check(&[word, "struct S { a: T } alias T = f32;"]).unwrap();
    assert_eq!(kind(check(&["struct S { a: T }", word, float])), Type);
    // Each `N` is its own part's.
    check(&[
        "const N = 2; struct S { a: array<T, N - 1> }",
        "const N = 1; alias T = array<f32, N>;",
    ])
    .unwrap();
}

#[test]
fn paths_and_imports_lead_to_other_parts() {
    let float = "alias T = f32;";
    let word = "alias T = u32;";
    for user in [
        "struct S { a: package::c::T }",
        "import package::c::T; struct S { a: T }",
        "import package::{b::Other, c::{T as Real}}; struct S { a: Real }",
        "import package::c as types; struct S { a: types::T }",
        "#import app::c::{T as Real}\nstruct S { a: Real }",
        "#import \"dir/c.wesl\"::T\nstruct S { a: T }",
        "alias T = c::T; struct S { a: T }",
    ] {
        assert_eq!(check(&[user, word, float]), Ok(()), "{user}");
    }
    check(&[
        "struct S { a: app::types::T }",
        word,
        "#define_import_path app::types\nalias T = f32;",
    ])
    .unwrap();
    check(&[
        "import unlisted::S as Base; struct S { a: Base }",
        "struct S { a: f32 }",
    ])
    .unwrap();
}

#[test]
fn a_missing_name_is_named() {
    assert_says(
        check(&["\nstruct S { a: Real }"]),
        Unresolved,
        "a.wesl:2: no part declares `Real`",
    );
    assert_says(
        check(&["import x::T as U; struct S { a: U }"]),
        Unresolved,
        "`T`",
    );
    assert_says(
        check(&["struct S { a: T }", "\n\nalias T = array<f32, N>;"]),
        Unresolved,
        "b.wesl:3: no part declares `N`",
    );
    assert_says(
        check(&["struct A { a: f32 }", "struct B { b: f32 }"]),
        NotFound,
        "the shader has `A`, `B`",
    );
    assert_eq!(kind(check(&[])), NotFound);
}

#[test]
fn a_message_has_the_file_and_the_line_of_the_declaration() {
    let check = |common: &str| {
        let shader = Shader::from_parts(&[("skinned.wesl", SKINNED), ("common.wesl", common)])?;
        shader
            .with_defs(&["MAX_LAMPS=2"])
            .check_struct::<Scene>("Scene")
    };
    let wrong = COMMON.replace("range: f32", "range: u32");
    assert_says(
        check(&wrong),
        Type,
        "common.wesl:5: `Scene.lamps[i].range` in the shader is `u32`",
    );
    assert_says(
        check(&COMMON.replace("range:", "range")),
        Syntax,
        "common.wesl:5: ",
    );
    assert_eq!(
        check(&format!("\u{feff}{}", wrong.replace('\n', "\r\n"))),
        check(&wrong)
    );

    let shader = Shader::from_parts(&[("skinned.wesl", SKINNED)])
        .unwrap()
        .with_defs(&[]);
    assert_says(
        shader.check_vertex_with_any_lanes::<Skinned>("vertex", &["position"]),
        ScalarKind,
        "skinned.wesl:17: `tint`",
    );
}

#[test]
fn an_array_in_any_part_holds_a_struct_to_its_size() {
    #[derive(BufferObject)]
    #[layout(std140)]
    struct Wide {
        a: f32,
    }
    let check = |other| {
        Shader::from_parts(&[("a", "struct S { a: f32 }"), ("b", other)])?.check_struct::<Wide>("S")
    };
    check("var<uniform> one: S;").unwrap();
    check("struct S { b: u32 } var<storage> all: array<S>;").unwrap();
    assert_eq!(
        kind(check("alias T = a::S; var<storage> all: array<T>;")),
        Size
    );
}

#[test]
fn a_whole_file_that_needs_parts_is_shown_the_list_form() {
    for source in [
        "#import lights",
        "import a::b;",
        "struct S { a: Elsewhere }",
        "struct S { @if(A) a: f32 }",
    ] {
        assert_says(
            Shader::parse_wgsl("a.wgsl", source).map(drop),
            Syntax,
            r#"["a.wgsl", ...]"#,
        );
    }
    assert_says(
        Shader::parse_wgsl("a.wgsl", "#import lights").map(drop),
        Syntax,
        "preprocessor",
    );
    assert!(
        !Shader::parse_wgsl("a.wgsl", "struct S { a f32 }")
            .unwrap_err()
            .to_string()
            .contains("parts")
    );
}

#[test]
fn a_template_in_a_needed_declaration_is_named() {
    for (source, placeholder) in [
        ("struct S { a: f32, {{TAIL}} }", "{{TAIL}}"),
        (
            "struct S { a: f32, @if(false) b: u32, {{ tail }} }",
            "{{ tail }}",
        ),
        ("struct S { a: ${scalar} }", "${scalar}"),
        ("struct S { a: T } alias T = array<f32, $N>;", "$N"),
        ("struct S { {% if x %} a: f32 {% endif %} }", "{% if x %}"),
        ("struct S { a: f32,\n#include \"more.wgsl\"\n}", "#include"),
    ] {
        let told = format!("`{placeholder}` is a template placeholder");
        assert_says(check(&[source]), Unresolved, &told);
        if !source.contains('#') {
            assert_says(
                Shader::parse_wgsl("a.wgsl", source).map(drop),
                Syntax,
                &told,
            );
        }
    }
}
