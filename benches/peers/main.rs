//! vertex-layout beside its peers, in one run. `docs/performance.md` has the method and the results.
//!
//! `cargo bench -- run` and `cargo bench -- build` each do one half.

mod build;
mod compact;
mod contest;
mod padded;
mod report;

use report::Report;

fn main() {
    let halves: Vec<String> = std::env::args().skip(1).filter(|argument| !argument.starts_with('-')).collect();
    assert!(halves.iter().all(|half| half == "run" || half == "build"), "usage: cargo bench [-- run | -- build]");
    let wants = |half| halves.is_empty() || halves.iter().any(|wanted| wanted == half);

    let mut report = Report::default();
    if wants("run") {
        for count in [4096, 1_000_000] {
            padded::vertex(count, &mut report);
            padded::instance(count, &mut report);
            compact::compact(count, &mut report);
        }
        contest::flatness::<padded::Vertex>("vertex", &mut report);
        contest::flatness::<padded::Instance>("instance", &mut report);
        contest::flatness::<compact::Compact>("compact", &mut report);
    }
    if wants("build") {
        build::all(&mut report);
    }
    print!("{report}");
}
