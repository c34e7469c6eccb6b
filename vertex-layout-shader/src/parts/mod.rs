//! A shader in parts: WESL, naga_oil's dialect, or texts that a program joins.
//!
//! Each `part` goes through `preprocess` and becomes an `outline` of its declarations. `extract`
//! copies those that are needed into an `excerpt`, finding them through the `scope`, and naga
//! parses only that.

mod branch;
mod by_name;
mod condition;
mod defs;
mod dialect;
mod excerpt;
mod extract;
mod imports;
mod outline;
mod part;
mod paths;
mod preprocess;
mod scope;

use std::collections::HashSet;
use std::sync::{Arc, OnceLock};

use defs::Defs;
use dialect::Dialect;
use excerpt::Excerpt;
pub(crate) use extract::Extra;
pub(crate) use outline::Category;
use outline::Outline;
pub use part::Part;
use preprocess::{Preprocessed, preprocess};
use scope::{Id, Scope};

use crate::data::{Cause, SourceLine};
use crate::failure::Failure;
use crate::module::Module;

/// A list of parts, in the order in which names are looked up, under one set of `defs`.
pub struct Parts {
    list: Vec<Arc<Part>>,
    /// One reading for each dialect that the parts may be in. An error that other `defs` might
    /// avoid is kept here until a declaration is asked for.
    readings: Vec<Result<Scope, Failure>>,
    held: OnceLock<HashSet<Id>>,
}

impl Parts {
    /// With `defs`, a name that is not listed is off. Without them, no condition on a name is
    /// decided.
    pub fn new(list: Vec<Arc<Part>>, defs: Option<&[&str]>) -> Result<Self, Failure> {
        if list.is_empty() {
            return Err(Failure::new(
                Cause::NotFound,
                SourceLine::file("[]"),
                "the list of parts is empty; name a file",
            ));
        }
        let mut readings = Vec::new();
        for &dialect in dialect::possible(&list) {
            readings.push(match preprocess_all(&list, dialect, defs) {
                // Whether each `#if` has its `#endif` does not depend on `defs`.
                Err(failure) if defs.is_none() => return Err(failure),
                kept => kept.and_then(outline_all),
            });
        }
        Ok(Self {
            list,
            readings,
            held: OnceLock::new(),
        })
    }

    /// The same parts under other `defs`.
    #[must_use]
    pub fn with_defs(&self, defs: &[&str]) -> Self {
        let read = |&dialect| preprocess_all(&self.list, dialect, Some(defs)).and_then(outline_all);
        let readings = dialect::possible(&self.list).iter().map(read).collect();
        Self {
            list: self.list.clone(),
            readings,
            held: OnceLock::new(),
        }
    }

    pub(crate) fn first_file(&self) -> &str {
        &self.list[0].file
    }

    /// A module of the first declaration of that name and category, and of all that it needs.
    pub(crate) fn extract(
        &self,
        category: Category,
        name: &str,
        extra: Extra<'_>,
    ) -> Result<Module, Failure> {
        let mut excerpts = self.readings.iter().map(|scope| {
            let scope = scope.as_ref().map_err(Failure::clone)?;
            let roots = roots(scope, category, name);
            if roots.is_empty() {
                let mut seen = HashSet::new();
                let all = scope
                    .all()
                    .filter(|&id| scope.declaration(id).category == category);
                let present = all
                    .map(|id| scope.name(id))
                    .filter(|&name| seen.insert(name));
                return Err(Failure::not_found(
                    self.first_file(),
                    category.noun(),
                    name,
                    present,
                ));
            }
            Excerpt::new(scope, &roots, extra)
        });
        match (
            excerpts.next().expect("there is always a dialect"),
            excerpts.next(),
        ) {
            (Ok(excerpt), None) => excerpt.parse(),
            (Ok(excerpt), Some(Ok(other))) if excerpt.is_like(&other) => excerpt.parse(),
            (Err(failure), None | Some(Err(_))) => Err(failure),
            // This one already says what to change.
            (Err(failure), _) if failure.cause != Cause::NotFound => Err(failure),
            _ => {
                let text = format!(
                    "naga_oil and a C-like preprocessor would read `{name}` differently, and the shader does not show \
                     which one it is for; naga_oil applies a `#define` to the whole shader even under a false \
                     condition, reads only the first comparison of an `#if`, and has no `#elif`, so put `#define` \
                     lines first and outside any condition, nest conditions instead of joining them, and write \
                     `#else if`"
                );
                Err(Failure::new(
                    Cause::Unresolved,
                    SourceLine::file(self.first_file()),
                    text,
                ))
            }
        }
    }

    /// A warning for each name that `name` needs from a module that is not listed, and that was
    /// taken from another part. `with_numbers` includes the names in its `@group`, `@binding` and
    /// `@workgroup_size`.
    #[must_use]
    pub fn warnings(&self, name: &str, with_numbers: bool) -> Vec<Failure> {
        let Ok(scope) = &self.readings[0] else {
            return Vec::new();
        };
        let roots = scope.find(0..scope.outlines.len(), name, |_| true);
        let extra = if with_numbers {
            Extra::Numbers
        } else {
            Extra::Nothing
        };
        let excerpt = (!roots.is_empty()).then(|| Excerpt::new(scope, &roots, extra).ok());
        excerpt
            .flatten()
            .map(|excerpt| excerpt.warnings)
            .unwrap_or_default()
    }

    /// Whether an array or a struct in any part holds the struct `name`.
    pub(crate) fn is_held(&self, name: &str) -> bool {
        let Ok(scope) = &self.readings[0] else {
            return false;
        };
        let held = self.held.get_or_init(|| scope.held());
        roots(scope, Category::Struct, name)
            .iter()
            .any(|id| held.contains(id))
    }
}

fn roots(scope: &Scope, category: Category, name: &str) -> Vec<Id> {
    scope.find(0..scope.outlines.len(), name, |id| {
        scope.declaration(id).category == category
    })
}

fn preprocess_all(
    list: &[Arc<Part>],
    dialect: Dialect,
    defs: Option<&[&str]>,
) -> Result<(Vec<Preprocessed>, Defs), Failure> {
    let mut defs = Defs::new(defs)
        .map_err(|text| Failure::new(Cause::Syntax, SourceLine::file(&list[0].file), text))?;
    if dialect == Dialect::NagaOil {
        defs.extend(dialect::hoisted_defines(list));
    }
    let kept = list
        .iter()
        .map(|part| preprocess(part, dialect, &mut defs))
        .collect::<Result<_, _>>()?;
    Ok((kept, defs))
}

fn outline_all((kept, defs): (Vec<Preprocessed>, Defs)) -> Result<Scope, Failure> {
    let outlines = kept
        .into_iter()
        .map(|kept| Outline::new(kept, &defs))
        .collect::<Result<_, _>>()?;
    Ok(Scope { outlines, defs })
}
