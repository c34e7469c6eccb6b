//! The warning for a `Pod` struct whose memory is not the GPU's bytes.

use crate::project::Project;

/// Whether each struct deserves it, its options, and its fields.
const CASES: &[(bool, &str, &str)] = &[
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

#[test]
fn it_warns_exactly_where_a_cast_would_mislead_and_never_stops_the_build() {
    let line = |(index, (_, options, fields)): (usize, &(bool, &str, &str))| {
        format!(
            "#[derive(Clone, Copy, Pod, Zeroable, VertexObject)] #[repr(C)] #[layout({options})] pub struct \
             S{index}({fields});\n"
        )
    };
    let structs: String = CASES.iter().enumerate().map(line).collect();
    let not_pod = "#[derive(VertexObject)] #[repr(C)] pub struct NotPod([f32; 2], [f32; 4]);";
    let expected: Vec<String> =
        (2..).zip(CASES).filter(|(_, case)| case.0).map(|(line, _)| format!("src/lib.rs:{line}:")).collect();

    for level in ["deny(warnings)", "deny(deprecated)", "forbid(warnings)"] {
        let project = Project::new("pod-warning", 2024, "vertex-layout");
        project.depend_on("bytemuck", "version = '1'\nfeatures = ['derive']");
        let head = format!("#![{level}] use {{bytemuck::*, vertex_layout::VertexObject}};");
        project.write("src/lib.rs", format!("{head}\n{structs}{not_pod}"));
        let warnings = project.diagnostics("check");
        assert_eq!(warnings.len(), expected.len(), "{level}: {warnings:#?}");
        for (warning, place) in warnings.iter().zip(&expected) {
            let says = |part| warning.contains(part);
            assert!(warning.starts_with(place) && says(": warning") && says("(host)") && says("(copied)"), "{warning}");
        }
    }
}
