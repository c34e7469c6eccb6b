//! A shader in parts: WESL, naga_oil's dialect, or texts that a program joins.
//!
//! | Step | Modules |
//! |---|---|
//! | Follow the `#` lines | `includes` orders the parts, and `preprocess` reads each |
//! | Split each part into declarations | `outline`, and `scope` for all parts together |
//! | Find what a name refers to | `root` and `resolve`, with `modules` and `paths` for imports |
//! | Copy the needed declarations for naga | `excerpt` |
//! | Find the variables that an entry point uses | `variables`, with `bodies` for one function |
//! | Say what had to be assumed | `warnings` |

mod attributes;
mod bodies;
mod branches;
mod by_name;
mod condition;
mod defs;
mod dialect;
mod directives;
mod excerpt;
mod imports;
mod includes;
mod modules;
mod naga_oil;
mod outline;
mod part;
mod paths;
mod preprocess;
mod resolve;
mod root;
mod scope;
mod uses;
mod variables;
mod warnings;

use std::collections::{HashMap, HashSet};
use std::sync::{Arc, Mutex, OnceLock};

pub(crate) use defs::{Def, Defs};
use dialect::{Dialect, DialectSigns};
pub(crate) use excerpt::Extra;
use excerpt::{Excerpt, ExcerptRequest};
use includes::{PreprocessedParts, preprocess_all};
pub(crate) use outline::Category;
pub use part::Part;
use paths::PathIndex;
use scope::Scope;

use crate::data::{Cause, SourceLine};
use crate::failure::Failure;
use crate::module::Module;
use crate::resources::UsedVariables;

/// A list of parts, under one set of `defs`.
pub struct Parts {
    list: Vec<Arc<Part>>,
    paths: Arc<PathIndex>,
    signs: DialectSigns,
    /// One scope for each dialect that the parts may be in. An error that other `defs` might avoid
    /// is kept here until a declaration is asked for.
    scopes: Vec<Result<Scope, Failure>>,
    unmentioned_defs: OnceLock<Vec<Failure>>,
    /// For each list of entry points that has been asked about.
    used_variables: Mutex<HashMap<String, Result<Arc<UsedVariables>, Failure>>>,
}

impl Parts {
    /// With `defs`, a name that is not listed is off. Without them, no condition on a name is
    /// decided.
    pub fn new(list: Vec<Arc<Part>>, defs: Option<&[&str]>) -> Result<Self, Failure> {
        if list.is_empty() {
            let text = "the list of parts is empty; name a file";
            return Err(Failure::new(Cause::NotFound, SourceLine::file("[]"), text));
        }
        let mut parts = Self {
            paths: Arc::new(PathIndex::new(&list)),
            signs: DialectSigns::of(&list),
            list,
            scopes: Vec::new(),
            unmentioned_defs: OnceLock::new(),
            used_variables: Mutex::default(),
        };
        for &dialect in parts.signs.dialects() {
            let scope = match parts.preprocess(dialect, defs) {
                // Whether each `#if` has its `#endif` does not depend on `defs`.
                Err(failure) if defs.is_none() => return Err(failure),
                preprocessed => parts.scope(preprocessed),
            };
            parts.scopes.push(scope);
        }
        Ok(parts)
    }

    /// The same parts under other `defs`.
    #[must_use]
    pub fn with_defs(&self, defs: &[&str]) -> Self {
        let dialects = self.signs.dialects().iter();
        let scopes = dialects.map(|&dialect| self.scope(self.preprocess(dialect, Some(defs))));
        Self {
            list: self.list.clone(),
            paths: Arc::clone(&self.paths),
            signs: self.signs,
            scopes: scopes.collect(),
            unmentioned_defs: OnceLock::new(),
            used_variables: Mutex::default(),
        }
    }

    fn preprocess(
        &self,
        dialect: Dialect,
        defs: Option<&[&str]>,
    ) -> Result<PreprocessedParts, Failure> {
        let mut defs = Defs::new(defs).map_err(|text| self.failure(Cause::Syntax, text))?;
        if dialect == Dialect::NagaOil {
            defs.extend(dialect::naga_oil_defines(&self.list));
        }
        preprocess_all(&self.list, &self.paths, dialect, defs)
    }

    fn scope(&self, preprocessed: Result<PreprocessedParts, Failure>) -> Result<Scope, Failure> {
        Scope::new(preprocessed?, Arc::clone(&self.paths), self.signs)
    }

    pub(crate) fn first_file(&self) -> &str {
        &self.list[0].file
    }

    fn failure(&self, cause: Cause, text: String) -> Failure {
        Failure::new(cause, SourceLine::file(self.first_file()), text)
    }

