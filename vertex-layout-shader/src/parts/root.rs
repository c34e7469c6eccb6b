//! Finds the declaration that a check asks for, as the first listed file would.
//!
//! If that file declares the name, imports it, or reaches it by a path such as `prepass::view`,
//! that decides. Otherwise the first part that declares it is taken. Whatever is uncertain here is
//! a warning, and never an error.

use std::collections::HashSet;

use super::by_name::MOST_MEANINGS;
use super::outline::Outline;
use super::resolve::{Resolution, Wanted};
use super::scope::{DeclarationId, Scope};
use crate::tokens::Kind;

/// The index of the first listed part.
const FIRST: usize = 0;

impl Scope {
    /// Like [`resolve_root`](Self::resolve_root), unless it is known which `part` declares the
    /// name.
    pub(super) fn resolve_root_in<'a>(
        &'a self,
        part: Option<usize>,
        name: &'a str,
        is_wanted: Wanted<'_>,
    ) -> Option<Resolution<'a>> {
        let Some(part) = part else {
            return self.resolve_root(name, is_wanted);
        };
        Some(Resolution {
            name,
            candidates: vec![self.declared_in(part, name, is_wanted)?],
            ..Resolution::default()
        })
    }

    /// The result has exactly one candidate, or there is none.
    pub(super) fn resolve_root<'a>(
        &'a self,
        name: &'a str,
        is_wanted: Wanted<'_>,
    ) -> Option<Resolution<'a>> {
        let mut resolution = Resolution {
            name,
            ..Resolution::default()
        };
        if let Some(own) = self.declared_in(FIRST, name, is_wanted) {
            resolution.candidates.push(own);
            return Some(resolution);
        }

        let imports = &self.outlines[FIRST].code.imports.named;
        for import in imports.get(name) {
            self.follow_import(FIRST, import, is_wanted, &mut resolution);
        }
        if !resolution.is_imported && !self.find_nearby(FIRST, is_wanted, &mut resolution) {
            self.follow_other_mentions(FIRST, name, is_wanted, &mut resolution);
        }
        if resolution.candidates.is_empty() {
            return self.resolve_root_anywhere(name, is_wanted, resolution);
        }

        resolution
            .candidates
            .sort_by_key(|candidate| candidate[0].part);
        let others = resolution.candidates.split_off(1);
        resolution.alternatives.extend(others);
        Some(resolution)
    }

    /// Follows the imports that give `name` another name in a part, and the paths that end with it.
    fn follow_other_mentions<'a>(
        &'a self,
        part: usize,
        name: &str,
        is_wanted: Wanted<'_>,
        resolution: &mut Resolution<'a>,
    ) {
        let outline = &self.outlines[part];
        let imports = outline.code.imports.named.values();
        for import in imports.filter(|import| import.name == name) {
            self.follow_import(part, import, is_wanted, resolution);
        }
        for (start, last) in paths_to(outline, name) {
            self.follow_path(part, start, last, is_wanted, resolution);
        }
    }

    /// Whether a part imports a declaration, or names it by a path.
    pub(super) fn imports(&self, part: usize, declaration: DeclarationId) -> bool {
        let mut resolution = Resolution::default();
        self.follow_other_mentions(part, self.name(declaration), &|_| true, &mut resolution);
        resolution.candidates.concat().contains(&declaration)
    }

    /// `failed` is the look-up through the first file, which found nothing.
    fn resolve_root_anywhere<'a>(
        &'a self,
        name: &'a str,
        is_wanted: Wanted<'_>,
        failed: Resolution<'_>,
    ) -> Option<Resolution<'a>> {
        let mut resolution = Resolution {
            name,
            ..Resolution::default()
        };
        self.find_anywhere(FIRST, is_wanted, &mut resolution);
        if failed.is_imported {
            resolution.missing_from = Some(failed.missing_from.unwrap_or(FIRST));
        }
        (!resolution.candidates.is_empty()).then_some(resolution)
    }
}

/// The first and the last token of each different path in a part that ends with `name`.
fn paths_to(outline: &Outline, name: &str) -> Vec<(usize, usize)> {
    let follows_a_step = |index: usize| {
        index >= 2
            && outline.token(index - 1).kind == Kind::Path
            && matches!(outline.token(index - 2).kind, Kind::Word | Kind::Quoted)
    };
    let mut paths = Vec::new();
    let mut seen = HashSet::new();
    for last in outline.mentions(name) {
        if outline.text(last + 1) == "::" {
            continue;
        }
        let mut start = last;
        while follows_a_step(start) {
            start -= 2;
        }
        let text = outline.code.part.span(&outline.code.tokens[start..last]);
        if start < last && paths.len() < MOST_MEANINGS && seen.insert(text) {
            paths.push((start, last));
        }
    }
    paths
}
