//! Preprocesses all parts, in the order that their `#include` lines give.
//!
//! The order matters in the C dialect, where a `#define` applies from its line on. A part that
//! another includes is read at that `#include`, and the others are read in the order of the list.
//! Each part is read once.

use std::collections::HashSet;
use std::sync::Arc;

use super::defs::{Def, Defs};
use super::dialect::Dialect;
use super::directives::Directive;
use super::part::Part;
use super::paths::PathIndex;
use super::preprocess::{Include, Preprocessed, Preprocessor};
use crate::data::Cause;
use crate::failure::Failure;
use crate::tokens::Token;

/// What the directives so far have defined, and how certain that is.
#[derive(Clone)]
pub(super) struct Definitions {
    pub(super) defs: Defs,
    /// The warning for the first `#include` whose effect is not known, such as one of a file that
    /// is not listed. It could define any name, so it is given if a later condition is needed.
    pub(super) uncertain_include: Option<Failure>,
    /// The names whose `#define` is under such a condition.
    pub(super) assumed: HashSet<String>,
    /// The names in the directives of finished parts that have no include guard.
    unguarded_names: HashSet<String>,
    /// One of those names has changed, so reading such a part again could have a new effect.
    has_changed_since_include: bool,
}

impl Definitions {
    pub(super) fn set(&mut self, name: &str, def: Def) {
        if self.unguarded_names.contains(name) && *self.defs.get(name) != def {
            self.has_changed_since_include = true;
        }
        self.defs.set(name, def);
    }
}

/// How a part came to be read.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Inclusion {
    /// It is this top-level part, or this part includes it, directly or through others.
    Under(usize),
    /// Every `#include` of it is in a branch that is off.
    Off,
}

/// All parts, preprocessed in one dialect.
pub(super) struct PreprocessedParts {
    pub(super) parts: Vec<Preprocessed>,
    pub(super) inclusions: Vec<Inclusion>,
    pub(super) definitions: Definitions,
    /// For each top-level part, the first file that it includes and that is not listed.
    pub(super) unlisted: Vec<Option<String>>,
}

pub(super) fn preprocess_all(
    list: &[Arc<Part>],
    paths: &PathIndex,
    dialect: Dialect,
    defs: Defs,
) -> Result<PreprocessedParts, Failure> {
    let mut walk = IncludeWalk {
        list,
        paths,
        dialect,
        definitions: Definitions {
            defs,
            uncertain_include: None,
            assumed: HashSet::new(),
            unguarded_names: HashSet::new(),
            has_changed_since_include: false,
        },
        finished: list.iter().map(|_| None).collect(),
        inclusions: vec![None; list.len()],
        is_unguarded: vec![false; list.len()],
        unlisted: vec![None; list.len()],
    };
    let includers = includers(list, paths);
    for part in 0..list.len() {
        if let Some(top) = walk.top_level_part(part, &includers) {
            walk.read(top, Inclusion::Under(top))?;
        }
    }

    // The remaining parts are not in the shader, so what they define is dropped afterwards.
    let definitions = walk.definitions.clone();
    for part in 0..list.len() {
        if walk.inclusions[part].is_none() {
            walk.read(part, Inclusion::Off)?;
        }
    }
    Ok(PreprocessedParts {
        parts: walk.finished.into_iter().flatten().collect(),
        inclusions: walk.inclusions.into_iter().flatten().collect(),
        definitions,
        unlisted: walk.unlisted,
    })
}

/// For each part, the first other part that has an `#include` of it, under any condition.
fn includers(list: &[Arc<Part>], paths: &PathIndex) -> Vec<Option<usize>> {
    let mut includers = vec![None; list.len()];
    for (index, part) in list.iter().enumerate() {
        for directive in part.directives().filter(|each| each.name == "include") {
            let found = paths.included(&part.file, included_name(part, directive));
            if let Some(&included) = found.first().filter(|&&included| included != index) {
                includers[included].get_or_insert(index);
            }
        }
    }
    includers
}

/// The path in `#include "a.wgsl"`, `#include <a.wgsl>` or `#include a.wgsl`.
fn included_name<'a>(part: &'a Part, directive: Directive<'_>) -> &'a str {
    let text = part.span(directive.arguments);
    text.trim_matches(['"', '\'', '<', '>', '(', ')', ';'])
}

