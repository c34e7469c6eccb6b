//! The features `encase-012` and `encase-013` reject a struct exactly if encase writes other bytes
//! for it.

use std::fmt::Write;

use fastrand::Rng;

use crate::project::Project;

const DERIVES: &str = "#[derive(Clone, Copy, encase::ShaderType, vertex_layout::BufferObject)]";

/// A release of encase, and a release of glam that supports it.
struct Release {
    encase: &'static str,
    glam: &'static str,
    /// Our features, of which the first is glam's.
    features: &'static [&'static str],
}

const ENCASE_012: Release = Release {
    encase: "version = '0.12'",
    glam: "version = '0.32'\nfeatures = ['encase']",
    features: &["glam-032", "encase-012"],
};

const ENCASE_013: Release = Release {
    encase: "version = '0.13'",
    glam: "version = '0.33'\nfeatures = ['encase-013']",
    features: &["glam-033", "encase-013"],
};

fn project(name: &str, release: &Release, features: &[&str]) -> Project {
    let project = Project::with_features(name, features);
    project.depend_on("encase", release.encase);
    project.depend_on("glam", release.glam);
    project
}

/// The line and the text of each error that the release's feature gives for `source`.
fn errors(name: &str, release: &Release, source: &str) -> Vec<(usize, String)> {
    let project = project(name, release, release.features);
    project.write(
        "src/lib.rs",
        format!("#![allow(dead_code, unused_imports)] use glam::*; {source}"),
    );
    let with_line = |error: String| {
        assert!(
            error.contains(": error") && error.contains("encase"),
            "{error}"
        );
        (error.split(':').nth(1).unwrap().parse().unwrap(), error)
    };
    project
        .diagnostics("check")
        .into_iter()
        .filter(|line| !line.contains(": note: "))
        .map(with_line)
        .collect()
}

/// A random struct, as Rust source.
struct Case {
    declaration: String,
    /// An expression in which every scalar is different.
    value: String,
    /// The earlier cases that it contains, at any depth.
    nested: Vec<usize>,
}

/// A type, and a template for a value with `#` in place of each scalar.
fn random_type(
    rng: &mut Rng,
    earlier: &[Case],
    nested: &mut Vec<usize>,
    depth: u32,
) -> (String, String) {
    const LEAVES: &[(&str, &str)] = &[
        ("f32", "#.0"),
        ("u32", "#"),
        ("Vec2", "vec2(#.0, #.0)"),
        ("Vec3", "vec3(#.0, #.0, #.0)"),
        ("UVec4", "uvec4(#, #, #, #)"),
        ("Mat2", "Mat2::from_diagonal(vec2(#.0, #.0))"),
        ("Mat3", "Mat3::from_diagonal(vec3(#.0, #.0, #.0))"),
        ("[f32; 2]", "[#.0, #.0]"),
        ("[f32; 3]", "[#.0, #.0, #.0]"),
        ("[u32; 4]", "[#, #, #, #]"),
    ];
    match rng.u32(..10) {
        0 | 1 if depth < 2 => {
            let ((ty, value), len) = (
                random_type(rng, earlier, nested, depth + 1),
                rng.usize(2..=5),
            );
            (
                format!("[{ty}; {len}]"),
                format!("[{}]", vec![value; len].join(", ")),
            )
        }
        2 if !earlier.is_empty() => {
            // Only the first cases are nested, which keeps the values small.
            let index = rng.usize(..earlier.len().min(12));
            nested.extend(earlier[index].nested.iter().chain([&index]));
            (format!("S{index}"), earlier[index].value.clone())
        }
        _ => {
            let (ty, value) = LEAVES[rng.usize(..LEAVES.len())];
            (ty.into(), value.into())
        }
    }
}

