//! Bevy's composer, up to Bevy 0.19.

use fastrand::Rng;
use naga_oil::compose::{self, ComposableModuleDescriptor, NagaModuleDescriptor, ShaderDefValue};
use vertex_layout::shader::wgsl_struct;
use vertex_layout_shader::ParsedShader;

use crate::facts::{Facts, describe_block, parts};
use crate::text::{self, FLAGS, pick};
use crate::{Composer, Project, Verdict, assert_warns, judge};

/// Their endings are alike on purpose.
const MODULES: [&str; 5] = [
    "app::types",
    "app::sky::types",
    "other::app::types",
    "app::forward",
    "lib::forward",
];

/// The files after the first must come after those that they import.
fn compose(project: &Project) -> Facts {
    let mut composer = compose::Composer::default();
    for (file_path, source) in &project.files[1..] {
        let module = ComposableModuleDescriptor {
            source,
            file_path,
            ..Default::default()
        };
        if let Err(error) = composer.add_composable_module(module) {
            panic!("{error} in {}", text::show(project));
        }
    }
    let defs = project.defs.iter().map(|def| match def.split_once('=') {
        Some((name, value)) => (name.into(), ShaderDefValue::UInt(value.parse().unwrap())),
        None => (def.clone(), ShaderDefValue::Bool(true)),
    });
    let (file_path, source) = &project.files[0];
    let main = NagaModuleDescriptor {
        source,
        file_path,
        shader_defs: defs.collect(),
        ..Default::default()
    };
    match composer.make_naga_module(main) {
        Ok(module) => Facts::of_module(&module),
        Err(error) => panic!(
            "{} in {}",
            error.emit_to_string(&composer),
            text::show(project)
        ),
    }
}

fn conditional(rng: &mut Rng, first: &str, second: &str) -> String {
    let flag = pick(rng, &FLAGS);
    let test = match rng.u8(..5) {
        0 => format!("#ifndef {flag}"),
        1 => format!("#if LEVEL {} 2", pick(rng, &["==", "!=", "<", ">="])),
        2 => format!("#ifdef {flag}\n{second}#else ifdef {}", pick(rng, &FLAGS)),
        _ => format!("#ifdef {flag}"),
    };
    format!("{test}\n{first}#else\n{second}#endif\n")
}

/// Adds to `head` whatever lets a file use `name` from one of `modules`, and returns how to write
/// it.
fn import(rng: &mut Rng, head: &mut String, modules: &[&str], name: &str) -> String {
    let module = pick(rng, modules);
    let alias = format!("module_of_{name}");
    let (line, spelling) = match rng.u8(..6) {
        0 => (String::new(), format!("{module}::{name}")),
        1 => (
            format!("#import {module} as {alias}\n"),
            format!("{alias}::{name}"),
        ),
        2 => (
            format!("#import {module}::{{\n{name} as Other{name}\n}}\n"),
            format!("Other{name}"),
        ),
        3 => {
            let other = format!("#import {}::{name}\n", pick(rng, modules));
            (
                conditional(rng, &format!("#import {module}::{name}\n"), &other),
                name.into(),
            )
        }
        _ => (format!("#import {module}::{name}\n"), name.into()),
    };
    *head += &line;
    spelling
}

/// Declares `Light`, `View`, `view` and `MAX`. It may take the types from the `earlier` modules.
fn module(rng: &mut Rng, path: &str, earlier: &[&str]) -> String {
    let mut head = format!("#define_import_path {path}\n");
    let mut body = text::constant(rng, conditional);
    body += &text::structure(rng, "Light", &[], conditional);
    let mut light = String::from("Light");
    let mut view = String::from("View");
    if !earlier.is_empty() && rng.bool() {
        light = format!("{}::Light", pick(rng, earlier));
    }
    if !earlier.is_empty() && rng.u8(..3) == 0 {
        head += &format!("#import {}::View as Imported\n", pick(rng, earlier));
        view = "Imported".into();
    }
    let array = format!("array<{light}, {}>", pick(rng, &["MAX", "#{LEVEL}", "2"]));
    body += &text::structure(rng, "View", &[&array], conditional);
    body += &text::variable(rng, &view, conditional);
    head + &body
}

