//! What it costs to read a large SPIR-V module and check one block.

use std::hint::black_box;
use std::path::Path;
use std::process::Command;
use std::time::Instant;

use vertex_layout::BufferObject;
use vertex_layout::shader::Shader;

use crate::report::{Report, median};

#[derive(BufferObject)]
struct Block {
    view: [[f32; 4]; 4],
    eye: [f32; 3],
    time: f32,
    tint: [f32; 4],
}

/// glslang's output for `blocks` uniform blocks, each of which has `functions` functions that use
/// it.
fn module(blocks: usize, functions: usize) -> Vec<u8> {
    let mut source = String::from("#version 450\nlayout(location = 0) out vec4 color;\n");
    let mut calls = String::new();
    for block in 0..blocks {
        let members = "mat4 view; vec3 eye; float time; vec4 tint;";
        source += &format!(
            "layout(set = {}, binding = {block}) uniform B{block} {{ {members} }} b{block};\n",
            block % 4
        );
        for function in 0..functions {
            source += &format!(
                "vec4 shade_{block}_{function}(vec4 at) {{
                    vec3 towards = normalize(b{block}.eye - (b{block}.view * at).xyz);
                    return max(towards.z, 0.0) * b{block}.tint + sin(b{block}.time);
                }}\n"
            );
            calls += &format!("color += shade_{block}_{function}(gl_FragCoord);\n");
        }
    }
    let folder = Path::new(env!("CARGO_TARGET_TMPDIR"));
    std::fs::write(
        folder.join("big.frag"),
        format!("{source}void main() {{ {calls} }}"),
    )
    .unwrap();
    let compiled = Command::new("glslangValidator")
        .args(["-V", "big.frag"])
        .current_dir(folder)
        .output();
    assert!(
        compiled
            .expect("`scripts/install-tools` installs glslang")
            .status
            .success()
    );
    std::fs::read(folder.join("frag.spv")).unwrap()
}

pub(crate) fn all(report: &mut Report) {
    for (name, blocks, functions) in [("mostly functions", 40, 37), ("only declarations", 3100, 0)]
    {
        let bytes = module(blocks, functions);
        let milliseconds = |_| {
            let start = Instant::now();
            Shader::from_spirv("big.spv", black_box(&bytes))
                .unwrap()
                .check_binding::<Block>("b39")
                .unwrap();
            start.elapsed().as_secs_f64() * 1e3
        };
        let cells = [
            ("MB", bytes.len() as f64 / 1e6),
            ("ms", median((0..31).map(milliseconds).collect())),
        ];
        let cells = cells.map(|(heading, value)| (heading.into(), format!("{value:.2}")));
        report.add(
            "Reading SPIR-V and checking one block",
            name.into(),
            cells.into(),
        );
    }
}