fn random_case(rng: &mut Rng, earlier: &[Case]) -> Case {
    let mut fields = String::new();
    let mut values = String::new();
    let mut nested = Vec::new();
    for index in 0..rng.usize(1..=4) {
        let (ty, value) = random_type(rng, earlier, &mut nested, 0);
        let is_leaf = !ty.contains('S') && ty.matches(';').count() < 2 && !ty.starts_with("[M");
        let attributes = match rng.u32(..24) {
            0 => "#[shader(align(64))]",
            1 => "#[layout(align = 64)]",
            2 | 3 => "#[shader(align(64))] #[layout(align = 64)]",
            4 if is_leaf => "#[shader(size(80))]",
            5 if is_leaf => "#[layout(size = 80)]",
            6 | 7 if is_leaf => "#[shader(size(80))] #[layout(size = 80)]",
            8..12 if is_leaf && ty.starts_with('[') => "#[layout(array)]",
            12..15 if !ty.contains('S') => "#[layout(packed)]",
            _ => "",
        };
        write!(fields, "{attributes} f{index}: {ty}, ").unwrap();
        write!(values, "f{index}: {value}, ").unwrap();
    }
    let name = format!("S{}", earlier.len());
    let declaration = format!("{DERIVES} struct {name} {{ {fields}}}\n");
    Case {
        declaration,
        value: format!("{name} {{ {values}}}"),
        nested,
    }
}

