//! A scratch crate that depends on vertex-layout.

use std::path::{Path, PathBuf};
use std::process::{Command, Output};

const SCRATCH: &str = env!("CARGO_TARGET_TMPDIR");

pub(crate) struct Project(pub(crate) PathBuf);

impl Project {
    /// `dependency` is the name under which the crate knows vertex-layout.
    pub(crate) fn new(name: &str, edition: u32, dependency: &str) -> Self {
        Self::create(name, edition, dependency, &["default", "shader-check"])
    }

    /// A project with only these features of vertex-layout. Without wgpu and naga it builds much
    /// faster.
    pub(crate) fn with_features(name: &str, features: &[&str]) -> Self {
        Self::create(name, 2024, "vertex-layout", features)
    }

    fn create(name: &str, edition: u32, dependency: &str, features: &[&str]) -> Self {
        let (project, workspace) = (
            Self(Path::new(SCRATCH).join(name)),
            Path::new(env!("CARGO_MANIFEST_DIR")).join("../.."),
        );
        let _ = std::fs::remove_dir_all(&project.0);
        std::fs::create_dir_all(project.0.join("src")).unwrap();
        let manifest = format!(
            "[workspace]\n[package]\nname = '{name}'\nedition = '{edition}'\n\
             [dependencies.{dependency}]\npackage = 'vertex-layout'\npath = {:?}\n\
             default-features = false\nfeatures = {features:?}\n",
            workspace.join("vertex-layout")
        );
        project.write("Cargo.toml", manifest);
        project.write(
            "Cargo.lock",
            std::fs::read(workspace.join("Cargo.lock")).unwrap(),
        );
        project
    }

    /// `table` is the dependency's table in the manifest.
    pub(crate) fn depend_on(&self, name: &str, table: &str) {
        let manifest = std::fs::read_to_string(self.0.join("Cargo.toml")).unwrap();
        self.write(
            "Cargo.toml",
            format!("{manifest}[dependencies.{name}]\n{table}\n"),
        );
    }

    pub(crate) fn write(&self, file: &str, contents: impl AsRef<[u8]>) {
        std::fs::write(self.0.join(file), contents).unwrap();
    }

    pub(crate) fn cargo(&self, subcommand: &str) -> Output {
        Command::new(env!("CARGO"))
            .args(subcommand.split(' '))
            .args(["--quiet", "--color=never", "--message-format=short"])
            .env(
                "CARGO_TARGET_DIR",
                Path::new(SCRATCH).join("projects-target"),
            )
            .env("CARGO_PROFILE_DEV_DEBUG", "false")
            .current_dir(&self.0)
            .output()
            .unwrap()
    }

    /// A line in this format for each package that is built.
    pub(crate) fn tree(&self, format: &str) -> String {
        self.cargo_tree(&["--format", format])
    }

    /// A line for each package that is linked into the program, and not only into a macro.
    pub(crate) fn tree_of_program(&self) -> String {
        self.cargo_tree(&["--edges", "normal,no-proc-macro"])
    }

    fn cargo_tree(&self, arguments: &[&str]) -> String {
        let output = Command::new(env!("CARGO"))
            .args(["tree", "--prefix=none"])
            .args(arguments)
            .current_dir(&self.0)
            .output()
            .unwrap();
        assert!(output.status.success(), "{output:?}");
        String::from_utf8(output.stdout).unwrap()
    }

    /// Runs cargo, and returns a line for each error or warning. It fails exactly if there is an
    /// error.
    pub(crate) fn diagnostics(&self, subcommand: &str) -> Vec<String> {
        let output = self.cargo(subcommand);
        let text = String::from_utf8_lossy(&output.stderr);
        let lines: Vec<String> = text
            .lines()
            .filter(|line| line.starts_with("src"))
            .map(String::from)
            .collect();
        assert_eq!(
            output.status.success(),
            !lines.iter().any(|line| line.contains(": error")),
            "{text}"
        );
        lines
    }
}
