//! Says what the check had to assume about a shader in parts, if that could change its verdict.

use std::collections::{BTreeSet, HashSet};
use std::sync::Arc;

use super::excerpt::{Excerpt, ExcerptRequest, Extra, are_the_same};
use super::includes::Inclusion;
use super::outline::Category;
use super::part::Part;
use super::resolve::Resolution;
use super::scope::{Candidate, Scope};
use crate::block::BlockDeclaration;
use crate::data::{Cause, Node, SourceLine};
use crate::failure::{Failure, quoted};

/// A name whose declaration the check had to choose.
pub(super) struct Guess {
    warning: Failure,
    /// If there are any, the warning is needed only if they differ. Comparing them takes time, so
    /// that waits until someone asks for the warnings.
    meanings: Vec<Candidate>,
}

impl Guess {
    /// `resolution` has a candidate.
    pub(super) fn of(
        scope: &Scope,
        resolution: &Resolution<'_>,
        source_line: SourceLine<'_>,
    ) -> Option<Self> {
        let name = resolution.name;
        let taken = &resolution.candidates[0];
        let part = taken[0].part;
        let file = scope.file(part);
        let mut meanings = Vec::new();

        let text = if let Some(module) = &resolution.unlisted {
            format!(
                "no listed file seems to be `{module}` and to declare this name under these \
                 `defs`, so `{name}` was taken from `{file}`; list the file of `{module}`"
            )
        } else if scope.inclusions[part] == Inclusion::Off && source_line.file != file {
            format!(
                "`{name}` was taken from `{file}`, although its `#include` is under a condition \
                 that is off; turn that on in `defs`, or list the file that is meant"
            )
        } else if resolution.missing_from.is_some() {
            format!(
                "the import of `{name}` does not lead to its declaration, so it was taken from \
                 `{file}`; list the file that is meant first"
            )
        } else if !resolution.alternatives.is_empty() {
            meanings.push(taken.clone());
            meanings.extend(resolution.alternatives.iter().cloned());
            let others = meanings[1..].iter().map(|other| scope.file(other[0].part));
            let fix = if resolution.has_unknown_root {
                "list the `package.wesl` at the package's root, which may be empty"
            } else if resolution.undecided.iter().any(|each| !each.is_empty()) {
                "list the names that are on in `defs`"
            } else {
                "list only the one that is meant"
            };
            format!(
                "`{name}` was taken from `{file}`, but it is declared differently in {}; {fix}",
                quoted(others)
            )
        } else {
            return None;
        };
        let warning = Failure::new(Cause::Unresolved, source_line, text);
        Some(Self { warning, meanings })
    }
}

impl Scope {
    /// The warnings for a check of `name`. There are none if the check fails anyway.
    pub(super) fn warnings(
        &self,
        part: Option<usize>,
        name: &str,
        extra: Extra<'_>,
    ) -> Vec<Failure> {
        let is_checked = |id| self.declaration(id).category != Category::Other;
        let Some(resolution) = self.resolve_root_in(part, name, &is_checked) else {
            return Vec::new();
        };
        let root = &resolution.candidates[0];
        let handling = self.attribute_handling(root[0], resolution.is_imported);
        let request = ExcerptRequest {
            root,
            name,
            extra,
            attributes: handling.assumed,
        };
        let Ok(mut excerpt) = Excerpt::new(self, request) else {
            return Vec::new();
        };

        let root_guess = Guess::of(self, &resolution, SourceLine::file(self.file(0)));
        let guesses = root_guess.into_iter().chain(excerpt.guesses.drain(..));
        let mut warnings = self.unsettled(guesses, extra);
        if excerpt.depends_on_include {
            warnings.extend(self.definitions.uncertain_include.clone());
        }
        if handling.possible != handling.assumed {
            let other = ExcerptRequest {
                attributes: handling.possible,
                ..request
            };
            warnings.extend(self.attribute_warning(request, other));
        }
        warnings
    }

    /// The warning of each guess whose meanings differ. An excerpt has no function bodies, so two
    /// functions always count as different.
    pub(super) fn unsettled(
        &self,
        guesses: impl IntoIterator<Item = Guess>,
        extra: Extra<'_>,
    ) -> Vec<Failure> {
        let mut warnings = Vec::new();
        let mut seen = HashSet::new();
        let mut compared_tokens = 0;
        for Guess { warning, meanings } in guesses {
            if !seen.insert(warning.text.clone()) {
                continue;
            }
            let is_other =
                |meaning: &Candidate| self.declaration(meaning[0]).category == Category::Other;
            let are_comparable = !meanings.is_empty() && !meanings.iter().any(is_other);
            if !are_comparable || !are_the_same(self, &meanings, extra, &mut compared_tokens) {
                warnings.push(warning);
            }
        }
        warnings
    }

    /// Warns if naga_oil would give another layout than the one that was assumed.
    fn attribute_warning(
        &self,
        assumed: ExcerptRequest<'_>,
        possible: ExcerptRequest<'_>,
    ) -> Option<Failure> {
        if self.offsets_and_sizes(assumed) == self.offsets_and_sizes(possible) {
            return None;
        }
        let text = format!(
            "the layout of `{}` depends on the file that reads it, because naga_oil ignores `@align` \
             and `@size` in an imported struct, and the check compared only one layout; use \
             padding members instead",
            assumed.name
        );
        Some(Failure::new(
            Cause::Offset,
            self.source_line(assumed.root[0]),
            text,
        ))
    }

    fn offsets_and_sizes(&self, request: ExcerptRequest<'_>) -> Option<Vec<usize>> {
        let module = Excerpt::new(self, request).ok()?.parse(self).ok()?;
        let block = match self.declaration(request.root[0]).category {
            Category::Struct => BlockDeclaration::of_struct(&module, request.name),
            _ => BlockDeclaration::of_binding(&module, request.name),
        };
        let numbers = block.ok()?.read(|layout| {
            let offsets = layout.members.iter().map(|member| member.offset);
            let sizes = layout.nodes.iter().filter_map(|node| match node {
                Node::Struct { size, .. } => Some(*size),
                _ => None,
            });
            offsets.chain(sizes).collect()
        });
        numbers.ok()
    }
}

/// A warning for each name in `defs` that no part mentions, since it may be misspelled.
pub(super) fn unmentioned_defs(list: &[Arc<Part>], listed: &BTreeSet<String>) -> Vec<Failure> {
    let mut unmentioned: BTreeSet<&str> = listed.iter().map(String::as_str).collect();
    for part in list {
        if unmentioned.is_empty() {
            break;
        }
        for &word in part.tokens.iter().filter(|token| token.is_word()) {
            unmentioned.remove(part.text(word));
        }
    }
    let warning = |name| {
        let text = format!(
            "`defs` has `{name}`, but no listed file mentions it, so it has no effect; correct \
             its spelling, or remove it"
        );
        Failure::new(Cause::Unresolved, SourceLine::file(&list[0].file), text)
    };
    unmentioned.into_iter().map(warning).collect()
}
