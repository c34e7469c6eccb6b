//! A shader in parts: WESL, naga_oil's dialect, or texts that a program joins.
//!
//! Each `part` goes through `preprocess` and becomes an `outline` of its declarations. `extract`
//! copies those that are needed, finding them through the `scope`, and naga parses only that.

mod branch;
mod by_name;
mod condition;
mod defs;
mod extract;
mod imports;
mod outline;
mod part;
mod preprocess;
mod scope;

use std::collections::HashSet;
use std::sync::{Arc, OnceLock};

use defs::Defs;
pub(crate) use extract::Extra;
pub(crate) use outline::Category;
use outline::Outline;
pub use part::Part;
use preprocess::{Preprocessed, preprocess};
use scope::{Id, Scope};

use crate::data::{Cause, Place};
use crate::failure::Failure;
use crate::module::Module;

/// Parts in the order in which names are looked up, under one set of `defs`.
pub struct Parts {
    list: Vec<Arc<Part>>,
    /// A fault that other `defs` might not have waits for the first question.
    scope: Result<Scope, Failure>,
    held: OnceLock<HashSet<Id>>,
}

impl Parts {
    /// With `defs`, a name that is not listed is off. With none, no condition on a name is decided.
    pub fn new(list: Vec<Arc<Part>>, defs: Option<&[&str]>) -> Result<Self, Failure> {
        if list.is_empty() {
            return Err(Failure::new(Cause::NotFound, Place::file("[]"), "the list of parts is empty; name a file"));
        }
        // Whether each `#if` has its `#endif` does not depend on `defs`.
        let scope = match defs {
            Some(_) => preprocess_all(&list, defs).and_then(outline_all),
            None => outline_all(preprocess_all(&list, None)?),
        };
        Ok(Self { list, scope, held: OnceLock::new() })
    }

    /// The same parts under other `defs`.
    #[must_use]
    pub fn with_defs(&self, defs: &[&str]) -> Self {
        let scope = preprocess_all(&self.list, Some(defs)).and_then(outline_all);
        Self { list: self.list.clone(), scope, held: OnceLock::new() }
    }

    pub(crate) fn first_file(&self) -> &str {
        &self.list[0].file
    }

    /// A module of the first declaration of that name and category, and of all that it needs.
    pub(crate) fn extract(&self, category: Category, name: &str, extra: Extra<'_>) -> Result<Module, Failure> {
        let scope = self.scope.as_ref().map_err(Failure::clone)?;
        let roots = roots(scope, category, name);
        if roots.is_empty() {
            let mut seen = HashSet::new();
            let all = scope.all().filter(|&id| scope.declaration(id).category == category);
            let present = all.map(|id| scope.name(id)).filter(|&name| seen.insert(name));
            return Err(Failure::not_found(self.first_file(), category.noun(), name, present));
        }
        extract::extract(scope, &roots, extra)
    }

    /// Whether an array or a struct in any part holds the struct `name`.
    pub(crate) fn is_held(&self, name: &str) -> bool {
        let Ok(scope) = &self.scope else { return false };
        let held = self.held.get_or_init(|| scope.held());
        roots(scope, Category::Struct, name).iter().any(|id| held.contains(id))
    }
}

fn roots(scope: &Scope, category: Category, name: &str) -> Vec<Id> {
    scope.find(0..scope.outlines.len(), name, |id| scope.declaration(id).category == category)
}

fn preprocess_all(list: &[Arc<Part>], defs: Option<&[&str]>) -> Result<(Vec<Preprocessed>, Defs), Failure> {
    let mut defs = Defs::new(defs).map_err(|text| Failure::new(Cause::Syntax, Place::file(&list[0].file), text))?;
    let kept = list.iter().map(|part| preprocess(part, &mut defs)).collect::<Result<_, _>>()?;
    Ok((kept, defs))
}

fn outline_all((kept, defs): (Vec<Preprocessed>, Defs)) -> Result<Scope, Failure> {
    let outlines = kept.into_iter().map(|kept| Outline::new(kept, &defs)).collect::<Result<_, _>>()?;
    Ok(Scope { outlines, defs })
}
