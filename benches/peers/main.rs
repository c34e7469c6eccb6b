//! vertex-layout beside its peers, in one run. `docs/performance.md` has the method and the
//! results.
//!
//! `cargo bench -p vertex-layout-benches -- cache` runs one part.

mod build;
mod compact;
mod contest;
mod debug;
mod padded;
mod report;
#[cfg(feature = "shader")]
mod shader;
mod shapes;
#[cfg(feature = "shader")]
mod spirv;
#[cfg(feature = "upload")]
mod upload;

use report::Report;

fn main() {
    type Part = (&'static str, fn(&mut Report));
    let parts: &[Part] = &[
        ("cache", in_the_cache),
        ("memory", in_memory),
        ("build", build::all),
        #[cfg(feature = "shader")]
        ("shader", shader::all),
        #[cfg(feature = "shader")]
        ("spirv", spirv::all),
        ("debug", debug::all),
        #[cfg(feature = "upload")]
        ("upload", upload::all),
    ];
    let wanted: Vec<String> = std::env::args()
        .skip(1)
        .filter(|argument| !argument.starts_with('-'))
        .collect();
    let names: Vec<_> = parts.iter().map(|(name, _)| *name).collect();
    assert!(
        wanted.iter().all(|name| names.contains(&name.as_str())),
        "usage: cargo bench -p vertex-layout-benches [-- {}]",
        names.join(" ")
    );

    let mut report = Report::default();
    for (_, run) in parts
        .iter()
        .filter(|(name, _)| wanted.is_empty() || wanted.iter().any(|other| other == name))
    {
        run(&mut report);
    }
    print!("{report}");
}

fn in_the_cache(report: &mut Report) {
    padded::all("Padded structs in the cache", 192 << 10, report);
    compact::compact("Converted structs in the cache", 4096, report);
    compact::adapters(report);
    contest::allocation::<shapes::Vertex>("vertex", report);
}

fn in_memory(report: &mut Report) {
    padded::all("Padded structs in memory", 64 << 20, report);
    compact::compact("Converted structs in memory", 1_000_000, report);
    contest::flatness::<shapes::Vertex>("vertex", report);
    contest::flatness::<compact::Compact>("compact", report);
}
