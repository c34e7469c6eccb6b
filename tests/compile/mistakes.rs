//! Each program in `errors/` has one mistake, and the `.stderr` file beside it has the error that
//! it must give.

use std::path::PathBuf;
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

/// After changing a message, run this with `TRYBUILD=overwrite` to rewrite the `.stderr` files.
#[test]
fn each_mistake_gets_its_error() {
    let rustc = std::env::var_os("RUSTC").unwrap_or_else(|| "rustc".into());
    if Command::new(rustc)
        .arg("--version")
        .output()
        .unwrap()
        .stdout
        .starts_with(RECORDED_WITH.as_bytes())
    {
        trybuild::TestCases::new().compile_fail("errors/*.rs");
    } else {
        assert_each_still_fails();
    }
}

/// Each program must fail. Where the error is a message of ours and not one of rustc's, it must be
/// the same message.
fn assert_each_still_fails() {
    let project = Project::with_features("mistakes", &["default", "wgpu-30"]);
    std::fs::create_dir(project.0.join("src/bin")).unwrap();
    for recording in recordings() {
        let name = recording.file_stem().unwrap().to_str().unwrap();
        project.write(
            &format!("src/bin/{name}.rs"),
            std::fs::read(recording.with_extension("rs")).unwrap(),
        );
    }
    let output = String::from_utf8(project.cargo("check --keep-going").stderr).unwrap();

    for recording in recordings() {
        let name = recording.file_stem().unwrap().to_str().unwrap();
        assert!(
            output.contains(&format!("(bin \"{name}\") due to")),
            "{name} compiled:\n{output}"
        );
        let recorded = std::fs::read_to_string(&recording).unwrap();
        let ours = recorded.lines().find_map(|line| {
            line.strip_prefix("error[E0080]: evaluation panicked: ")
                .or_else(|| line.strip_prefix("error: "))
        });
        assert!(
            ours.is_none_or(|message| output.contains(message)),
            "{name} no longer says {ours:?}:\n{output}"
        );
    }
}

/// These errors come from a generic or inline constant, after which rustc always adds a note about
/// the constant.
const IN_A_BUILD: &[&str] = &[
    "shader_text_inexpressible.stderr",
    "field_named_but_skipped.stderr",
    "host_array_elements_grow.stderr",
];

#[test]
fn one_mistake_gives_one_error() {
    for path in recordings()
        .iter()
        .filter(|path| !path.ends_with("options_all_at_once.stderr"))
    {
        let output = std::fs::read_to_string(path).unwrap();
        let errors: Vec<&str> = output
            .lines()
            .filter(|line| line.starts_with("error"))
            .collect();
        assert!(
            matches!(errors[..], [only] if !only.contains("__")),
            "{}: {errors:#?}",
            path.display()
        );
        assert!(
            !output.contains("erroneous constant")
                || IN_A_BUILD.iter().any(|name| path.ends_with(name)),
            "{}",
            path.display()
        );
    }
}
