//! Finds the declaration that a name refers to.

use std::collections::HashSet;

use super::branches::Undecided;
use super::by_name::MOST_MEANINGS;
use super::defs::Def;
use super::imports::Import;
use super::includes::Inclusion;
use super::modules::ModuleMatch;
use super::paths::steps;
use super::scope::{Candidate, DeclarationId, Scope};

/// Says which declarations a look-up accepts.
pub(super) type Wanted<'a> = &'a dyn Fn(DeclarationId) -> bool;

/// What a name such as `Light` or `a::b::Light` refers to.
#[derive(Default)]
pub(super) struct Resolution<'a> {
    /// The declaration's own name, whatever an import calls it.
    pub(super) name: &'a str,
    /// What it may refer to. If there are several, it is an error unless they are the same.
    pub(super) candidates: Vec<Candidate>,
    /// What else it could refer to. It is a warning unless they are the same as the candidate.
    pub(super) alternatives: Vec<Candidate>,
    /// The alternatives are there because the root of the package is not known.
    pub(super) has_unknown_root: bool,
    /// The conditions of the imports that it may go through.
    pub(super) undecided: Vec<&'a Undecided>,
    /// It has a path or is imported, so it cannot be one of WGSL's own names.
    pub(super) is_imported: bool,
    /// A module or an included file that it may come from, and that no part seems to be.
    pub(super) unlisted: Option<String>,
    /// The part that it is imported from, if that part does not have it.
    pub(super) missing_from: Option<usize>,
}

/// A name that is still to be looked up in a module.
struct PendingImport<'a> {
    /// The part that has the path.
    from: usize,
    module: Vec<String>,
    name: &'a str,
    is_alternative: bool,
}

impl Scope {
    /// Resolves the name or the path that starts at the token `start` of the declaration `user`. It
    /// also returns the index of the token after it.
    pub(super) fn resolve(&self, user: DeclarationId, start: usize) -> (Resolution<'_>, usize) {
        let limit = self.declaration(user).tokens.end;
        let is_type_or_value = |id| self.declaration(id).category.is_type_or_value();
        self.resolve_before(limit, user, start, &is_type_or_value)
    }

    /// The same in the body of the function `user`, where a name may refer to anything.
    pub(super) fn resolve_in_body(
        &self,
        user: DeclarationId,
        start: usize,
    ) -> (Resolution<'_>, usize) {
        let limit = self.declaration(user).function.end;
        self.resolve_before(limit, user, start, &|_| true)
    }

    fn resolve_before(
        &self,
        limit: usize,
        user: DeclarationId,
        start: usize,
        is_wanted: Wanted<'_>,
    ) -> (Resolution<'_>, usize) {
        let outline = &self.outlines[user.part];
        let mut last = start;
        while last + 2 < limit
            && outline.text(last + 1) == "::"
            && outline.token(last + 2).is_word()
        {
            last += 2;
        }
        let mut resolution = Resolution {
            name: outline.text(last),
            ..Resolution::default()
        };

        // A path never leads back to its user, as in `const N = constants::N`.
        let is_other = |id| id != user && is_wanted(id);
        if last > start {
            self.follow_path(user.part, start, last, &is_other, &mut resolution);
        } else if let Some(own) = self.declared_in(user.part, resolution.name, is_wanted) {
            resolution.candidates.push(own);
        } else if let Some(import) = self.import(user.part, resolution.name, &mut resolution) {
            self.follow_import(user.part, import, &is_other, &mut resolution);
        } else if !self.find_nearby(user.part, is_wanted, &mut resolution) {
            self.find_anywhere(user.part, is_wanted, &mut resolution);
        }
        (resolution, last + 1)
    }

    /// Looks in the parts that `from` imports with `*`, and then in those that `#include` lines
    /// join it with. It returns whether it found the name.
    pub(super) fn find_nearby(
        &self,
        from: usize,
        is_wanted: Wanted<'_>,
        resolution: &mut Resolution<'_>,
    ) -> bool {
        let declarers = self.declarers(resolution.name);
        let imported = &self.wildcards(from).parts;
        // Both lists may be long, so this goes through the shorter one.
        let both: Vec<usize> = if declarers.len() < imported.len() {
            let declarers = declarers.iter().copied();
            declarers.filter(|part| imported.contains(part)).collect()
        } else {
            imported.iter().copied().collect()
        };
        let joined = self.declarers_joined_with(from, resolution.name);
        self.take_first(both, is_wanted, resolution)
            || self.take_first(joined.iter().copied(), is_wanted, resolution)
    }

    /// Looks in all parts, in the order of the list, since a program may join them.
    pub(super) fn find_anywhere(
        &self,
        from: usize,
        is_wanted: Wanted<'_>,
        resolution: &mut Resolution<'_>,
    ) {
        let declarers = self.declarers(resolution.name).iter().copied();
        let is_on = |&part: &usize| self.inclusions[part] != Inclusion::Off;
        let is_found = self.take_first(declarers.clone().filter(is_on), is_wanted, resolution)
            || self.take_first(declarers, is_wanted, resolution);
        if !is_found {
            return;
        }
        resolution.unlisted = self.wildcards(from).unlisted.clone();
        if let (None, Inclusion::Under(top)) = (&resolution.unlisted, self.inclusions[from]) {
            resolution.unlisted = self.unlisted_includes[top].clone();
        }
    }

