//! Our table of Metal's vertex formats, against wgpu-hal's table and the values from Apple's
//! headers.
//!
//! Neither of those crates compiles its Metal code on Linux, so this reads their source.

#[path = "../../vertex-layout/src/metal/formats.rs"]
mod formats;

use std::collections::BTreeMap;
use std::path::Path;
use std::process::Command;

use serde_json::Value;
use vertex_layout::Format;

fn source(metadata: &Value, package: &str, version: &str, file: &str) -> String {
    let is_wanted = |each: &&Value| {
        each["name"] == package && each["version"].as_str().unwrap().starts_with(version)
    };
    let package = metadata["packages"]
        .as_array()
        .unwrap()
        .iter()
        .find(is_wanted)
        .unwrap();
    std::fs::read_to_string(
        Path::new(package["manifest_path"].as_str().unwrap()).with_file_name(file),
    )
    .unwrap()
}

/// The two names in each line of the form `before A between B after`, in the item that starts with
/// `start`.
fn rows<'a>(
    text: &'a str,
    start: &str,
    [before, between, after]: [&str; 3],
) -> BTreeMap<&'a str, &'a str> {
    let item = text
        .split_once(start)
        .unwrap()
        .1
        .split_once("\n}")
        .unwrap()
        .0;
    item.lines()
        .filter_map(|line| {
            line.trim()
                .strip_prefix(before)?
                .strip_suffix(after)?
                .split_once(between)
        })
        .collect()
}

#[test]
fn each_format_has_the_value_that_wgpu_hal_gives_metal() {
    let arguments = [
        "metadata",
        "--format-version=1",
        "--locked",
        "--filter-platform=aarch64-apple-darwin",
    ];
    let output = Command::new(env!("CARGO"))
        .args(arguments)
        .output()
        .unwrap();
    assert!(
        output.status.success(),
        "{}",
        String::from_utf8_lossy(&output.stderr)
    );
    let metadata = serde_json::from_slice(&output.stdout).unwrap();

    let hal = source(&metadata, "wgpu-hal", "31.", "src/metal/conv.rs");
    let names = rows(&hal, "fn map_vertex_format", ["Vf::", " => MTL::", ","]);
    let apple = source(
        &metadata,
        "objc2-metal",
        "0.3.",
        "src/generated/MTLVertexDescriptor.rs",
    );
    let values = rows(
        &apple,
        "impl MTLVertexFormat {",
        ["pub const ", ": Self = Self(", ");"],
    );

    let theirs: BTreeMap<_, usize> = names
        .iter()
        .map(|(&name, metal)| (name, values[metal].parse().unwrap()))
        .collect();
    let ours: BTreeMap<_, _> = formats::FORMATS
        .iter()
        .map(|&(format, value)| (Format::name(format), value))
        .collect();
    assert_eq!(ours, theirs);
    assert_eq!(ours.len(), formats::FORMATS.len());
}
