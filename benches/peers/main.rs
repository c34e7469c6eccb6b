//! vertex-layout beside its peers, in one run. `docs/performance.md` has the method and the
//! results.
//!
//! `cargo bench -p vertex-layout-benches -- cache` runs one part. With `--chart`, that
//! part also redraws the page's chart.

mod build;
mod chart;
mod compact;
mod contest;
mod debug;
mod flags;
mod padded;
mod report;
#[cfg(feature = "shader")]
mod shader;
mod shapes;
mod single;
#[cfg(feature = "shader")]
mod spirv;
mod timing;
#[cfg(feature = "upload")]
mod upload;

use report::Report;

fn main() {
    type Part = (&'static str, fn(&mut Report));
    let parts: &[Part] = &[
        ("cache", in_the_cache),
        ("single", one_value),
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
    for (name, run) in parts {
        if wanted.is_empty() || wanted.iter().any(|other| other == name) {
            run(&mut report);
        }
    }
    report.add_ranges();
    print!("{report}");
}

fn in_the_cache(report: &mut Report) {
    const BYTES: usize = 192 << 10;
    const PADDED: &str = "Padded structs in the cache";
    const FLAGS: &str = "Flags and enums";

    padded::all(PADDED, BYTES, report);
    for row in flags::rows(BYTES) {
        report.add_times(FLAGS, row);
    }
    compact::compact("Converted structs in the cache", 4096, report);
    compact::adapters(report);
    contest::allocation::<shapes::Vertex>("vertex", report);

    if std::env::args().any(|argument| argument == "--chart") {
        let rows = report.rows_of(PADDED).chain(report.rows_of(FLAGS));
        let writes: Vec<_> = rows.filter(|(name, _)| name.starts_with("write")).collect();
        let path = format!("{}/docs/images/performance.svg", build::ROOT);
        std::fs::write(path, chart::svg(&writes)).unwrap();
    }
}

fn one_value(report: &mut Report) {
    for row in single::rows() {
        report.add_times("One value", row);
    }
}

fn in_memory(report: &mut Report) {
    padded::all("Padded structs in memory", 64 << 20, report);
    compact::compact("Converted structs in memory", 1_000_000, report);
    contest::flatness::<shapes::Vertex>("vertex", report);
    contest::flatness::<compact::Compact>("compact", report);
}
