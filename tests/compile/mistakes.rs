//! Each program in `errors/` has one mistake, and the `.stderr` file beside it has the error that
//! it must give.

use std::path::{Path, PathBuf};
use std::process::Command;

use crate::project::Project;

/// The compiler that wrote the `.stderr` files. Others word and arrange their own notes
/// differently.
const RECORDED_WITH: &str = "rustc 1.95.";

fn recordings() -> Vec<PathBuf> {
    let files = std::fs::read_dir("errors")
        .unwrap()
        .map(|entry| entry.unwrap().path());
    let recordings: Vec<_> = files
        .filter(|path| path.extension().is_some_and(|kind| kind == "stderr"))
        .collect();
    assert!(!recordings.is_empty());
    recordings
}

fn name(recording: &Path) -> &str {
    recording.file_stem().unwrap().to_str().unwrap()
}

/// After changing a message, run this with `TRYBUILD=overwrite` to rewrite the `.stderr` files.
#[test]
fn each_mistake_gets_its_error() {
    let rustc = std::env::var_os("RUSTC").unwrap_or_else(|| "rustc".into());
    let version = Command::new(rustc)
        .arg("--version")
        .output()
        .unwrap()
        .stdout;
    if version.starts_with(RECORDED_WITH.as_bytes()) {
        trybuild::TestCases::new().compile_fail("errors/*.rs");
    } else {
        assert_each_gives_our_messages();
    }
}

/// Each program must give each error that was recorded, and no more.
fn assert_each_gives_our_messages() {
    let project = Project::with_features("mistakes", &["default", "wgpu-30"]);
    std::fs::create_dir(project.0.join("src/bin")).unwrap();
    for recording in recordings() {
        let program = std::fs::read(recording.with_extension("rs")).unwrap();
        project.write(&format!("src/bin/{}.rs", name(&recording)), program);
    }
    let output = String::from_utf8(project.cargo("check --keep-going").stderr).unwrap();

    for recording in recordings() {
        let name = name(&recording);
        let recorded = std::fs::read_to_string(&recording).unwrap();
        let errors = error_lines(&recorded);
        let failure = format!("(bin \"{name}\") due to");
        assert!(output.contains(&failure), "{name} compiled:\n{output}");

        let file = format!("src/bin/{name}.rs");
        let is_own_error = |line: &&str| line.starts_with(&file) && line.contains(": error");
        let count = output.lines().filter(is_own_error).count();
        assert!(
            count <= errors.len(),
            "{name} gives {count} errors:\n{output}"
        );

        // An error in a generic constant is placed in our source, so its line names no program.
        let may_be_own = |line: &&str| line.starts_with(&file) || !line.starts_with("src/bin/");
        let own_lines: Vec<_> = output.lines().filter(may_be_own).collect();
        for error in errors {
            let is_given = |line: &&str| has_message(line, error);
            assert!(
                own_lines.iter().any(is_given),
                "{name} no longer says {error:?}:\n{output}"
            );
        }
    }
}

fn error_lines(output: &str) -> Vec<&str> {
    output
        .lines()
        .filter(|line| line.starts_with("error"))
        .collect()
}

/// Whether a line of this compiler's output has the error that was recorded.
fn has_message(line: &str, recorded: &str) -> bool {
    let (code, message) = recorded.split_once(": ").unwrap();
    // Compilers differ in how much of a type's path they print.
    let without_types = |text: &str| text.split('`').step_by(2).collect::<String>();
    match code {
        "error" => line.contains(message),
        "error[E0080]" => line.contains(message.trim_start_matches("evaluation panicked: ")),
        "error[E0277]" => without_types(line).contains(&without_types(recorded)),
        _ => line.contains(code),
    }
}

/// These errors come from a generic or inline constant, after which rustc always adds a note about
/// the constant.
const IN_A_BUILD: &[&str] = &[
    "shader_text_inexpressible.stderr",
    "field_named_but_skipped.stderr",
    "host_array_elements_grow.stderr",
];

/// The test above holds each compiler to the number of errors in the recordings.
#[test]
fn one_mistake_gives_one_error() {
    for path in recordings() {
        if name(&path) == "options_all_at_once" {
            continue;
        }
        let output = std::fs::read_to_string(&path).unwrap();
        let errors = error_lines(&output);
        let is_one_plain_error = matches!(errors[..], [only] if !only.contains("__"));
        assert!(is_one_plain_error, "{}: {errors:#?}", path.display());

        let may_have_note = IN_A_BUILD.iter().any(|name| path.ends_with(name));
        assert!(
            may_have_note || !output.contains("erroneous constant"),
            "{}",
            path.display()
        );
    }
}
