//! Chooses among the parts that a module path may refer to.

use std::collections::BTreeSet;

use super::by_name::MOST_MEANINGS;
use super::paths::{Ending, MOST_STEPS};
use super::scope::Scope;

/// The parts that a module path refers to.
pub(super) enum ModuleMatch {
    /// It refers to one of these, which all fit equally well.
    Listed(Vec<usize>),
    /// The package's root is not known. `outermost` is taken, but it could be one of `others`.
    UnknownRoot {
        outermost: usize,
        others: Vec<usize>,
    },
    /// No part seems to be the module, but the paths of these come closest. There may be none.
    Unlisted(Vec<usize>),
    /// This part is the module, but it does not have the name.
    WithoutName(usize),
}

/// What a part imports with `*`.
#[derive(Default)]
pub(super) struct Wildcards {
    pub(super) parts: BTreeSet<usize>,
    /// The first such module that no part is known to be.
    pub(super) unlisted: Option<String>,
}

impl Scope {
    /// Finds what the part `from` means by `module`, among the parts that have the wanted name.
    pub(super) fn find_module(
        &self,
        from: usize,
        module: &[String],
        has_name: &dyn Fn(usize) -> bool,
    ) -> ModuleMatch {
        let mut exact = self.paths.exact(from, module).to_vec();
        exact.retain(|&part| has_name(part));
        if !exact.is_empty() {
            return ModuleMatch::Listed(exact);
        }
        if let Some(found) = self.find_in_package(from, module, has_name) {
            return found;
        }
        match self.paths.relative(from, module) {
            Some(file) => {
                let absolute = [&["package".into()], &file[..]].concat();
                self.find_by_ending(from, &absolute, has_name)
            }
            None => self.find_by_ending(from, module, has_name),
        }
    }

    fn find_in_package(
        &self,
        from: usize,
        module: &[String],
        has_name: &dyn Fn(usize) -> bool,
    ) -> Option<ModuleMatch> {
        let mut found = self.paths.in_package(from, after_package(module)?);
        found.retain(|&(_, part)| has_name(part));
        if has_several_roots(&found) {
            self.retain_proven_root(from, &mut found);
        }
        let parts: Vec<_> = found.iter().map(|&(_, part)| part).collect();
        let (&outermost, others) = parts.split_first()?;
        if has_several_roots(&found) {
            let others = others.into();
            return Some(ModuleMatch::UnknownRoot { outermost, others });
        }
        Some(ModuleMatch::Listed(parts))
    }

    /// Narrows `found` down to one root, if the part's other imports only work with that one.
    fn retain_proven_root(&self, from: usize, found: &mut Vec<(usize, usize)>) {
        let mut proven = BTreeSet::new();
        for import in self.outlines[from].code.imports.named.values() {
            let Some(path) = after_package(&import.module) else {
                continue;
            };
            let matches = self.paths.in_package(from, path);
            if !has_several_roots(&matches) {
                proven.extend(matches.first().map(|&(root, _)| root));
            }
        }
        let is_proven = |(root, _): &(usize, usize)| proven.contains(root);
        if proven.len() == 1 && found.iter().any(is_proven) {
            found.retain(is_proven);
        }
    }

    /// Takes the parts whose paths share the longest ending with `module`.
    fn find_by_ending(
        &self,
        from: usize,
        module: &[String],
        has_name: &dyn Fn(usize) -> bool,
    ) -> ModuleMatch {
        for start in module.len().saturating_sub(MOST_STEPS)..module.len() {
            let (before, steps) = module.split_at(start);
            let fit = |ending: &Ending| self.paths.fit(*ending, before);
            let with_name = |endings: &[Ending]| -> Vec<Ending> {
                let found = endings.iter().filter(|ending| has_name(ending.part));
                found.copied().collect()
            };

            // Many packages may have a file of this name, so those of the right one go first.
            let all = self.paths.ending_with(steps);
            let mut found = with_name(self.paths.ending_with_in(&module[0], steps));
            if start == 0 || !found.iter().any(|ending| fit(ending).is_plausible) {
                found = with_name(all);
            }
            let Some(best) = found.iter().map(fit).max() else {
                let is_module = |ending: &&Ending| ending.part != from && fit(ending).is_complete;
                match all.iter().find(is_module) {
                    Some(ending) => return ModuleMatch::WithoutName(ending.part),
                    None => continue,
                }
            };

            found.retain(|ending| fit(ending) == best);
            let mut parts: Vec<_> = found.iter().map(|ending| ending.part).collect();
            parts.dedup();
            if parts.len() > 1 && !best.is_complete {
                parts.retain(|&part| part != from);
            }
            parts.truncate(MOST_MEANINGS);
            return if best.is_plausible {
                ModuleMatch::Listed(parts)
            } else {
                ModuleMatch::Unlisted(parts)
            };
        }
        let declared = self.paths.exact(from, module).iter();
        match declared.copied().find(|&part| part != from) {
            Some(part) => ModuleMatch::WithoutName(part),
            None => ModuleMatch::Unlisted(Vec::new()),
        }
    }

    pub(super) fn wildcards(&self, from: usize) -> &Wildcards {
        self.wildcards[from].get_or_init(|| {
            let mut wildcards = Wildcards::default();
            for module in &self.outlines[from].code.imports.wildcards {
                match self.find_module(from, module, &|part| part != from) {
                    ModuleMatch::Listed(parts) => wildcards.parts.extend(parts),
                    ModuleMatch::UnknownRoot { outermost, others } => {
                        wildcards.parts.insert(outermost);
                        wildcards.parts.extend(others);
                    }
                    _ => _ = wildcards.unlisted.get_or_insert_with(|| module.join("::")),
                }
            }
            wildcards
        })
    }
}

/// The rest of a path that starts with `package`.
fn after_package(module: &[String]) -> Option<&[String]> {
    let (first, rest) = module.split_first()?;
    (first == "package").then_some(rest)
}

/// `found` comes from [`PathIndex::in_package`](super::paths::PathIndex::in_package).
fn has_several_roots(found: &[(usize, usize)]) -> bool {
    found.windows(2).any(|pair| pair[0].0 != pair[1].0)
}