/// Whether both crates write the same bytes for an array of each case. This program is built
/// without the feature.
fn have_the_same_bytes(cases: &[Case], declarations: &str) -> Vec<bool> {
    let mut calls = String::new();
    for case in cases {
        let mut pieces = case.value.split('#');
        let first = pieces.next().unwrap().to_string();
        let value = (1..).zip(pieces).fold(first, |value, (number, piece)| {
            format!("{value}{number}{piece}")
        });
        writeln!(calls, "compare({value});").unwrap();
    }
    let program = format!(
        "use glam::*;
        {declarations}
        fn compare<T: Copy + encase::ShaderSize + encase::internal::WriteInto + vertex_layout::BufferObject>(one: T) {{
            let mut theirs = encase::StorageBuffer::new(Vec::<u8>::new());
            theirs.write(&[one; 2]).unwrap();
            println!(\"{{}}\", *vertex_layout::to_bytes(&[one; 2]) == theirs.into_inner());
        }}
        fn main() {{ {calls} }}"
    );
    let project = project("encase-bytes", &ENCASE_012, &ENCASE_012.features[..1]);
    project.write("src/main.rs", program);
    let output = project.cargo("run");
    assert!(
        output.status.success(),
        "{}",
        String::from_utf8_lossy(&output.stderr)
    );
    String::from_utf8(output.stdout)
        .unwrap()
        .lines()
        .map(|line| line.parse().unwrap())
        .collect()
}

#[test]
fn random_structs_are_rejected_exactly_if_encase_writes_other_bytes() {
    let mut rng = Rng::with_seed(12);
    let mut cases = Vec::new();
    for _ in 0..150 {
        cases.push(random_case(&mut rng, &cases));
    }
    let declarations: String = cases.iter().map(|case| case.declaration.as_str()).collect();
    let same = have_the_same_bytes(&cases, &declarations);
    let errors = errors("encase-random", &ENCASE_012, &declarations);
    let is_rejected = |index: usize| errors.iter().any(|(line, _)| *line == index + 1);

    // A struct that contains a rejected one cannot be built, whatever is said about it.
    let judged =
        (0..cases.len()).filter(|&index| !cases[index].nested.iter().copied().any(is_rejected));
    let mut counts = [0; 2];
    for index in judged {
        assert_eq!(
            is_rejected(index),
            !same[index],
            "{}{errors:#?}",
            cases[index].declaration
        );
        counts[usize::from(same[index])] += 1;
    }
    println!(
        "{} structs were rejected and {} accepted",
        counts[0], counts[1]
    );
    assert!(counts.iter().all(|&count| count >= 30), "{counts:?}");
}

/// A struct that is rejected, words of the error, and the same struct after following the error's
/// advice.
const ADVICE: &[(&str, &[&str], &str)] = &[
    (
        "struct S { k: f32, tint: [f32; 3] }",
        &[
            "`tint` is at offset 16, but encase writes it at offset 4",
            "`Vec3`",
        ],
        "struct S { k: f32, tint: Vec3 }",
    ),
    (
        "struct S { k: f32, tint: [f32; 3] }",
        &["`#[layout(array)]`"],
        "struct S { k: f32, #[layout(array)] tint: [f32; 3] }",
    ),
    (
        "struct S { points: [[f32; 3]; 8] }",
        &[
            "`points` takes 128 bytes, but encase writes 96",
            "`#[layout(packed)]`",
        ],
        "struct S { #[layout(packed)] points: [[f32; 3]; 8] }",
    ),
    (
        "struct S { #[shader(size(16))] a: f32, b: f32 }",
        &["`b` is at offset 4", "add `#[layout(size = 16)]` to `a`"],
        "struct S { #[shader(size(16))] #[layout(size = 16)] a: f32, b: f32 }",
    ),
    (
        "struct S { #[shader(align(16))] a: f32, b: f32 }",
        &[
            "`S` takes 8 bytes, but encase writes 16",
            "add `#[layout(align = 16)]` to `a`",
        ],
        "struct S { #[shader(align(16))] #[layout(align = 16)] a: f32, b: f32 }",
    ),
    (
        "struct S { a: f32, #[layout(size = 8)] b: f32 }",
        &["add `#[shader(size(8))]` to `b`"],
        "struct S { a: f32, #[layout(size = 8)] #[shader(size(8))] b: f32 }",
    ),
    (
        "struct S { a: f32, #[layout(align = 8)] b: f32 }",
        &["add `#[shader(align(8))]` to `b`"],
        "struct S { a: f32, #[layout(align = 8)] #[shader(align(8))] b: f32 }",
    ),
    (
        "#[layout(align = 32)] struct S { a: f32 }",
        &["`#[shader(align(32))]` on the first field"],
        "#[layout(align = 32)] struct S { #[shader(align(32))] #[layout(align = 32)] a: f32 }",
    ),
    (
        "#[layout(std140)] struct S { m: Mat2 }",
        &["`#[layout(wgsl)]` instead of `std140`"],
        "#[layout(wgsl)] struct S { m: Mat2 }",
    ),
    (
        "struct S { #[layout(skip)] a: f32, b: f32 }",
        &["`b` is at offset 0", "remove `skip` or `padding`"],
        "struct S { a: f32, b: f32 }",
    ),
    (
        "struct S { #[layout(format = Unorm8x4)] color: Vec4 }",
        &["remove `format` from `color`"],
        "struct S { color: Vec4 }",
    ),
    (
        "struct Inner { c: [f32; 4] } DERIVES struct S { k: f32, inner: Inner }",
        &[
            "`inner` is at offset 16",
            "`Inner` has an alignment of 16, but 4",
        ],
        "struct Inner { c: Vec4 } DERIVES struct S { k: f32, inner: Inner }",
    ),
    (
        "struct S<const N: usize> { k: f32, a: [f32; N] } \
         const _: usize = <S<3> as vertex_layout::BufferObject>::SIZE;",
        &["`a` is at offset 16"],
        "struct S<const N: usize> { k: f32, a: [f32; N] } \
         const _: usize = <S<5> as vertex_layout::BufferObject>::SIZE;",
    ),
];

#[test]
fn each_error_names_the_field_and_its_advice_works() {
    assert_advice_works(&ENCASE_012);
    assert_advice_works(&ENCASE_013);
}

fn assert_advice_works(release: &Release) {
    let module = |(index, source): (usize, &str)| {
        format!(
            "mod m{index} {{ use glam::*; {DERIVES} {} }}\n",
            source.replace("DERIVES", DERIVES)
        )
    };
    let wrong = errors(
        "encase-advice",
        release,
        &ADVICE
            .iter()
            .map(|case| case.0)
            .enumerate()
            .map(module)
            .collect::<String>(),
    );
    assert_eq!(wrong.len(), ADVICE.len(), "{wrong:#?}");
    for (line, error) in wrong {
        assert!(
            ADVICE[line - 1].1.iter().all(|words| error.contains(words)),
            "{error}"
        );
    }
    let mended: String = ADVICE
        .iter()
        .map(|case| case.2)
        .enumerate()
        .map(module)
        .collect();
    assert_eq!(errors("encase-advice", release, &mended), []);
}
