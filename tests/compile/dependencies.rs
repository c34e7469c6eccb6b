//! What our features do to a user's other dependencies.

use crate::project::Project;

/// Without that feature, wgpu shares its error scopes among threads, and two threads that create a
/// typed buffer abort.
#[test]
fn a_typed_buffer_gets_a_wgpu_with_std() {
    for release in ["wgpu-30", "wgpu-31"] {
        let project = Project::with_features("wgpu-std", &["std", release]);
        project.write("src/lib.rs", "");
        let tree = project.tree("{p} {f},");
        let wgpu = tree.lines().find(|line| line.starts_with("wgpu v"));
        assert!(wgpu.is_some_and(|line| line.contains("std,")), "{tree}");
    }
}

/// A package in the lock file can move or conflict with the user's own, even if it is not built.
#[test]
fn std_alone_locks_no_wgpu() {
    let project = Project::with_features("std-alone", &["std"]);
    project.write("src/lib.rs", "");
    project.tree("{p}");
    let lock = std::fs::read_to_string(project.0.join("Cargo.lock")).unwrap();
    assert!(
        lock.contains("bytemuck") && !lock.contains("wgpu"),
        "{lock}"
    );
}
