//! Runs another program on scratch files.

use std::path::{Path, PathBuf};
use std::process::Command;

/// A folder that belongs to the running test.
fn own_folder() -> PathBuf {
    let thread = std::thread::current();
    let test = thread.name().unwrap_or_default().replace(':', "_");
    Path::new(env!("CARGO_TARGET_TMPDIR")).join(test)
}

/// Writes a file into the test's own folder, and returns the folder.
pub(crate) fn scratch(file: &str, text: &str) -> PathBuf {
    let folder = own_folder();
    let path = folder.join(file);
    std::fs::create_dir_all(path.parent().unwrap()).unwrap();
    std::fs::write(path, text).unwrap();
    folder
}

/// What the program prints.
pub(crate) fn run(folder: &Path, program: impl AsRef<Path>, arguments: &[&str]) -> String {
    let program = program.as_ref();
    let output = Command::new(program)
        .args(arguments)
        .current_dir(folder)
        .output();
    let output = output.unwrap_or_else(|error| {
        panic!("{}: {error}; `scripts/test` installs it", program.display())
    });
    let [out, errors] =
        [&output.stdout, &output.stderr].map(|bytes| String::from_utf8_lossy(bytes));
    assert!(
        output.status.success(),
        "{} failed in {}:\n{out}{errors}",
        program.display(),
        folder.display()
    );
    out.into_owned()
}

/// Compiles Slang to `target`, with the compiler that `SLANGC` names or `scripts/install-slang`
/// installs.
pub(crate) fn slang(source: &str, target: &str, options: &[&str]) -> Vec<u8> {
    let installed = Path::new(env!("CARGO_TARGET_TMPDIR")).join("../slang/slangtorch/bin/slangc");
    let slangc = std::env::var_os("SLANGC").map_or(installed, PathBuf::from);
    let folder = scratch("a.slang", source);
    // That copy of Slang has no optimiser.
    let arguments = ["a.slang", "-O0", "-target", target];
    run(
        &folder,
        slangc,
        &[&arguments, options, &["-o", "out"]].concat(),
    );
    std::fs::read(folder.join("out")).unwrap()
}

/// The structs in GLSL or MSL source that has one member to a line: each name, and its members'
/// names.
pub(crate) fn structs(source: &str) -> Vec<(&str, Vec<&str>)> {
    let mut structs: Vec<(&str, Vec<&str>)> = Vec::new();
    for line in source
        .lines()
        .filter(|line| !line.starts_with(['#', '/', '}']) && !line.is_empty())
    {
        let name = line
            .split(['[', ';', '{'])
            .next()
            .unwrap()
            .split_whitespace()
            .last()
            .unwrap();
        if line.starts_with("struct") {
            structs.push((name, Vec::new()));
        } else {
            structs.last_mut().unwrap().1.push(name);
        }
    }
    structs
}
