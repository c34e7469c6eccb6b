//! Finds the parts that a module path or an `#include` may refer to.
//!
//! The check is given a list of files, but not the composer's search path, so it cannot always
//! know. It tries the exact meanings first: a `#define_import_path`, a path relative to the
//! importing file, and a path in that file's package. After those, it takes the part whose path
//! shares the longest ending with the module's.

use std::collections::HashMap;
use std::sync::Arc;

use super::part::Part;
use crate::tokens::Kind;

/// Only this many steps at the end of a path count, so that long paths cannot make the check slow.
pub(super) const MOST_STEPS: usize = 32;

/// The steps of a file's path, or of one step of an import, which may be a quoted path.
/// `a/mod.wesl` is the module `a`.
pub(super) fn steps(path: &str) -> Vec<String> {
    let mut steps = Vec::new();
    for step in path.trim_matches('"').split(['/', '\\']) {
        match step {
            "" | "." => {}
            ".." => _ = steps.pop(),
            _ => steps.push(step.replace('-', "_")),
        }
    }
    if steps.len() > 1 {
        steps.pop_if(|last| last.starts_with("mod."));
    }
    steps
}

/// The path without the extension of its last step.
fn without_extension(path: &[String]) -> Vec<String> {
    let mut path = path.to_vec();
    if let Some(last) = path.last_mut() {
        last.truncate(last.find('.').unwrap_or(last.len()));
    }
    path
}

/// The names by which other parts can refer to a part.
struct PartPaths {
    /// Its file, without the extension.
    module: Vec<String>,
    /// Its `#define_import_path`, which is empty if it has none.
    declared: Vec<String>,
}

/// A part whose path ends as a module path does.
#[derive(Clone, Copy)]
pub(super) struct Ending {
    pub(super) part: usize,
    /// The number of steps before the ending in the part's path.
    folders: usize,
    /// The ending is that of the part's `#define_import_path`, and not of its file.
    is_declared: bool,
}

/// How well a part fits a module path, among parts with an equally long common ending. A better fit
/// is greater.
#[derive(Clone, Copy, Default, PartialEq, Eq, PartialOrd, Ord)]
pub(super) struct Fit {
    /// The ending is the whole module path, apart from a leading `package`.
    pub(super) is_complete: bool,
    /// Nothing in the part's own path contradicts the module path.
    pub(super) is_plausible: bool,
    /// The part is in a folder that is named after the module's package.
    is_in_package: bool,
}

type ByPath<T> = HashMap<Vec<String>, Vec<T>>;

fn look_up<'a, T>(map: &'a ByPath<T>, path: &[String]) -> &'a [T] {
    map.get(path).map_or(&[], Vec::as_slice)
}

/// The paths of all parts, indexed so that a look-up does not visit every part.
#[derive(Default)]
pub(super) struct PathIndex {
    parts: Vec<PartPaths>,
    by_file: ByPath<usize>,
    by_declared_path: ByPath<usize>,
    /// Each `package.wesl`, under its folder.
    package_roots: ByPath<usize>,
    by_ending: ByPath<Ending>,
    /// The same, but each ending comes after the name of one of the folders above it.
    by_folder_and_ending: ByPath<Ending>,
}

impl PathIndex {
    pub(super) fn new(list: &[Arc<Part>]) -> Self {
        let mut index = Self::default();
        for (number, part) in list.iter().enumerate() {
            index.add(number, part);
        }
        index
    }

    fn add(&mut self, part: usize, text: &Part) {
        let file = steps(&text.file);
        let module = without_extension(&file);
        let declared = declared_path(text);

        self.add_file(part, &module);
        if file != module {
            self.add_file(part, &file);
        }
        if let Some((_, folder)) = module.split_last().filter(|(last, _)| *last == "package") {
            self.add_file(part, folder);
            self.package_roots
                .entry(folder.into())
                .or_default()
                .push(part);
        }
        if !declared.is_empty() {
            self.add_endings(part, &declared, true);
            self.by_declared_path
                .entry(declared.clone())
                .or_default()
                .push(part);
        }
        self.parts.push(PartPaths { module, declared });
    }

    fn add_file(&mut self, part: usize, path: &[String]) {
        self.by_file.entry(path.into()).or_default().push(part);
        self.add_endings(part, path, false);
    }

    fn add_endings(&mut self, part: usize, path: &[String], is_declared: bool) {
        let first = path.len().saturating_sub(MOST_STEPS);
        for folders in first..path.len() {
            let ending = Ending {
                part,
                folders,
                is_declared,
            };
            let steps = &path[folders..];
            self.by_ending.entry(steps.into()).or_default().push(ending);
            for folder in &path[first..folders] {
                let key = [&[package_name(folder).into()], steps].concat();
                self.by_folder_and_ending
                    .entry(key)
                    .or_default()
                    .push(ending);
            }
        }
    }

