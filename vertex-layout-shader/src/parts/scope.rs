//! The declarations of all parts, under one set of `defs` and in one dialect.

use std::collections::HashMap;
use std::sync::{Arc, OnceLock};

use super::dialect::DialectSigns;
use super::includes::{Definitions, Inclusion, PreprocessedParts};
use super::modules::Wildcards;
use super::outline::{Declaration, Outline};
use super::paths::PathIndex;
use super::uses::TypeUses;
use crate::data::SourceLine;
use crate::failure::Failure;

/// One declaration, by its part and its index there.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(super) struct DeclarationId {
    pub(super) part: usize,
    pub(super) index: usize,
}

/// The declarations of one name in one part. There are several if undecided conditions choose
/// between them, and there is always at least one.
pub(super) type Candidate = Vec<DeclarationId>;

pub(super) struct Scope {
    pub(super) outlines: Vec<Outline>,
    pub(super) definitions: Definitions,
    pub(super) inclusions: Vec<Inclusion>,
    /// See [`PreprocessedParts::unlisted`].
    pub(super) unlisted_includes: Vec<Option<String>>,
    pub(super) paths: Arc<PathIndex>,
    pub(super) signs: DialectSigns,
    /// For each name, the parts that declare it, in the order of the list.
    declarers: HashMap<String, Vec<usize>>,
    /// The same for each top-level part and the parts that it includes.
    included_declarers: Vec<HashMap<String, Vec<usize>>>,
    /// For each part, filled in when it is first needed.
    pub(super) wildcards: Vec<OnceLock<Wildcards>>,
    pub(super) uses: OnceLock<TypeUses>,
}

impl Scope {
    pub(super) fn new(
        preprocessed: PreprocessedParts,
        paths: Arc<PathIndex>,
        signs: DialectSigns,
    ) -> Result<Self, Failure> {
        let count = preprocessed.parts.len();
        let mut scope = Self {
            outlines: Vec::with_capacity(count),
            definitions: preprocessed.definitions,
            inclusions: preprocessed.inclusions,
            unlisted_includes: preprocessed.unlisted,
            paths,
            signs,
            declarers: HashMap::new(),
            included_declarers: vec![HashMap::new(); count],
            wildcards: (0..count).map(|_| OnceLock::new()).collect(),
            uses: OnceLock::new(),
        };
        for code in preprocessed.parts {
            let outline = Outline::new(code, &scope.definitions.defs)?;
            scope.add(outline);
        }
        Ok(scope)
    }

    fn add(&mut self, outline: Outline) {
        let part = self.outlines.len();
        for name in outline.named.names() {
            self.declarers.entry(name.into()).or_default().push(part);
            if let Inclusion::Under(top) = self.inclusions[part] {
                let declarers = &mut self.included_declarers[top];
                declarers.entry(name.into()).or_default().push(part);
            }
        }
        self.outlines.push(outline);
    }

    pub(super) fn file(&self, part: usize) -> &str {
        self.outlines[part].file()
    }

    pub(super) fn declaration(&self, id: DeclarationId) -> &Declaration {
        &self.outlines[id.part].declarations[id.index]
    }

    pub(super) fn name(&self, id: DeclarationId) -> &str {
        self.outlines[id.part].text(self.declaration(id).name)
    }

    pub(super) fn source_line(&self, id: DeclarationId) -> SourceLine<'_> {
        self.outlines[id.part].source_line(self.declaration(id).name)
    }

    pub(super) fn all(&self) -> impl Iterator<Item = DeclarationId> {
        let parts = self.outlines.iter().enumerate();
        parts.flat_map(|(part, outline)| {
            let indices = 0..outline.declarations.len();
            indices.map(move |index| DeclarationId { part, index })
        })
    }

    /// The parts that declare `name`, in the order of the list.
    pub(super) fn declarers(&self, name: &str) -> &[usize] {
        self.declarers.get(name).map_or(&[], Vec::as_slice)
    }

    /// Those of them that `#include` lines join with `part` into one text.
    pub(super) fn declarers_joined_with(&self, part: usize, name: &str) -> &[usize] {
        let Inclusion::Under(top) = self.inclusions[part] else {
            return &[];
        };
        let declarers = &self.included_declarers[top];
        declarers.get(name).map_or(&[], Vec::as_slice)
    }

    /// The wanted declarations of `name` in one part, if there are any.
    pub(super) fn declared_in(
        &self,
        part: usize,
        name: &str,
        is_wanted: &dyn Fn(DeclarationId) -> bool,
    ) -> Option<Candidate> {
        let indices = self.outlines[part].named.get(name).iter();
        let ids = indices.map(|&index| DeclarationId { part, index });
        let found: Candidate = ids.filter(|&id| is_wanted(id)).collect();
        (!found.is_empty()).then_some(found)
    }
}
