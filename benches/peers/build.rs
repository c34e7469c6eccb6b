//! What a derive costs in the user's build, measured in scratch crates.

use std::collections::BTreeSet;
use std::path::{Path, PathBuf};
use std::process::Command;
use std::time::Instant;

use crate::report::{Report, against_first, median};

pub(crate) const ROOT: &str = concat!(env!("CARGO_MANIFEST_DIR"), "/..");

struct Peer {
    name: &'static str,
    dependencies: String,
    attributes: &'static str,
    /// Writes the slice `values` to `out: &mut [u8]`, if the peer can pad them.
    write: Option<&'static str>,
}

/// Without wgpu unless `features` asks for it, because that takes minutes to build.
pub(crate) fn ours(features: &str) -> String {
    let path = Path::new(ROOT).join("vertex-layout");
    format!(
        "vertex-layout = {{ path = {path:?}, default-features = false, features = ['std', {features}] }}"
    )
}

fn peers() -> [Peer; 4] {
    let glam = |features| format!("\nglam = {{ version = '0.33', features = [{features}] }}");
    [
        Peer {
            name: "vertex-layout",
            dependencies: ours("'glam-033'") + &glam(""),
            attributes: "#[derive(vertex_layout::VertexObject)] #[layout(std140)]",
            write: Some("vertex_layout::write_bytes(values, out).unwrap();"),
        },
        Peer {
            name: "crevice",
            dependencies: "crevice = { version = '0.20', features = ['glam'] }".to_owned()
                + &glam(""),
            attributes: "#[derive(crevice::std140::AsStd140)]",
            write: Some(
                "crevice::std140::Writer::new(out).write_iter(values.iter().copied()).unwrap();",
            ),
        },
        Peer {
            name: "encase",
            dependencies: "encase = '0.13'".to_owned() + &glam("'encase-013'"),
            attributes: "#[derive(encase::ShaderType)]",
            write: Some("encase::StorageBuffer::new(out).write(&values).unwrap();"),
        },
        Peer {
            name: "bytemuck",
            dependencies: "bytemuck = { version = '1', features = ['derive'] }".to_owned()
                + &glam("'bytemuck', 'scalar-math'"),
            attributes: "#[derive(bytemuck::Pod, bytemuck::Zeroable)] #[repr(C)]",
            write: None,
        },
    ]
}

pub(crate) struct Project(pub(crate) PathBuf);

impl Project {
    pub(crate) fn new(name: &str, dependencies: &str, source: &str) -> Self {
        let folder = Path::new(env!("CARGO_TARGET_TMPDIR"))
            .join("build-bench")
            .join(name);
        std::fs::create_dir_all(folder.join("src")).unwrap();
        let manifest = format!(
            "[workspace]\n[package]\nname = 'user'\nedition = '2024'\n[dependencies]\n{dependencies}\n"
        );
        std::fs::write(folder.join("Cargo.toml"), manifest).unwrap();
        std::fs::write(folder.join("src/main.rs"), source).unwrap();
        std::fs::copy(
            Path::new(ROOT).join("Cargo.lock"),
            folder.join("Cargo.lock"),
        )
        .unwrap();
        Self(folder)
    }

    /// The seconds that cargo takes, and what it prints.
    pub(crate) fn cargo(&self, arguments: &[&str]) -> (f64, String) {
        let start = Instant::now();
        let mut command = Command::new(env!("CARGO"));
        let output = command
            .args(arguments)
            .env("CARGO_TARGET_DIR", "../target")
            .current_dir(&self.0)
            .output()
            .unwrap();
        assert!(
            output.status.success(),
            "{}",
            String::from_utf8_lossy(&output.stderr)
        );
        (
            start.elapsed().as_secs_f64(),
            String::from_utf8(output.stdout).unwrap(),
        )
    }

    /// With the dependencies built, and nothing of the crate itself cached.
    pub(crate) fn check_seconds(&self) -> f64 {
        self.cargo(&["clean", "--package", "user"]);
        self.cargo(&["check"]).0
    }
}

fn structs(attributes: &str, count: usize, fields: usize) -> String {
    const TYPES: [&str; 8] = ["f32", "Vec2", "Vec3", "Vec4", "u32", "Mat4", "i32", "UVec2"];
    let limit = if fields > 8 {
        "#[layout(max_attributes = 1024)]"
    } else {
        ""
    };
    let one = |index: usize| {
        let fields: String = (0..fields)
            .map(|field| format!("pub f{field}: {}, ", TYPES[(index + field) % 8]))
            .collect();
        format!("#[derive(Clone, Copy)] {attributes} {limit} pub struct S{index} {{ {fields}}}\n")
    };
    (0..count)
        .map(one)
        .fold("use glam::*;\n".into(), |text, each| text + &each)
}

