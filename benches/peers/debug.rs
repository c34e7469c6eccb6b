//! Slices and single values in a debug build, beside encase, in a scratch crate.

use crate::build::{Project, ours};
use crate::report::Report;
use crate::timing::OURS;

const PEERS: &str = "
crevice = { version = '0.20', features = ['glam'] }
encase = '0.13'
fastrand = '2'
glam-033 = { package = 'glam', version = '0.33', features = ['encase-013'] }";

const MODULES: [(&str, &str); 4] = [
    ("flags.rs", include_str!("flags.rs")),
    ("shapes.rs", include_str!("shapes.rs")),
    ("single.rs", include_str!("single.rs")),
    ("timing.rs", include_str!("timing.rs")),
];

pub(crate) fn all(report: &mut Report) {
    let dependencies = ours("'glam-033'") + PEERS;
    let project = Project::new("debug", &dependencies, include_str!("debug_main.rs"));
    for (file, source) in MODULES {
        std::fs::write(project.0.join("src").join(file), source).unwrap();
    }
    for level in [0, 1] {
        let profile = format!("--config=profile.dev.opt-level={level}");
        let (_, output) = project.cargo(&["run", &profile]);
        for line in output.lines() {
            let [table, name, ours, encase] = line.split(';').collect::<Vec<_>>()[..] else {
                panic!("{line}")
            };
            let times = vec![
                (OURS, ours.parse().unwrap()),
                ("encase", encase.parse().unwrap()),
            ];
            let table = format!("{table}, at `opt-level = {level}`");
            report.add_times(&table, (name.into(), times));
        }
    }
}
