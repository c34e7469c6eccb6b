//! What the shader check costs: in the user's build, and at run time as a shader grows.

use std::hint::black_box;
use std::time::Instant;

use vertex_layout::BufferObject;
use vertex_layout::shader::Shader;

use crate::build::{Project, ours};
use crate::report::{Report, against_first, median};

const FIELDS: &str =
    "view: [[f32; 4]; 4], eye: [f32; 3], time: f32, tint: [f32; 4], size: [f32; 2], frame: u32";

#[derive(BufferObject)]
struct Block {
    view: [[f32; 4]; 4],
    eye: [f32; 3],
    time: f32,
    tint: [f32; 4],
    size: [f32; 2],
    frame: u32,
}

/// 75 lines for each struct: its declaration, its variable, and six functions that use it. An entry
/// point uses every variable.
fn shader(structs: usize) -> String {
    let function = |index: usize, number: usize| {
        format!(
            "// Lights a point.
fn shade_{index}_{number}(at: vec3f, normal: vec3f) -> vec4f {{
    let seen = block_{index}.view * vec4f(at, 1.0);
    let towards = normalize(block_{index}.eye - seen.xyz);
    var light = max(dot(normal, towards), 0.0) * block_{index}.tint;
    for (var step = 0u; step < block_{index}.frame; step++) {{
        light += sin(block_{index}.time * f32(step)) / block_{index}.size.x;
    }}
    return clamp(light, vec4f(0.0), vec4f(1.0));
}}\n\n"
        )
    };
    let section = |index: usize| {
        let members = [
            "view: mat4x4f",
            "eye: vec3f",
            "time: f32",
            "tint: vec4f",
            "size: vec2f",
            "frame: u32",
        ];
        let members = members.join(",\n    ");
        let functions = (0..6).map(|number| function(index, number));
        let variable = format!("@group({index}) @binding(0) var<uniform> block_{index}: S{index};");
        format!(
            "struct S{index} {{\n    {members},\n}}\n{variable}\n{}",
            functions.collect::<String>()
        )
    };
    let call = |index: usize| format!("    _ = shade_{index}_0(vec3f(), vec3f());\n");
    let calls: String = (0..structs).map(call).collect();
    let sections: String = (0..structs).map(section).collect();
    format!("{sections}@fragment fn main() {{\n{calls}}}\n")
}

pub(crate) fn all(report: &mut Report) {
    build(report);
    growth(report, "whole", |source| {
        Shader::parse_wgsl("big.wgsl", source).unwrap()
    });
    growth(report, "in parts", |source| {
        Shader::from_parts(&[("big.wgsl", source)]).unwrap()
    });
    many_structs(report);
}

/// The check of the struct with an index.
type Check = fn(usize) -> String;

fn assertion(path: &str, index: usize) -> String {
    format!("vertex_layout::assert_wgsl_struct!({path}, \"S{index}\", S{index});")
}

fn group(index: usize) -> String {
    format!(
        "#[derive(vertex_layout::BindGroup)] #[wgsl(\"big.wgsl\")]
        pub struct G{index} {{ #[layout(holds = S{index})] block_{index}: wgpu::Buffer }}"
    )
}

/// One crate of 40 structs, with no check and with one for each. They take turns, so that noise
/// falls on all alike.
fn build(report: &mut Report) {
    let cases: [(&str, Check); 4] = [
        ("no check", |_| String::new()),
        ("assertions", |index| assertion("\"big.wgsl\"", index)),
        ("assertions on parts", |index| {
            assertion("[\"big.wgsl\"]", index)
        }),
        ("bind groups", group),
    ];
    let dependencies =
        ours("'shader-macros'") + "\nwgpu = { version = '31', default-features = false }";
    let seconds = |check: Check| {
        let item = |index: usize| {
            let derive = "#[derive(vertex_layout::BufferObject)]";
            format!(
                "{derive} pub struct S{index} {{ {FIELDS} }} {}\n",
                check(index)
            )
        };
        let source = (0..40).map(item).collect::<String>() + "fn main() {}";
        let project = Project::new("shader", &dependencies, &source);
        std::fs::write(project.0.join("big.wgsl"), shader(40)).unwrap();
        project.check_seconds()
    };
    seconds(cases[0].1);
    let rounds: Vec<_> = (0..9)
        .map(|_| cases.map(|(_, check)| seconds(check)))
        .collect();
    let times = [0, 1, 2, 3].map(|case| {
        let samples = rounds.iter().map(|round| round[case]);
        (cases[case].0, median(samples.collect()))
    });
    report.add(
        "40 checks of a shader of 3,000 lines",
        "`cargo check`, s".into(),
        against_first(&times),
    );
}

fn growth(report: &mut Report, form: &str, read: fn(&str) -> Shader) {
    let milliseconds = |source: &str| {
        let start = Instant::now();
        read(black_box(source))
            .check_struct::<Block>("S39")
            .unwrap();
        start.elapsed().as_secs_f64() * 1e3
    };
    let times = [("3,000 lines", 40), ("30,000 lines", 400)].map(|(name, structs)| {
        let source = shader(structs);
        (
            name,
            median((0..15).map(|_| milliseconds(&source)).collect()),
        )
    });
    report.add(
        "Reading a shader and checking one struct",
        format!("{form}, ms"),
        against_first(&times),
    );
}

/// naga alone would take quadratic time on these.
fn many_structs(report: &mut Report) {
    let times = [("2,000 structs", 2000), ("20,000 structs", 20_000)].map(|(name, count)| {
        let others: String = (0..count)
            .map(|index| format!("struct T{index} {{ a: f32, b: vec3f }}\n"))
            .collect();
        let source = others + &shader(1);
        let milliseconds = |_| {
            let start = Instant::now();
            Shader::parse_wgsl("big.wgsl", black_box(&source))
                .unwrap()
                .check_struct::<Block>("S0")
                .unwrap();
            start.elapsed().as_secs_f64() * 1e3
        };
        (name, median((0..5).map(milliseconds).collect()))
    });
    report.add(
        "Reading a shader of many structs",
        "whole, ms".into(),
        against_first(&times),
    );
}
