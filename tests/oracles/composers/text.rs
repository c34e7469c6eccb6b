//! Random declarations, which all three generators use.

use fastrand::Rng;

use crate::Project;

pub(crate) const FLAGS: [&str; 3] = ["FOG", "SKINNED", "SHADOWS"];

/// Writes text that depends on a random condition: the first piece if it holds, and otherwise the
/// second, which may be empty.
pub(crate) type Conditional = fn(&mut Rng, &str, &str) -> String;

pub(crate) fn pick<'a>(rng: &mut Rng, choices: &[&'a str]) -> &'a str {
    choices[rng.usize(..choices.len())]
}

/// An entry point that uses the variable and the constant, under these names.
pub(crate) fn entry_point(view: &str, max: &str) -> String {
    format!("@compute @workgroup_size({max}) fn main() {{ {view}.first = 1.0; }}\n")
}

/// A struct with random members. It has one member of each type in `needed`.
pub(crate) fn structure(
    rng: &mut Rng,
    name: &str,
    needed: &[&str],
    conditional: Conditional,
) -> String {
    let mut types: Vec<&str> = needed.into();
    for _ in 0..rng.usize(1..4) {
        types.push(pick(rng, &["f32", "u32", "vec2f", "vec3f", "vec4f"]));
    }
    rng.shuffle(&mut types);

    let mut text = format!("struct {name} {{\nfirst: f32,\n");
    for (ty, letter) in types.iter().zip('a'..) {
        let attribute = match rng.u8(..8) {
            0 => "@align(16) ",
            1 if !needed.contains(ty) => "@size(32) ",
            _ => "",
        };
        let member = format!("{attribute}member_{letter}: {ty},\n");
        text += &match rng.u8(..5) {
            0 => conditional(rng, &member, ""),
            1 => conditional(rng, &member, &format!("member_{letter}: vec2u,\n")),
            _ => member,
        };
    }
    text + "}\n"
}

/// A declaration from `declare`, or two that a condition chooses between.
fn one_or_two(
    rng: &mut Rng,
    conditional: Conditional,
    declare: impl Fn(&mut Rng) -> String,
) -> String {
    let first = declare(rng);
    if rng.u8(..3) > 0 {
        return first;
    }
    let second = declare(rng);
    conditional(rng, &first, &second)
}

pub(crate) fn constant(rng: &mut Rng, conditional: Conditional) -> String {
    one_or_two(rng, conditional, |rng| {
        format!("const MAX: u32 = {}u;\n", rng.u8(1..60))
    })
}

pub(crate) fn variable(rng: &mut Rng, ty: &str, conditional: Conditional) -> String {
    one_or_two(rng, conditional, |rng| {
        let group = rng.u8(..4);
        let binding = rng.u8(..100);
        format!("@group({group}) @binding({binding}) var<storage, read_write> view: {ty};\n")
    })
}

/// Some of the flags that the files mention.
pub(crate) fn flags(rng: &mut Rng, files: &[(String, String)]) -> Vec<String> {
    let is_mentioned = |flag: &&str| files.iter().any(|(_, text)| text.contains(flag));
    let mentioned = FLAGS.into_iter().filter(is_mentioned);
    mentioned.filter(|_| rng.bool()).map(String::from).collect()
}

pub(crate) fn show(project: &Project) -> String {
    let mut shown = format!("defs = {:?}\n", project.defs);
    for (path, text) in &project.files {
        shown += &format!("==> {path}\n{text}\n");
    }
    shown
}
