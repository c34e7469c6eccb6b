//! Seeded sets of files, composed by naga_oil, `wesl` and `cpp`, and read by our reader.
//!
//! In each set, the first file has an entry point that uses a variable `view` and a constant `MAX`,
//! and several files declare those names differently. Our offsets, binding numbers and constants
//! must equal those of the composed shader, unless we give a warning or an error.
//!
//! `COMPOSER_ROUNDS=5000` makes it a long run.

mod cpp;
mod facts;
mod naga_oil;
mod text;
#[expect(dead_code, reason = "the other suites use the rest")]
#[path = "../suite/tool.rs"]
mod tool;
mod wesl;

use std::path::PathBuf;

use fastrand::Rng;

use facts::Facts;

/// The files of one shader, of which the first is the main one.
#[derive(Clone, Debug)]
struct Project {
    /// The path and the text of each.
    files: Vec<(String, String)>,
    /// As `defs` takes them.
    defs: Vec<String>,
}

impl Project {
    fn new(files: &[(&str, &str)], defs: &[&str]) -> Self {
        Self {
            files: files
                .iter()
                .map(|&(path, text)| (path.into(), text.into()))
                .collect(),
            defs: defs.iter().map(|&def| def.into()).collect(),
        }
    }

    /// Writes the files into a folder that has nothing else, and returns it.
    fn write(&self) -> PathBuf {
        let folder = tool::scratch("empty", "");
        std::fs::remove_dir_all(&folder).unwrap();
        for (path, text) in &self.files {
            tool::scratch(path, text);
        }
        folder
    }

    fn without(&self, path: &str) -> Self {
        let mut project = self.clone();
        project.files.retain(|(own, _)| own != path);
        project
    }
}

#[derive(Debug, PartialEq)]
enum Verdict {
    /// We read what the composer did, and said nothing.
    Same,
    Warning(String),
    Error(String),
}

/// Compares what we read in `listed` with what the composer made. A silent difference panics.
#[track_caller]
fn judge(listed: &Project, composed: &Facts) -> Verdict {
    let (ours, warnings) = match Facts::read(listed) {
        Ok(read) => read,
        Err(failure) => return Verdict::Error(failure.to_string()),
    };
    if let Some(warning) = warnings.first() {
        return Verdict::Warning(warning.to_string());
    }
    assert!(
        ours == *composed,
        "we read {ours:?}\nbut it is {composed:?}\nin {}",
        text::show(listed)
    );
    Verdict::Same
}

#[track_caller]
fn assert_warns(verdict: Verdict, part: &str) {
    assert!(
        matches!(&verdict, Verdict::Warning(text) if text.contains(part)),
        "{verdict:?}"
    );
}

/// One composer, and the random projects for it.
struct Composer {
    generate: fn(&mut Rng) -> Project,
    compose: fn(&Project) -> Facts,
    /// Whether a complete list of files may get this warning.
    is_fair_warning: fn(&str) -> bool,
    /// Whether the check has any way to notice that this file is missing from the list.
    can_miss: fn(&Project, &str) -> bool,
}

impl Composer {
    /// Checks each project as it is, with each file left out, and with each def misspelled.
    fn run(&self) {
        let rounds = std::env::var("COMPOSER_ROUNDS").map_or(100, |text| text.parse().unwrap());
        let mut silent = 0;
        let mut noticed = 0;
        for seed in 0..rounds {
            let mut rng = Rng::with_seed(seed);
            let mut project = (self.generate)(&mut rng);
            let composed = (self.compose)(&project);
            rng.shuffle(&mut project.files[1..]);

            match judge(&project, &composed) {
                Verdict::Same => silent += 1,
                Verdict::Warning(text) if (self.is_fair_warning)(&text) => {}
                verdict => panic!("seed {seed}: {verdict:?} in {}", text::show(&project)),
            }
            for (path, _) in &project.files[1..] {
                if (self.can_miss)(&project, path)
                    && judge(&project.without(path), &composed) != Verdict::Same
                {
                    noticed += 1;
                }
            }
            for index in 0..project.defs.len() {
                let mut misspelled = project.clone();
                misspelled.defs[index].insert(0, 'X');
                assert_ne!(judge(&misspelled, &composed), Verdict::Same, "seed {seed}");
            }
        }
        println!(
            "{silent} of {rounds} complete lists were silent; {noticed} missing files were noticed"
        );
        assert!(silent > rounds / 2 && noticed > rounds / 2);
    }
}