/// The median seconds that `cargo check` takes for each named count of structs and of fields. The
/// crates take turns, so that noise falls on all alike.
fn check_in_turns<'a>(crates: &[(&'a str, &Peer, usize, usize)]) -> Vec<(&'a str, f64)> {
    let prepare = |&(name, peer, count, fields): &(&str, &Peer, usize, usize)| {
        let project = Project::new(
            name,
            &peer.dependencies,
            &(structs(peer.attributes, count, fields) + "fn main() {}"),
        );
        project.cargo(&["check"]);
        project
    };
    let projects: Vec<_> = crates.iter().map(prepare).collect();
    let rounds: Vec<Vec<_>> = (0..5)
        .map(|_| projects.iter().map(Project::check_seconds).collect())
        .collect();
    let time = |index: usize| median(rounds.iter().map(|round| round[index]).collect());
    crates
        .iter()
        .enumerate()
        .map(|(index, &(name, ..))| (name, time(index)))
        .collect()
}

pub(crate) fn all(report: &mut Report) {
    const TABLE: &str = "A user's build, and as a multiple of ours";
    let peers = peers();

    let times = check_in_turns(&peers.each_ref().map(|peer| (peer.name, peer, 200, 8)));
    report.add(
        TABLE,
        "`cargo check`, 200 structs of 8 fields, s".into(),
        against_first(&times),
    );

    let sizes: Vec<_> = peers
        .iter()
        .filter_map(|peer| Some((peer.name, debug_code(peer)?)))
        .collect();
    report.add(
        TABLE,
        "debug code to write 100 structs, KiB".into(),
        against_first(&sizes),
    );

    let times = check_in_turns(&[
        ("200 of 8", &peers[0], 200, 8),
        ("400 of 8", &peers[0], 400, 8),
        ("800 of 8", &peers[0], 800, 8),
        ("200 of 16", &peers[0], 200, 16),
        ("200 of 32", &peers[0], 200, 32),
    ]);
    report.add(
        "Build growth with structs and fields",
        "`cargo check`, s".into(),
        against_first(&times),
    );

    cold_build(report);
}

/// Builds again only what wgpu does not need, since two whole builds would differ more by noise.
fn cold_build(report: &mut Report) {
    let with = |dependency: &str| {
        Project::new(
            "cold",
            &format!("wgpu = '31'\n{dependency}"),
            "fn main() {}",
        )
    };
    let packages = |project: &Project| -> BTreeSet<String> {
        let (_, tree) = project.cargo(&["tree", "--prefix", "none"]);
        tree.lines()
            .map(|line| {
                line.split(' ')
                    .take(2)
                    .collect::<Vec<_>>()
                    .join("@")
                    .replace("@v", "@")
            })
            .collect()
    };
    let wgpus = packages(&with(""));
    let project = with(&ours("'wgpu-31'"));
    project.cargo(&["clean"]);
    let whole = project.cargo(&["build"]).0;
    for package in packages(&project).difference(&wgpus) {
        eprintln!("we add {package}");
        project.cargo(&["clean", "--package", package]);
    }
    let times = [
        ("with wgpu, in all", whole),
        ("our share", project.cargo(&["build"]).0),
        (
            "turning on `shader-macros`",
            with(&ours("'wgpu-31', 'shader-macros'"))
                .cargo(&["build"])
                .0,
        ),
        (
            "and then `shader-check`",
            with(&ours("'wgpu-31', 'shader-check'")).cargo(&["build"]).0,
        ),
    ];
    let cells = times.map(|(heading, seconds)| (heading.into(), format!("{seconds:.1}")));
    report.add(
        "Build of a new project",
        "`cargo build`, s".into(),
        cells.into(),
    );
}

/// The size of the code and constants that writing each of 100 structs adds to a debug build.
fn debug_code(peer: &Peer) -> Option<f64> {
    let write = peer.write?;
    let size = |count: usize| {
        let function =
            |index| format!("fn write{index}(values: &[S{index}], out: &mut [u8]) {{ {write} }}\n");
        let functions: String = (0..count).map(function).collect();
        let calls: String = (0..count)
            .map(|index| format!("write{index}(&[], &mut []);"))
            .collect();
        let source = format!(
            "{}{functions}fn main() {{ {calls} }}",
            structs(peer.attributes, 100, 8)
        );
        let project = Project::new(peer.name, &peer.dependencies, &source);
        project.cargo(&["rustc", "--", "-Cstrip=symbols"]);
        std::fs::metadata(project.0.join("../target/debug/user"))
            .unwrap()
            .len() as f64
            / 1024.0
    };
    Some(size(100) - size(0))
}