fn words<'a>(part: &'a Part, tokens: &'a [Token]) -> impl Iterator<Item = &'a str> {
    let words = tokens.iter().filter(|token| token.is_word());
    words.map(|&word| part.text(word))
}

struct IncludeWalk<'a> {
    list: &'a [Arc<Part>],
    paths: &'a PathIndex,
    dialect: Dialect,
    definitions: Definitions,
    finished: Vec<Option<Preprocessed>>,
    /// `None` for a part that has not been started.
    inclusions: Vec<Option<Inclusion>>,
    /// For each finished part, whether a C preprocessor would read it again.
    is_unguarded: Vec<bool>,
    unlisted: Vec<Option<String>>,
}

impl<'a> IncludeWalk<'a> {
    /// The part to start from in order to reach `part`, unless that has been read already.
    fn top_level_part(&self, part: usize, includers: &[Option<usize>]) -> Option<usize> {
        let mut top = part;
        for _ in 0..self.list.len() {
            if self.inclusions[top].is_some() {
                return None;
            }
            match includers[top] {
                Some(includer) => top = includer,
                None => return Some(top),
            }
        }
        // The parts include each other.
        Some(part)
    }

    /// Reads a part and all that it includes. It does not recurse, as the chain may be long.
    fn read(&mut self, top: usize, inclusion: Inclusion) -> Result<(), Failure> {
        let mut stack = vec![(top, self.start(top, inclusion, false))];
        while let Some((part, mut preprocessor)) = stack.pop() {
            let Some(include) = preprocessor.advance(&mut self.definitions)? else {
                self.finished[part] = Some(preprocessor.finish()?);
                self.record_unguarded(part);
                continue;
            };
            stack.push((part, preprocessor));
            if let Some(next) = self.resolve(top, part, &include) {
                stack.push((next, self.start(next, inclusion, include.is_assumed)));
            }
        }
        Ok(())
    }

    fn start(&mut self, part: usize, inclusion: Inclusion, is_assumed: bool) -> Preprocessor<'a> {
        self.inclusions[part] = Some(inclusion);
        Preprocessor::new(&self.list[part], self.dialect, is_assumed)
    }

    fn record_unguarded(&mut self, index: usize) {
        let part = &*self.list[index];
        let is_once =
            |each: Directive<'_>| each.name == "pragma" && part.span(each.arguments) == "once";
        if part.has_include_guard() || part.directives().any(is_once) {
            return;
        }
        self.is_unguarded[index] = true;
        for directive in part.directives() {
            let names = words(part, directive.arguments).map(String::from);
            self.definitions.unguarded_names.extend(names);
        }
    }

    /// The part that an `#include` in the part `from` starts, if it is listed and still unread.
    fn resolve(&mut self, top: usize, from: usize, include: &Include<'_>) -> Option<usize> {
        let part = &*self.list[from];
        let name = included_name(part, include.directive);
        let found = self.paths.included(&part.file, name);
        let is_repeated = |&index: &usize| self.is_unguarded[index];

        let warning = if found.is_empty() {
            self.unlisted[top].get_or_insert_with(|| name.into());
            Some(format!(
                "`{name}` is not listed, so the check assumed that it defines none of the names in \
                 later conditions; list it"
            ))
        } else if found.len() > 1 {
            Some(format!(
                "several listed files could be `{name}`, and the check assumed `{}`; list only the \
                 one that is meant",
                self.list[found[0]].file
            ))
        } else if include.is_undecided {
            Some(format!(
                "the check assumed that `{name}` is included, although that depends on a \
                 condition; list the names that are on in `defs`"
            ))
        } else if self.definitions.has_changed_since_include && found.iter().any(is_repeated) {
            Some(format!(
                "`{name}` is included again, and the check assumed that this has no effect; give \
                 it an include guard"
            ))
        } else {
            None
        };
        if let Some(text) = warning {
            let source_line = part.source_line(include.directive.tokens[0]);
            let warning = Failure::new(Cause::Unresolved, source_line, text);
            self.definitions.uncertain_include.get_or_insert(warning);
        }
        let first = found.first().copied();
        first.filter(|&index| self.inclusions[index].is_none())
    }
}
