//! MSL through clang, as C++ with stand-ins for Metal's types.

use crate::case::{Layout, Scalar};
use crate::tool;

/// Compiles and runs a program that has Metal's types, and returns what it prints.
pub(crate) fn run(program: &str) -> String {
    let folder = tool::scratch("main.cpp", &[include_str!("metal.hpp"), program].concat());
    tool::run(&folder, "clang", &["-std=c++14", "-Wno-unknown-attributes", "main.cpp", "-o", "main"]);
    tool::run(&folder, folder.join("main"), &[])
}

pub(crate) fn layouts(sources: &[&str]) -> Vec<Layout> {
    let (mut program, mut main) = (String::new(), String::new());
    for (index, source) in sources.iter().enumerate() {
        program += &format!("namespace case{index} {{\nusing ::walk;\n{source}");
        let mut structs = tool::structs(source);
        for (name, members) in &mut structs {
            members.retain(|member| !member.starts_with("_pad"));
            let calls: String = members.iter().map(|member| format!("walk(s.{member}); ")).collect();
            program += &format!("void walk(const {name} &s) {{ {calls}}}\n");
        }
        let (root, members) = structs.last().unwrap();
        let addresses: String =
            members.iter().map(|member| format!("printf(\"%lu \", (ulong)&s.{member}); ")).collect();
        program += &format!(
            "void print() {{
                static {root} s;
                printf(\"%lu %lu %lu \", (ulong)&s, sizeof s, alignof({root})); {addresses} printf(\"|\");
                walk(s); printf(\"\\n\");
            }} }}\n"
        );
        main += &format!("case{index}::print();\n");
    }
    run(&format!("{program} int main() {{ {main} }}")).lines().map(parse).collect()
}

fn parse(line: &str) -> Layout {
    let numbers = |text: &str| text.split_whitespace().map(|number| number.parse().unwrap()).collect::<Vec<usize>>();
    let (head, scalars) = line.split_once('|').unwrap();
    let [start, size, align, ref members @ ..] = numbers(head)[..] else { panic!("{line}") };
    let scalar = |row: &[usize]| Scalar { offset: row[0] - start, size: row[1], is_float: row[2] == 1 };
    Layout {
        size,
        align,
        members: members.iter().map(|address| address - start).collect(),
        scalars: numbers(scalars).chunks(3).map(scalar).collect(),
    }
}
