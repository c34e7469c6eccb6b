//! The derives' warnings. Each appears exactly where it should, and none stops a build.

use crate::project::Project;

/// Whether a cast of each struct would give the wrong bytes, its options, and its fields.
const POD_CASES: &[(bool, &str, &str)] = &[
    (true, "", "[f32; 2], [f32; 4]"),
    (true, "packed", "[f32; 3], #[layout(skip)] u32"),
    (true, "std430", "[[f32; 3]; 3], [f32; 3]"),
    (true, "", "#[layout(cast = u32)] [u16; 2]"),
    (true, "wgsl, align = 16", "f32"),
    (false, "host", "[f32; 2], [f32; 4]"),
    (false, "copied", "[f32; 2], [f32; 4]"),
    (false, "packed", "[f32; 2], [f32; 4]"),
    (false, "packed", "[f32; 3], #[layout(padding)] u32"),
    (false, "wgsl", "[f32; 3], #[layout(skip)] u32"),
    (false, "", "#[layout(format = Unorm8x4)] [f32; 4]"),
    (false, "", "#[layout(into = u32)] u8"),
];

/// Builds one struct on each line under each lint level. Those that are marked `true` must get one
/// warning, which contains all of `words`.
#[track_caller]
fn assert_warns(project: &Project, structs: &[(bool, String)], words: &[&str]) {
    let source: String = structs
        .iter()
        .map(|(_, source)| format!("{source}\n"))
        .collect();
    let expected: Vec<String> = (2..)
        .zip(structs)
        .filter(|(_, case)| case.0)
        .map(|(line, _)| format!("src/lib.rs:{line}:"))
        .collect();

    let levels = [
        "deny(warnings)",
        "forbid(warnings)",
        "deny(deprecated)",
        "forbid(deprecated)",
        "deny(deprecated_in_future)",
    ];
    for level in levels {
        project.write(
            "src/lib.rs",
            format!("#![{level}] use vertex_layout::*;\n{source}"),
        );
        let warnings = project.diagnostics("check");
        assert_eq!(warnings.len(), expected.len(), "{level}: {warnings:#?}");
        for place in &expected {
            let says = |warning: &str| {
                words
                    .iter()
                    .chain(&[": warning"])
                    .all(|word| warning.contains(word))
            };
            let found = warnings
                .iter()
                .any(|warning| warning.starts_with(place) && says(warning));
            assert!(found, "{level}: {place} {warnings:#?}");
        }
    }
}

#[test]
fn a_pod_struct_warns_exactly_where_a_cast_would_mislead() {
    let derives = "Clone, Copy, bytemuck::Pod, bytemuck::Zeroable, VertexObject";
    let mut structs: Vec<_> = (POD_CASES.iter().enumerate())
        .map(|(index, (warns, options, fields))| {
            (*warns, format!("#[derive({derives})] #[repr(C)] #[layout({options})] pub struct S{index}({fields});"))
        })
        .collect();
    structs.push((
        false,
        "#[derive(VertexObject)] #[repr(C)] pub struct NotPod([f32; 2], [f32; 4]);".into(),
    ));

    let project = Project::with_features("pod-warning", &["std"]);
    project.depend_on("bytemuck", "version = '1'\nfeatures = ['derive']");
    assert_warns(&project, &structs, &["(host)", "(copied)"]);
}

#[test]
fn a_uniform_vertex_object_warns_exactly_where_std140_differs_from_wgsl() {
    let cases = [
        (true, "VertexObject", "uniform", "[[f32; 2]; 2], f32"),
        (true, "VertexObject", "uniform", "[f32; 4], [[f32; 2]; 4]"),
        (true, "VertexObject", "uniform", "[f32; 8]"),
        (true, "VertexObject", "uniform", "f32, f32"),
        (true, "VertexObject", "uniform", "Turn"),
        (
            false,
            "VertexObject",
            "uniform",
            "f32, [f32; 3], [[f32; 3]; 3]",
        ),
        (false, "VertexObject", "uniform", "[f32; 2], f32, u32"),
        (
            false,
            "VertexObject",
            "uniform",
            "#[layout(align = 16)] f32",
        ),
        (false, "VertexObject", "uniform, align = 16", "f32"),
        (
            false,
            "VertexObject",
            "std140, uniform",
            "[[f32; 2]; 2], f32",
        ),
        (false, "VertexObject", "wgsl, uniform", "[[f32; 2]; 2], f32"),
        (false, "VertexObject", "", "[[f32; 2]; 2], f32"),
        (false, "BufferObject", "uniform", "[[f32; 2]; 2], f32"),
    ];
    let mut structs: Vec<_> = (cases.iter().enumerate())
        .map(|(index, (warns, derive, options, fields))| {
            (
                *warns,
                format!("#[derive({derive})] #[layout({options})] pub struct S{index}({fields});"),
            )
        })
        .collect();
    structs.push((
        false,
        "#[derive(VertexObject)] pub struct Turn([[f32; 2]; 2]);".into(),
    ));
    // The bytes are those that were released.
    structs.push((
        false,
        "const _: () = assert!(S0::SIZE == 48 && S10::SIZE == 24 && S12::SIZE == 24);".into(),
    ));

    assert_warns(
        &Project::with_features("uniform-warning", &["std"]),
        &structs,
        &["(wgsl, uniform)", "(std140, uniform)"],
    );
}

#[test]
fn without_the_feature_an_attribute_of_encase_warns_unless_it_is_repeated() {
    let cases = [
        (true, "", "#[shader(size(16))] a: f32"),
        (true, "", "#[shader(align(16))] a: f32"),
        (
            true,
            "",
            "#[shader(size(32), align(16))] #[layout(size = 32)] a: f32",
        ),
        (true, "", "#[shader(size(32))] #[layout(size = 16)] a: f32"),
        (
            true,
            "<const N: usize>",
            "#[shader(size(32))] a: f32, pub b: [f32; N]",
        ),
        (
            false,
            "",
            "#[shader(size(32))] #[shader(align(16))] #[layout(align = 16, size = 2 * 16)] a: f32",
        ),
        (
            false,
            "<const N: usize>",
            "#[shader(size(32))] #[layout(size = 32)] a: f32, pub b: [f32; N]",
        ),
        (false, "", "a: f32"),
    ];
    let structs: Vec<_> = (cases.iter().enumerate())
        .map(|(index, (warns, parameters, fields))| {
            (
                *warns,
                format!("#[derive(encase::ShaderType, BufferObject)] pub struct S{index}{parameters} {{ {fields} }}"),
            )
        })
        .collect();

    let project = Project::with_features("encase-warning", &["std"]);
    project.depend_on("encase", "version = '0.12'");
    assert_warns(&project, &structs, &["encase-012", "size = N"]);

    // The feature does not compare a struct that uses another release of encase, so the warning
    // must stay.
    let project = Project::with_features("other-encase-warning", &["encase-012", "glam-032"]);
    project.depend_on("encase", "version = '0.13'");
    assert_warns(&project, &structs[..4], &["encase-012", "size = N"]);
}