    /// A module of the declaration of that name and category, and of all that it needs.
    pub(crate) fn extract(
        &self,
        category: Category,
        name: &str,
        extra: Extra<'_>,
    ) -> Result<Module, Failure> {
        self.extract_in(None, category, name, extra)
    }

    /// The same, if it may be known which `part` declares the name.
    fn extract_in(
        &self,
        part: Option<usize>,
        category: Category,
        name: &str,
        extra: Extra<'_>,
    ) -> Result<Module, Failure> {
        let excerpt_in = |scope: &Scope| excerpt(scope, part, category, name, extra);
        let excerpt =
            self.in_each_dialect(&format!("`{name}`"), excerpt_in, Excerpt::is_same_as)?;
        excerpt.parse(self.first_scope()?)
    }

    fn first_scope(&self) -> Result<&Scope, Failure> {
        self.scopes[0].as_ref().map_err(Failure::clone)
    }

    /// Reads `subject` in each dialect that the parts may be in. The results must be the same.
    fn in_each_dialect<T>(
        &self,
        subject: &str,
        read: impl Fn(&Scope) -> Result<T, Failure>,
        are_the_same: impl Fn(&T, &T) -> bool,
    ) -> Result<T, Failure> {
        let read_in =
            |scope: &Result<Scope, Failure>| read(scope.as_ref().map_err(Failure::clone)?);
        let first = read_in(&self.scopes[0]);
        let second = self.scopes.get(1).map(read_in);
        let do_dialects_agree = match (&first, &second) {
            (_, None) | (Err(_), Some(Err(_))) => true,
            (Ok(first), Some(Ok(second))) => are_the_same(first, second),
            // Any other error already says what to change.
            (Err(failure), Some(Ok(_))) => failure.cause != Cause::NotFound,
            (Ok(_), Some(Err(_))) => false,
        };
        if !do_dialects_agree {
            let text = format!(
                "naga_oil and a C-like preprocessor would read {subject} differently, and the \
                 shader does not show which one it is for; naga_oil applies a `#define` to the \
                 whole shader even under a false condition, reads only the first comparison of an \
                 `#if`, and has no `#elif`, so put `#define` lines first and outside any \
                 condition, nest conditions instead of joining them, and write `#else if`"
            );
            return Err(self.failure(Cause::Unresolved, text));
        }
        first
    }

    /// What a check of `name` has to assume, where that could change its verdict. `with_numbers`
    /// includes its `@group`, `@binding` and `@workgroup_size`.
    #[must_use]
    pub fn warnings(&self, name: &str, with_numbers: bool) -> Vec<Failure> {
        self.warnings_in(None, name, with_numbers)
    }

    /// The same, if it may be known which `part` declares the name.
    pub(crate) fn warnings_in(
        &self,
        part: Option<usize>,
        name: &str,
        with_numbers: bool,
    ) -> Vec<Failure> {
        let Ok(scope) = &self.scopes[0] else {
            return Vec::new();
        };
        let extra = if with_numbers {
            Extra::Numbers
        } else {
            Extra::Nothing
        };
        let listed = &scope.definitions.defs.listed;
        let unmentioned = self
            .unmentioned_defs
            .get_or_init(|| warnings::unmentioned_defs(&self.list, listed));
        let mut warnings = scope.warnings(part, name, extra);
        warnings.extend_from_slice(unmentioned);
        warnings
    }

    /// Whether an array or a struct in any part holds the struct `name`.
    pub(crate) fn is_held(&self, name: &str) -> bool {
        let Ok(scope) = &self.scopes[0] else {
            return false;
        };
        let is_struct = |id| scope.declaration(id).category == Category::Struct;
        let root = scope.resolve_root(name, &is_struct);
        root.is_some_and(|root| scope.is_held(root.candidates[0][0]))
    }
}

fn excerpt(
    scope: &Scope,
    part: Option<usize>,
    category: Category,
    name: &str,
    extra: Extra<'_>,
) -> Result<Excerpt, Failure> {
    let is_wanted = |id| scope.declaration(id).category == category;
    let Some(resolution) = scope.resolve_root_in(part, name, &is_wanted) else {
        let mut seen = HashSet::new();
        let names = scope
            .all()
            .filter(|&id| is_wanted(id))
            .map(|id| scope.name(id));
        let present = names.filter(|&name| seen.insert(name));
        return Err(Failure::not_found(
            scope.file(0),
            category.noun(),
            name,
            present,
        ));
    };
    let root = &resolution.candidates[0];
    let attributes = scope
        .attribute_handling(root[0], resolution.is_imported)
        .assumed;
    Excerpt::new(
        scope,
        ExcerptRequest {
            root,
            name,
            extra,
            attributes,
        },
    )
}
