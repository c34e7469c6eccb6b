//! The runtime crate's modules import only from the floors that the architecture page lists before them.

use std::fs;
use std::path::{Path, PathBuf};

fn sources(path: &Path) -> Vec<PathBuf> {
    match fs::read_dir(path) {
        Ok(entries) => entries.flat_map(|entry| sources(&entry.unwrap().path())).collect(),
        Err(_) => vec![path.into()],
    }
}

#[test]
fn imports_run_one_way() {
    let table = include_str!("../../docs/architecture.md").split("| Floor |").nth(1).unwrap().lines().skip(2);
    let floors: Vec<&str> = table.map_while(|row| row.split('`').nth(1)).collect();
    let root = Path::new(env!("CARGO_MANIFEST_DIR")).join("vertex-layout/src");
    let mut imports = 0;
    for file in sources(&root).iter().filter(|file| !file.ends_with("lib.rs")) {
        let module = Path::new(file.strip_prefix(&root).unwrap().iter().next().unwrap()).file_stem().unwrap();
        let floor =
            floors.iter().position(|&floor| floor == module).unwrap_or_else(|| panic!("{module:?} has no floor"));
        let text = fs::read_to_string(file).unwrap();
        // `$crate::` is a user's way in, and an exported macro has no other path than the root's.
        let code = text.lines().filter(|line| !line.trim_start().starts_with("//") && !line.contains("vertex_buffers"));
        for line in code {
            for path in line.replace("$crate::", "").split("crate::").skip(1) {
                let target = path.split(|letter: char| !letter.is_alphanumeric() && letter != '_').next().unwrap();
                assert!(floors[..=floor].contains(&target), "{}: {line}", file.display());
                imports += 1;
            }
        }
    }
    assert!(imports > 50);
}