    /// Takes the name from the first of `parts` that declares it, and notes the later ones as
    /// alternatives. It returns whether any declares it.
    fn take_first(
        &self,
        parts: impl IntoIterator<Item = usize>,
        is_wanted: Wanted<'_>,
        resolution: &mut Resolution<'_>,
    ) -> bool {
        let name = resolution.name;
        let parts = parts.into_iter();
        let mut found = parts.filter_map(|part| self.declared_in(part, name, is_wanted));
        let Some(first) = found.next() else {
            return false;
        };
        resolution.candidates.push(first);
        resolution.alternatives.extend(found.take(MOST_MEANINGS));
        true
    }

    /// The import that gives `name` its meaning in a part. Its conditions matter if there are
    /// several such imports, or if it renames something.
    fn import<'a>(
        &'a self,
        part: usize,
        name: &str,
        resolution: &mut Resolution<'a>,
    ) -> Option<&'a Import> {
        let all = self.outlines[part].code.imports.named.get(name);
        let first = all.first()?;
        if all.len() > 1 || first.name != name {
            let conditions = all.iter().map(|import| &import.undecided);
            resolution.undecided.extend(conditions);
        }
        Some(first)
    }

    /// Follows the path from the token `start` to the token `last`, which is the name. Its first
    /// step may be an imported module.
    pub(super) fn follow_path<'a>(
        &'a self,
        from: usize,
        start: usize,
        last: usize,
        is_wanted: Wanted<'_>,
        resolution: &mut Resolution<'a>,
    ) {
        let outline = &self.outlines[from];
        let first = outline.text(start);
        let mut module = match self.import(from, first, resolution) {
            Some(import) => [&import.module[..], std::slice::from_ref(&import.name)].concat(),
            None => steps(first),
        };
        for index in (start + 2..last).step_by(2) {
            module.extend(steps(outline.text(index)));
        }
        let name = outline.text(last);
        let pending = PendingImport {
            from,
            module,
            name,
            is_alternative: false,
        };
        self.follow(pending, is_wanted, resolution);
    }

    pub(super) fn follow_import<'a>(
        &'a self,
        from: usize,
        import: &'a Import,
        is_wanted: Wanted<'_>,
        resolution: &mut Resolution<'a>,
    ) {
        self.follow(
            PendingImport::new(from, import, false),
            is_wanted,
            resolution,
        );
    }

    /// Looks a name up in a module, and follows that module's re-exports.
    fn follow<'a>(
        &'a self,
        first: PendingImport<'a>,
        is_wanted: Wanted<'_>,
        resolution: &mut Resolution<'a>,
    ) {
        resolution.is_imported = true;
        let mut queue = vec![first];
        let mut visited = HashSet::new();
        while let Some(pending) = queue.pop() {
            let name = pending.name;
            if !pending.is_alternative {
                resolution.name = name;
            }
            for (part, is_alternative) in self.parts_of(&pending, is_wanted, resolution) {
                let is_alternative = is_alternative || pending.is_alternative;
                if let Some(found) = self.declared_in(part, name, is_wanted) {
                    resolution.add(found, is_alternative);
                } else if visited.insert((part, name)) {
                    let import = self.import(part, name, resolution);
                    queue.extend(import.map(|each| PendingImport::new(part, each, is_alternative)));
                }
            }
        }
    }

    /// The parts in which to look for a name, each with whether it is only an alternative.
    fn parts_of(
        &self,
        pending: &PendingImport<'_>,
        is_wanted: Wanted<'_>,
        resolution: &mut Resolution<'_>,
    ) -> Vec<(usize, bool)> {
        let &PendingImport {
            from,
            ref module,
            name,
            ..
        } = pending;
        let declares = |part| self.declared_in(part, name, is_wanted).is_some();
        let imports = |part: usize| !self.outlines[part].code.imports.named.get(name).is_empty();
        let has_name = |part| declares(part) || (part != from && imports(part));
        let found = self.find_module(from, module, &has_name);

        // WESL's package `constants` holds the values that the program supplies.
        let is_constants = module.last().is_some_and(|last| last == "constants");
        let has_value = matches!(self.definitions.defs.get(name), Def::Value(_));
        let has_no_file = match &found {
            ModuleMatch::Unlisted(parts) => parts.is_empty(),
            ModuleMatch::WithoutName(_) => true,
            _ => false,
        };
        if is_constants && has_value && (module.len() == 1 || has_no_file) {
            return Vec::new();
        }

        let parts = match found {
            ModuleMatch::Listed(parts) => parts,
            ModuleMatch::UnknownRoot { outermost, others } => {
                resolution.has_unknown_root = true;
                let others = others.into_iter().map(|part| (part, true));
                return others.chain([(outermost, false)]).collect();
            }
            ModuleMatch::WithoutName(part) => {
                resolution.missing_from = Some(part);
                Vec::new()
            }
            ModuleMatch::Unlisted(mut parts) => {
                resolution.unlisted = Some(module.join("::"));
                if parts.is_empty() {
                    let declarers = self.declarers(name).iter().copied();
                    parts.extend(declarers.filter(|&part| declares(part)).take(MOST_MEANINGS));
                }
                if parts.len() > 1 {
                    parts.retain(|&part| part != from);
                }
                parts
            }
        };
        parts.into_iter().map(|part| (part, false)).collect()
    }
}

impl Resolution<'_> {
    fn add(&mut self, found: Candidate, is_alternative: bool) {
        let list = if is_alternative {
            &mut self.alternatives
        } else {
            &mut self.candidates
        };
        if !list.contains(&found) {
            list.push(found);
        }
    }
}

impl<'a> PendingImport<'a> {
    fn new(from: usize, import: &'a Import, is_alternative: bool) -> Self {
        Self {
            from,
            module: import.module.clone(),
            name: &import.name,
            is_alternative,
        }
    }
}
