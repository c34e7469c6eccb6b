//! The `wesl` crate, which reads the files from a folder.

use fastrand::Rng;
use wesl::{Feature, Wesl};

use crate::facts::Facts;
use crate::text::{self, FLAGS, pick};
use crate::{Composer, Project, Verdict, assert_warns, judge};

/// The folder that is the root of the package.
const ROOT: &str = "shaders/";
const PACKAGE_FILE: &str = "shaders/package.wesl";

/// The empty path is the package's own module. The endings of the others are alike on purpose.
const MODULES: [&str; 6] = [
    "",
    "common",
    "fx::common",
    "fx::types",
    "sky::types",
    "sky::deep::common",
];

fn compose(project: &Project) -> Facts {
    let root = project.write().join(ROOT);
    // The specification has the package's own module in `package.wesl`, but this release of `wesl`
    // looks for it beside the folder.
    if let Some((_, text)) = project.files.iter().find(|(path, _)| path == PACKAGE_FILE) {
        std::fs::write(root.with_extension("wesl"), text).unwrap();
    }
    let mut compiler = Wesl::new(root);
    compiler.set_missing_feature_behavior(Feature::Disable);
    for def in &project.defs {
        compiler.set_feature(def, true);
    }
    let main = project.files[0].0.replace(ROOT, "package/");
    let main = main.trim_end_matches(".wesl").replace('/', "::");
    match compiler.compile(&main.parse().unwrap()) {
        Ok(composed) => Facts::of_wgsl(&composed.to_string()),
        Err(error) => panic!("{error} in {}", text::show(project)),
    }
}

fn conditional(rng: &mut Rng, first: &str, second: &str) -> String {
    let one = pick(rng, &FLAGS);
    let other = pick(rng, &FLAGS);
    let test = match rng.u8(..4) {
        0 => format!("!{one}"),
        1 => format!("{one} && !{other}"),
        2 => format!("({one} || {other})"),
        _ => one.into(),
    };
    if second.is_empty() {
        format!("@if({test}) {first}")
    } else if rng.bool() {
        format!("@if({test}) {first}@else {second}")
    } else {
        format!("@if({test}) {first}@if(!({test})) {second}")
    }
}

fn steps(module: &str) -> Vec<&str> {
    module.split("::").filter(|step| !step.is_empty()).collect()
}

/// A path by which the module `from` can name one of `modules`.
fn path(rng: &mut Rng, from: &str, modules: &[&str]) -> String {
    let from = steps(from);
    let to = steps(pick(rng, modules));
    if from.is_empty() || rng.bool() {
        return [&["package"], &to[..]].concat().join("::");
    }
    let folders = &from[..from.len() - 1];
    let shared = folders.iter().zip(&to).take_while(|(a, b)| a == b).count();
    let ups = vec!["super"; from.len() - shared];
    [&ups, &to[shared..]].concat().join("::")
}

/// Adds to `head` whatever lets `from` use `name` from one of `modules`, and returns how to write
/// it.
fn import(rng: &mut Rng, head: &mut String, from: &str, modules: &[&str], name: &str) -> String {
    let module = path(rng, from, modules);
    let alias = format!("module_of_{name}");
    let has_name = !module.ends_with("super") && module != "package";
    let (line, spelling) = match rng.u8(..6) {
        0 => (String::new(), format!("{module}::{name}")),
        1 if has_name => (
            format!("import {module} as {alias};\n"),
            format!("{alias}::{name}"),
        ),
        2 => (
            format!("import {module}::{{{name} as Other{name}}};\n"),
            format!("Other{name}"),
        ),
        3 => {
            let other = format!("import {}::{name};\n", path(rng, from, modules));
            (
                conditional(rng, &format!("import {module}::{name};\n"), &other),
                name.into(),
            )
        }
        _ => (format!("import {module}::{name};\n"), name.into()),
    };
    *head += &line;
    spelling
}

/// Declares or re-exports `Light`, `View`, `view` and `MAX`.
fn module(rng: &mut Rng, own: &str, earlier: &[&str]) -> String {
    let mut head = String::new();
    let mut body = String::new();
    let light = if !earlier.is_empty() && rng.bool() {
        format!("{}::Light", path(rng, own, earlier))
    } else {
        "Light".into()
    };
    let declarations = [
        ("MAX", text::constant(rng, conditional)),
        ("Light", text::structure(rng, "Light", &[], conditional)),
        (
            "View",
            text::structure(rng, "View", &[&format!("array<{light}, MAX>")], conditional),
        ),
        ("view", text::variable(rng, "View", conditional)),
    ];
    for (name, declaration) in declarations {
        if !earlier.is_empty() && rng.u8(..4) == 0 {
            head += &format!("@publish import {}::{name};\n", path(rng, own, earlier));
        } else {
            body += &declaration;
        }
    }
    head + &body
}