fn generate(rng: &mut Rng) -> Project {
    let mut modules = MODULES;
    rng.shuffle(&mut modules);
    let modules = &modules[..rng.usize(2..=MODULES.len())];

    let mut main = String::new();
    let max = import(rng, &mut main, modules, "MAX");
    let view = if rng.bool() {
        import(rng, &mut main, modules, "view")
    } else {
        let ty = import(rng, &mut main, modules, "View");
        main += &text::variable(rng, &ty, conditional);
        "view".into()
    };
    main += &text::entry_point(&view, &max);
    // naga_oil applies this to all files, and to the lines above it.
    main += &format!(
        "#define {}\n#if LEVEL == 0\n#endif\n",
        pick(rng, &["FOG", "UNUSED"])
    );

    let mut files = vec![("shaders/main.wgsl".into(), main)];
    for (index, path) in modules.iter().enumerate() {
        let name = path.rsplit("::").next().unwrap();
        let file = format!("shaders/{index}/{name}.wgsl");
        files.push((file, module(rng, path, &modules[..index])));
    }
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

#[test]
fn the_main_file_s_import_decides_and_not_the_order_of_the_list() {
    let module = |name: &str, number: u32| {
        format!(
            "#define_import_path app::{name}\nconst MAX: u32 = {number}u; struct View {{ first: f32 }}
            @group(0) @binding({number}) var<storage, read_write> view: View;"
        )
    };
    let main = format!(
        "#import app::prepass::{{view, MAX}}\n{}",
        text::entry_point("view", "MAX")
    );
    let forward = module("forward", 1);
    let prepass = module("prepass", 2);
    let project = Project::new(
        &[
            ("main.wgsl", &main),
            ("forward.wgsl", &forward),
            ("prepass.wgsl", &prepass),
        ],
        &[],
    );
    let composed = compose(&project);
    assert_eq!([composed.binding, composed.max], [2, 2]);
    assert_eq!(judge(&project, &composed), Verdict::Same);
    assert_warns(
        judge(&project.without("prepass.wgsl"), &composed),
        "list the file of `app::prepass`",
    );
}

#[test]
fn an_imported_struct_loses_align_and_size() {
    let variable = "@group(0) @binding(0) var<storage, read_write> view: View;";
    let types = "#define_import_path app::types\nconst MAX: u32 = 1u;
        struct View { first: f32, @align(16) second: f32 }\n";
    let entry_point = text::entry_point("view", "MAX");
    let struct_layout = |project: &Project| {
        let shader = ParsedShader::Parts(parts(project).unwrap());
        shader.read_struct("View", describe_block).unwrap()
    };

    let main = format!("#import app::types::{{View, MAX}}\n{variable}\n{entry_point}");
    let imported = Project::new(&[("main.wgsl", &main), ("types.wgsl", types)], &[]);
    let composed = compose(&imported);
    assert_eq!(composed.layout, "{ 0: 4 bytes, 4: 4 bytes, size 8 }");
    assert_eq!(judge(&imported, &composed), Verdict::Same);
    assert_eq!(struct_layout(&imported), composed.layout);

    // The same holds if the variable is imported along with the struct.
    let module = format!("{types}{variable}\nfn touch() {{ view.second = 1.0; }}");
    let with_module =
        |main: &str| Project::new(&[("main.wgsl", main), ("types.wgsl", &module)], &[]);
    let both = with_module(&format!("#import app::types::{{view, MAX}}\n{entry_point}"));
    assert_eq!(compose(&both).layout, composed.layout);
    assert_warns(judge(&both, &composed), "naga_oil ignores `@align`");

    // Code in the struct's own file sees the attributes.
    let own_file = with_module(
        "#import app::types::{touch, MAX}\n@compute @workgroup_size(MAX) fn main() { touch(); }",
    );
    let composed = compose(&own_file);
    assert_eq!(composed.layout, "{ 0: 4 bytes, 16: 4 bytes, size 32 }");
    assert_eq!(judge(&own_file, &composed), Verdict::Same);
    assert_eq!(struct_layout(&own_file), composed.layout);
    assert_eq!(parts(&own_file).unwrap().warnings("View", false), []);

    // Without the variable, the check cannot know.
    let alone = parts(&imported.without("main.wgsl")).unwrap();
    assert!(
        alone.warnings("View", false)[0]
            .text
            .contains("naga_oil ignores `@align`")
    );
}

/// The manual says so.
#[test]
fn generated_text_cannot_be_imported_if_a_name_ends_in_a_digit() {
    #[derive(vertex_layout::BufferObject)]
    struct OnePad {
        #[layout(size = 8)]
        first: f32,
        second: f32,
    }
    #[derive(vertex_layout::BufferObject)]
    struct TwoPads {
        #[layout(size = 12)]
        first: f32,
        second: f32,
    }

    let import = |name: &str, declaration: String| {
        let mut composer = compose::Composer::default();
        let module = ComposableModuleDescriptor {
            source: &declaration,
            as_name: Some("types".into()),
            ..Default::default()
        };
        composer.add_composable_module(module).unwrap();
        let source = &format!("@group(0) @binding(0) var<storage> view: types::{name};");
        composer
            .make_naga_module(NagaModuleDescriptor {
                source,
                ..Default::default()
            })
            .is_ok()
    };
    assert!(import("OnePad", wgsl_struct::<OnePad>().to_string()));
    let two_pads = wgsl_struct::<TwoPads>().to_string();
    assert!(two_pads.contains("_pad_2") && !import("TwoPads", two_pads.clone()));

    let main = NagaModuleDescriptor {
        source: &two_pads,
        ..Default::default()
    };
    compose::Composer::default().make_naga_module(main).unwrap();
}
