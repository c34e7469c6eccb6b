//! Measures how well a part fits a module path, such as the `a::b` of `a::b::Name`.

/// The steps of a file's path, or of one step of an import, which may be a quoted path.
/// `a/mod.wesl` is the module `a`.
pub(super) fn steps(path: &str) -> Vec<String> {
    let steps = path
        .trim_matches('"')
        .split(['/', '\\'])
        .filter(|step| !matches!(*step, "" | "." | ".."));
    let mut steps: Vec<_> = steps.map(|step| step.replace('-', "_")).collect();
    if steps.len() > 1 {
        steps.pop_if(|last| last.starts_with("mod."));
    }
    steps
}

/// The names by which other parts can refer to a part.
pub(super) struct Address {
    pub(super) file: Vec<String>,
    /// Its `#define_import_path`, which is empty if it has none.
    pub(super) declared: Vec<String>,
}

/// A better fit is greater. The default is no fit.
#[derive(Clone, Copy, Default, PartialEq, Eq, PartialOrd, Ord)]
pub(super) struct Fit {
    /// The number of steps in the common ending.
    pub(super) shared: usize,
    /// The ending is the whole module path, apart from a leading `package`.
    pub(super) is_complete: bool,
    /// No earlier step of the module path contradicts the part's own path.
    pub(super) is_plausible: bool,
    /// The part is in the package that the module path starts with.
    is_in_package: bool,
}

impl Address {
    /// Replaces each leading `super` in a path that this part uses.
    pub(super) fn absolute(&self, path: &[String]) -> Vec<String> {
        match path.iter().take_while(|step| *step == "super").count() {
            0 => path.into(),
            ups => [
                &["package".into()],
                &self.file[..self.file.len().saturating_sub(ups)],
                &path[ups..],
            ]
            .concat(),
        }
    }

    /// How well this part fits a `path` that the part `user` has.
    pub(super) fn fit(&self, path: &[String], user: &Self) -> Fit {
        let fit = |own: &[String], may_omit_package: bool| {
            let is_same = |(step, own): &(&String, &String)| {
                step == own || own.split('.').next() == Some(step)
            };
            let shared = path
                .iter()
                .rev()
                .zip(own.iter().rev())
                .take_while(is_same)
                .count();
            let (folders, rest) = (&own[..own.len() - shared], &path[..path.len() - shared]);
            let (is_complete, is_plausible, is_in_package) = match rest {
                _ if shared == 0 => return Fit::default(),
                [] => (true, true, true),
                [package] if package == "package" => (true, true, user.file.starts_with(folders)),
                // A file's path need not contain the name of its package, and may have folders such
                // as `src`.
                [package, modules @ ..] => {
                    let is_consistent =
                        may_omit_package && modules.iter().all(|module| folders.contains(module));
                    (
                        false,
                        folders.is_empty() || is_consistent,
                        folders.contains(package),
                    )
                }
            };
            Fit {
                shared,
                is_complete,
                is_plausible,
                is_in_package,
            }
        };
        fit(&self.file, self.declared.is_empty()).max(fit(&self.declared, false))
    }
}