fn file(module: &str) -> String {
    match module {
        "" => PACKAGE_FILE.into(),
        _ => format!("{ROOT}{}.wesl", module.replace("::", "/")),
    }
}

fn generate(rng: &mut Rng) -> Project {
    let mut modules = MODULES;
    rng.shuffle(&mut modules);
    let modules = &modules[..rng.usize(2..=MODULES.len())];

    let own = pick(rng, &["main", "fx::main", "sky::deep::main"]);
    let mut main = String::new();
    let max = import(rng, &mut main, own, modules, "MAX");
    let view = if rng.bool() {
        import(rng, &mut main, own, modules, "view")
    } else {
        let ty = import(rng, &mut main, own, modules, "View");
        main += &text::variable(rng, &ty, conditional);
        "view".into()
    };
    main += &text::entry_point(&view, &max);

    let mut files = vec![(file(own), main)];
    for (index, own) in modules.iter().enumerate() {
        files.push((file(own), module(rng, own, &modules[..index])));
    }
    let defs = text::flags(rng, &files);
    Project { files, defs }
}

#[test]
fn random_projects() {
    let composer = Composer {
        generate,
        compose,
        is_fair_warning: |text| text.contains("list the `package.wesl`"),
        // Without `package.wesl`, a list that has `fx/common.wesl` but not `common.wesl` looks just
        // like a complete list for a package whose root is `fx`.
        can_miss: |project, missing| {
            missing != "shaders/common.wesl"
                || project.files.iter().any(|(path, _)| path == PACKAGE_FILE)
        },
    };
    composer.run();
}

fn declarations(number: u32) -> String {
    format!(
        "const MAX: u32 = {number}u; struct View {{ first: f32, rest: array<f32, MAX> }}
        @group(0) @binding({number}) var<storage, read_write> view: View;"
    )
}

fn main_file(imports: &str) -> String {
    format!("{imports}\n{}", text::entry_point("view", "MAX"))
}

#[test]
fn super_can_be_the_package_s_own_module() {
    let main = main_file("import super::{view, MAX};");
    let files = [
        ("shaders/main.wesl", &*main),
        ("shaders/other.wesl", &declarations(1)),
        (PACKAGE_FILE, &declarations(2)),
    ];
    let project = Project::new(&files, &[]);
    let composed = compose(&project);
    assert_eq!(composed.binding, 2);
    assert_eq!(judge(&project, &composed), Verdict::Same);
}

#[test]
fn package_starts_at_the_root_and_not_beside_the_file() {
    let project = |imports, more: &[(&str, &str)]| {
        let main = main_file(imports);
        let files = [
            ("shaders/fx/main.wesl", &*main),
            ("shaders/fx/common.wesl", &declarations(1)),
            ("shaders/common.wesl", &declarations(2)),
        ];
        Project::new(&[&files, more].concat(), &[])
    };
    let imports = "import package::common::{view, MAX};";
    let unknown_root = project(imports, &[]);
    let composed = compose(&unknown_root);
    assert_eq!(Facts::read(&unknown_root).unwrap().0, composed);
    assert_warns(judge(&unknown_root, &composed), "list the `package.wesl`");

    assert_eq!(
        judge(&project(imports, &[(PACKAGE_FILE, "")]), &composed),
        Verdict::Same
    );
    let shows_the_root = format!("{imports} import package::fx::common::View;");
    assert_eq!(
        judge(&project(&shows_the_root, &[]), &composed),
        Verdict::Same
    );
}

/// This release of `wesl` has no wildcards, so it composes the import that one stands for.
#[test]
fn a_wildcard_imports_from_its_own_module() {
    let project = |imports| {
        let main = main_file(imports);
        let files = [
            ("shaders/main.wesl", &*main),
            ("shaders/a.wesl", &declarations(1)),
            ("shaders/b.wesl", &declarations(2)),
        ];
        Project::new(&files, &[])
    };
    let composed = compose(&project("import package::b::{view, MAX};"));
    for imports in ["import package::b::*;", "import b::*;"] {
        assert_eq!(judge(&project(imports), &composed), Verdict::Same);
        let incomplete = project(imports).without("shaders/b.wesl");
        assert_warns(
            judge(&incomplete, &composed),
            "`view` was taken from `shaders/a.wesl`",
        );
    }
}
