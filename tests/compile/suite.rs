//! What vertex-layout does in a user's build.

mod beside_encase;
mod first_steps;
mod guest;
mod project;
mod shader_files;
mod warnings;

/// After a change to a message, `TRYBUILD=overwrite` rewrites the `.stderr` files.
#[test]
fn each_mistake_gets_its_error() {
    trybuild::TestCases::new().compile_fail("errors/*.rs");
}

/// These come from a generic or inline constant, which no type can wait for.
const IN_A_BUILD: &[&str] =
    &["shader_text_inexpressible.stderr", "field_named_but_skipped.stderr", "host_array_elements_grow.stderr"];

#[test]
fn one_mistake_gives_one_error() {
    let files = std::fs::read_dir("errors").unwrap().map(|entry| entry.unwrap().path());
    let outputs: Vec<_> = files.filter(|path| path.extension().is_some_and(|kind| kind == "stderr")).collect();
    assert!(!outputs.is_empty());
    for path in outputs.iter().filter(|path| !path.ends_with("options_all_at_once.stderr")) {
        let output = std::fs::read_to_string(path).unwrap();
        let errors: Vec<&str> = output.lines().filter(|line| line.starts_with("error")).collect();
        assert!(matches!(errors[..], [only] if !only.contains("__")), "{}: {errors:#?}", path.display());
        assert!(
            !output.contains("erroneous constant") || IN_A_BUILD.iter().any(|name| path.ends_with(name)),
            "{}",
            path.display()
        );
    }
}
