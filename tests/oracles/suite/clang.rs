//! MSL through clang, as C++ with stand-ins for Metal's types.

use crate::case::{Layout, Scalar};
use crate::tool;

/// Compiles and runs a program that has Metal's types, and returns what it prints.
pub(crate) fn run(program: &str) -> String {
    let folder = tool::scratch("main.cpp", &[include_str!("metal.hpp"), program].concat());
    tool::run(
        &folder,
        "clang",
        &[
            "-std=c++14",
            "-Wno-unknown-attributes",
            "main.cpp",
            "-o",
            "main",
        ],
    );
    tool::run(&folder, folder.join("main"), &[])
}

pub(crate) fn layouts(sources: &[&str]) -> Vec<Layout> {
    let mut program = String::new();
    let mut main = String::new();
    for (index, source) in sources.iter().enumerate() {
        program += &format!("namespace case{index} {{\nusing ::walk;\n{source}");
        let mut structs = tool::structs(source);
        for (name, members) in &mut structs {
            members.retain(|member| !member.starts_with("_pad"));
            let calls: String = members
                .iter()
                .map(|member| format!("walk(s.{member}); "))
                .collect();
            program += &format!("void walk(const {name} &s) {{ {calls}}}\n");
        }
        let (root, members) = structs.last().unwrap();
        let addresses: String = members
            .iter()
            .map(|member| format!("printf(\"%lu \", (ulong)&s.{member}); "))
            .collect();
        program += &format!(
            "void print() {{
                static {root} s;
                printf(\"%lu %lu %lu \", (ulong)&s, sizeof s, alignof({root})); {addresses} printf(\"|\");
                walk(s); printf(\"\\n\");
            }} }}\n"
        );
        main += &format!("case{index}::print();\n");
    }
    run(&format!("{program} int main() {{ {main} }}"))
        .lines()
        .map(parse)
        .collect()
}

/// The offsets of the members, the size and the alignment on 64-bit macOS. Nothing built for that
/// runs here, so the numbers are read from the assembly of a constant array.
pub(crate) fn for_apple(sources: &[&str]) -> Vec<Layout> {
    let mut program = String::from(include_str!("metal.hpp"));
    let mut numbers = String::new();
    for (index, source) in sources.iter().enumerate() {
        program += &format!("namespace case{index} {{\n{source}}}\n");
        let (root, members) = tool::structs(source).pop().unwrap();
        let root = format!("case{index}::{root}");
        numbers += &format!("-1, sizeof({root}), alignof({root}), ");
        for member in members.iter().filter(|member| !member.starts_with("_pad")) {
            numbers += &format!("__builtin_offsetof({root}, {member}), ");
        }
    }
    let folder = tool::scratch(
        "apple.cpp",
        &format!("{program} extern const long numbers[] = {{ {numbers} -1 }};"),
    );
    let assembly = tool::run(
        &folder,
        "clang",
        &[
            "--target=arm64-apple-macos",
            "-std=c++14",
            "-S",
            "apple.cpp",
            "-o",
            "-",
        ],
    );
    let quads = assembly
        .lines()
        .filter_map(|line| line.trim().strip_prefix(".quad")?.split_whitespace().next());
    let numbers: Vec<Option<usize>> = quads.map(|number| number.parse().ok()).collect();
    let layout = |numbers: &[Option<usize>]| {
        let [size, align, ref members @ ..] =
            numbers.iter().flatten().copied().collect::<Vec<_>>()[..]
        else {
            return None;
        };
        Some(Layout {
            size,
            align,
            members: members.into(),
            scalars: Vec::new(),
        })
    };
    let layouts: Vec<Layout> = numbers.split(Option::is_none).filter_map(layout).collect();
    assert_eq!(layouts.len(), sources.len());
    layouts
}

fn parse(line: &str) -> Layout {
    let numbers = |text: &str| {
        text.split_whitespace()
            .map(|number| number.parse().unwrap())
            .collect::<Vec<usize>>()
    };
    let (head, scalars) = line.split_once('|').unwrap();
    let [start, size, align, ref members @ ..] = numbers(head)[..] else {
        panic!("{line}")
    };
    let scalar = |row: &[usize]| Scalar {
        offset: row[0] - start,
        size: row[1],
        is_float: row[2] == 1,
    };
    Layout {
        size,
        align,
        members: members.iter().map(|address| address - start).collect(),
        scalars: numbers(scalars).chunks(3).map(scalar).collect(),
    }
}
