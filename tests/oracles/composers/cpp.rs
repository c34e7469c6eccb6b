//! The C preprocessor.

use fastrand::Rng;

use crate::facts::Facts;
use crate::text::{self, FLAGS, pick};
use crate::{Composer, Project, Verdict, assert_warns, judge, tool};

fn compose(project: &Project) -> Facts {
    let folder = project.write();
    let defines: Vec<_> = project.defs.iter().map(|def| format!("-D{def}")).collect();
    let mut arguments = vec![
        "-P",
        "-undef",
        "-nostdinc",
        "-Ishaders",
        &project.files[0].0,
    ];
    arguments.extend(defines.iter().map(String::as_str));
    Facts::of_wgsl(&tool::run(&folder, "cpp", &arguments))
}

fn conditional(rng: &mut Rng, first: &str, second: &str) -> String {
    let one = pick(rng, &FLAGS);
    let other = pick(rng, &FLAGS);
    let test = match rng.u8(..6) {
        0 => format!("#ifndef {one}"),
        1 => format!("#if defined({one}) && !defined {other}"),
        2 => format!("#if LEVEL > 1 || defined({one})"),
        3 => format!("#ifdef {one}\n{second}#elif defined({other})"),
        _ => format!("#ifdef {one}"),
    };
    format!("{test}\n{first}#else\n{second}#endif\n")
}

/// Lines that turn flags on or off, some of them under a condition.
fn settings(rng: &mut Rng) -> String {
    let mut text = String::new();
    for _ in 0..rng.usize(..3) {
        let flag = pick(rng, &FLAGS);
        let line = if rng.u8(..3) == 0 {
            format!("#undef {flag}\n")
        } else {
            format!("#ifndef {flag}\n#define {flag}\n#endif\n")
        };
        text += &if rng.bool() {
            conditional(rng, &line, "")
        } else {
            line
        };
    }
    text
}

fn guarded(rng: &mut Rng, guard: &str, text: &str) -> String {
    if rng.bool() {
        format!("#ifndef {guard}\n#define {guard}\n{text}#endif\n")
    } else {
        // `cpp` takes two files with the same text for one.
        format!("#pragma once\n// {guard}\n{text}")
    }
}

/// Includes one of two files, or either under a condition.
fn include(rng: &mut Rng, mut paths: [&str; 2]) -> String {
    rng.shuffle(&mut paths);
    let [first, second] = paths.map(|path| format!("#include {path}\n"));
    if rng.bool() {
        conditional(rng, &first, &second)
    } else {
        first
    }
}

/// A file that declares `View`, `view` and `MAX`.
fn pass(rng: &mut Rng) -> String {
    let mut text = settings(rng);
    text += &include(rng, ["\"../lib/light.wgsl\"", "<lib/small/light.wgsl>"]);
    text += &text::constant(rng, conditional);
    let array = format!("array<Light, {}>", pick(rng, &["MAX", "COUNT", "2"]));
    text += &text::structure(rng, "View", &[&array], conditional);
    text + &text::variable(rng, "View", conditional)
}

fn generate(rng: &mut Rng) -> Project {
    let mut main = settings(rng);
    main += "#include \"config.wgsl\"\n";
    main += &include(rng, ["\"passes/forward.wgsl\"", "\"passes/prepass.wgsl\""]);
    main += &settings(rng);
    main += &text::entry_point("view", "MAX");
    main += "#if LEVEL == 0\n#endif\n";

    let config = settings(rng) + &conditional(rng, "#define COUNT 3\n", "#define COUNT 5\n");
    let mut files = vec![
        ("shaders/main.wgsl".into(), main),
        (
            "shaders/config.wgsl".into(),
            guarded(rng, "CONFIG", &config),
        ),
        ("shaders/passes/forward.wgsl".into(), pass(rng)),
        ("shaders/passes/prepass.wgsl".into(), pass(rng)),
    ];
    for (folder, guard) in [("lib", "LIGHT"), ("lib/small", "SMALL_LIGHT")] {
        let mut text = String::from("#include <config.wgsl>\n");
        text += &text::structure(rng, "Light", &[], conditional);
        files.push((
            format!("shaders/{folder}/light.wgsl"),
            guarded(rng, guard, &text),
        ));
    }
    // A file that nothing includes would count as joined to the others by the program.
    let all = files.clone();
    files.retain(|(path, _)| {
        let path = path.trim_start_matches("shaders/");
        path == "main.wgsl" || all.iter().any(|(_, text)| text.contains(path))
    });

    let mut defs = text::flags(rng, &files);
    defs.push(format!("LEVEL={}", rng.u8(1..4)));
    Project { files, defs }
}

#[test]
fn random_projects() {
    let composer = Composer {
        generate,
        compose,
        is_fair_warning: |_| false,
        can_miss: |_, _| true,
    };
    composer.run();
}

const VIEW: &str =
    "const MAX: u32 = 1u; @group(0) @binding(0) var<storage, read_write> view: View;";

#[test]
fn an_included_define_counts_wherever_its_file_is_listed() {
    let main = |member| {
        let entry_point = text::entry_point("view", "MAX");
        format!(
            "#include \"config.wgsl\"\nstruct View {{ first: f32,\n{member}}}\n{VIEW}\n{entry_point}"
        )
    };
    let project = |main: &str| {
        Project::new(
            &[("main.wgsl", main), ("config.wgsl", "#define FOG\n")],
            &[],
        )
    };

    let mut with_fog = project(&main("#ifdef FOG\nfog: f32,\n#endif\n"));
    let composed = compose(&with_fog);
    assert_eq!(composed.layout, "{ 0: 4 bytes, 4: 4 bytes, size 8 }");
    assert_warns(
        judge(&with_fog.without("config.wgsl"), &composed),
        "main.wgsl:1: `config.wgsl` is not listed",
    );
    assert_eq!(judge(&with_fog, &composed), Verdict::Same);
    with_fog.files.reverse();
    assert_eq!(judge(&with_fog, &composed), Verdict::Same);

    // Without a condition, the missing file cannot matter.
    let plain = project(&main(""));
    assert_eq!(
        judge(&plain.without("config.wgsl"), &compose(&plain)),
        Verdict::Same
    );
}

#[test]
fn a_file_that_is_read_again_with_other_defines_gets_a_warning() {
    let main = format!(
        "#include \"config.wgsl\"\n#define HIGH\n#include \"config.wgsl\"
        struct View {{ first: f32,\n#ifdef FOG\nfog: f32,\n#endif\n}}\n{VIEW}\n{}",
        text::entry_point("view", "MAX")
    );
    let project = Project::new(
        &[
            ("main.wgsl", &main),
            ("config.wgsl", "#ifdef HIGH\n#define FOG\n#endif\n"),
        ],
        &[],
    );
    assert_warns(
        judge(&project, &compose(&project)),
        "`config.wgsl` is included again",
    );
}