    pub(super) fn has_declared_path(&self, part: usize) -> bool {
        !self.parts[part].declared.is_empty()
    }

    /// The parts that `path` names exactly, if it starts with `super` or is a declared path.
    pub(super) fn exact(&self, from: usize, path: &[String]) -> &[usize] {
        match self.relative(from, path) {
            Some(file) => look_up(&self.by_file, &file),
            None => look_up(&self.by_declared_path, path),
        }
    }

    /// Resolves a path that starts with `super`, in the part `from`.
    pub(super) fn relative(&self, from: usize, path: &[String]) -> Option<Vec<String>> {
        let ups = path.iter().take_while(|step| *step == "super").count();
        let own = &self.parts[from].module;
        let parent = &own[..own.len().saturating_sub(ups)];
        (ups > 0).then(|| [parent, &path[ups..]].concat())
    }

    /// The parts that `package::path` may name in the part `from`, from the outermost. Each comes
    /// with the depth of the folder that would be the package's root.
    ///
    /// That is the nearest folder with a listed `package.wesl`, or else any folder above `from`.
    pub(super) fn in_package(&self, from: usize, path: &[String]) -> Vec<(usize, usize)> {
        let own = &self.parts[from].module;
        let mut depths = own.len().saturating_sub(MOST_STEPS)..own.len();
        let is_root = |&depth: &usize| self.package_roots.contains_key(&own[..depth]);
        if let Some(depth) = depths.clone().rfind(is_root) {
            depths = depth..depth + 1;
        }
        let files = if path.is_empty() {
            &self.package_roots
        } else {
            &self.by_file
        };
        let mut found = Vec::new();
        for depth in depths {
            let parts = look_up(files, &[&own[..depth], path].concat());
            found.extend(parts.iter().map(|&part| (depth, part)));
        }
        found
    }

    /// The parts whose paths end with these steps.
    pub(super) fn ending_with(&self, steps: &[String]) -> &[Ending] {
        look_up(&self.by_ending, steps)
    }

    /// Those of them that are in a folder named after `package`.
    pub(super) fn ending_with_in(&self, package: &str, steps: &[String]) -> &[Ending] {
        look_up(
            &self.by_folder_and_ending,
            &[&[package.into()], steps].concat(),
        )
    }

    /// How well a part fits a module path that has the steps `before` in front of the ending.
    pub(super) fn fit(&self, ending: Ending, before: &[String]) -> Fit {
        let paths = &self.parts[ending.part];
        let own = if ending.is_declared {
            &paths.declared
        } else {
            &paths.module
        };
        let folders = &own[..ending.folders];
        let Some((package, modules)) = before.split_first() else {
            return Fit {
                is_complete: !ending.is_declared,
                is_plausible: !ending.is_declared,
                is_in_package: true,
            };
        };
        // If the part were in the importing file's package, it would have been found exactly.
        if package == "package" {
            return Fit {
                is_complete: modules.is_empty(),
                ..Fit::default()
            };
        }
        // A file's path need not contain the name of its package, and may have folders such as
        // `src`. But a part that declares its path has no other.
        let has_modules = modules.iter().all(|module| folders.contains(module));
        Fit {
            is_complete: false,
            is_plausible: paths.declared.is_empty() && (folders.is_empty() || has_modules),
            is_in_package: folders.iter().any(|folder| package_name(folder) == package),
        }
    }

    /// The parts that `#include "name"` may refer to in the file `from`: the one beside it, or else
    /// those whose paths end with `name`.
    pub(super) fn included(&self, from: &str, name: &str) -> Vec<usize> {
        let folder = &from[..from.rfind(['/', '\\']).unwrap_or(0)];
        let beside = look_up(&self.by_file, &steps(&format!("{folder}/{name}")));
        if !beside.is_empty() {
            return beside.into();
        }
        let endings = self.ending_with(&steps(name)).iter();
        let files = endings.filter(|ending| !ending.is_declared);
        files.map(|ending| ending.part).collect()
    }
}

/// A folder's name without a version: Cargo unpacks `bevy_pbr` into `bevy_pbr-0.19.1`.
fn package_name(folder: &str) -> &str {
    let Some((before_dot, _)) = folder.split_once('.') else {
        return folder;
    };
    before_dot.rsplit_once('_').map_or(folder, |(name, _)| name)
}

/// naga_oil takes the last `#define_import_path`, whatever its conditions.
fn declared_path(part: &Part) -> Vec<String> {
    let declarations = part
        .directives()
        .filter(|each| each.name == "define_import_path");
    let tokens = declarations.last().map_or(&[][..], |last| last.arguments);
    tokens
        .iter()
        .filter(|token| matches!(token.kind, Kind::Word | Kind::Quoted))
        .flat_map(|&token| steps(part.text(token)))
        .collect()
}
