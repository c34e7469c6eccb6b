//! Finds the declaration that a name refers to.

use std::collections::{HashMap, HashSet};

use super::branch::Doubts;
use super::defs::{Def, Defs};
use super::imports::Import;
use super::outline::{Category, Declaration, Outline};
use super::paths::steps;

/// One declaration, by its part and its index there.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(super) struct Id {
    pub(super) part: usize,
    pub(super) index: usize,
}

/// All parts under one set of `defs`.
pub(super) struct Scope {
    pub(super) outlines: Vec<Outline>,
    pub(super) defs: Defs,
}

/// A use of a name, such as `Light` or `a::b::Light`.
#[derive(Default)]
pub(super) struct Reference<'a> {
    /// The declaration's own name, whatever an import calls it.
    pub(super) name: &'a str,
    /// The index after its last token.
    pub(super) end: usize,
    /// For each part that it may refer to, the declarations there. A part has several if conditions
    /// choose one.
    pub(super) choices: Vec<Vec<Id>>,
    /// The doubts of the imports that it may go through.
    pub(super) doubts: Vec<&'a Doubts>,
    /// It has a path or is imported, so it cannot be one of WGSL's own names.
    pub(super) is_foreign: bool,
    /// The module that it names, if no part seems to be that module.
    pub(super) unlisted: Option<String>,
    /// The part that it names, if that part does not have the name.
    pub(super) lacking: Option<usize>,
}

impl Scope {
    pub(super) fn declaration(&self, id: Id) -> &Declaration {
        &self.outlines[id.part].declarations[id.index]
    }

    pub(super) fn name(&self, id: Id) -> &str {
        self.outlines[id.part].text(self.declaration(id).name)
    }

    pub(super) fn all(&self) -> impl Iterator<Item = Id> {
        let of_part = |(part, outline): (_, &Outline)| {
            (0..outline.declarations.len()).map(move |index| Id { part, index })
        };
        self.outlines.iter().enumerate().flat_map(of_part)
    }

    /// The declarations of `name` that `fit`, in the first of `parts` that has any.
    pub(super) fn find(
        &self,
        parts: impl Iterator<Item = usize>,
        name: &str,
        fits: impl Fn(Id) -> bool,
    ) -> Vec<Id> {
        let in_part = |part: usize| -> Vec<Id> {
            self.outlines[part]
                .named
                .get(name)
                .iter()
                .map(|&index| Id { part, index })
                .filter(|&id| fits(id))
                .collect()
        };
        parts
            .map(in_part)
            .find(|found| !found.is_empty())
            .unwrap_or_default()
    }

    /// Reads the name that starts at the token `start` of the declaration `user`.
    pub(super) fn resolve(&self, user: Id, start: usize) -> Reference<'_> {
        let outline = &self.outlines[user.part];
        let (mut last, limit) = (start, self.declaration(user).tokens.end);
        while last + 2 < limit
            && outline.text(last + 1) == "::"
            && outline.token(last + 2).is_word()
        {
            last += 2;
        }
        let mut reference = Reference {
            name: outline.text(last),
            end: last + 1,
            ..Reference::default()
        };
        let mut module: Vec<_> = (start..last)
            .step_by(2)
            .flat_map(|index| steps(outline.text(index)))
            .collect();
        if module.is_empty() {
            let own = self.find([user.part].into_iter(), reference.name, |id| {
                self.is_type_or_value(id)
            });
            let import = own
                .is_empty()
                .then(|| self.import(user.part, reference.name, &mut reference.doubts));
            if let Some(import) = import.flatten() {
                (reference.name, module) = (&import.name, import.module.clone());
            } else {
                let elsewhere = || {
                    self.find(0..self.outlines.len(), reference.name, |id| {
                        self.is_type_or_value(id)
                    })
                };
                let found = if own.is_empty() { elsewhere() } else { own };
                reference
                    .choices
                    .extend((!found.is_empty()).then_some(found));
                return reference;
            }
        } else if let Some(import) =
            self.import(user.part, outline.text(start), &mut reference.doubts)
        {
            module.splice(..1, import.module.iter().chain([&import.name]).cloned());
        }
        reference.is_foreign = true;
        self.follow(user, module, &mut reference);
        reference
    }

    fn is_type_or_value(&self, id: Id) -> bool {
        matches!(
            self.declaration(id).category,
            Category::Struct | Category::Alias | Category::Constant
        )
    }

    /// The import that gives `name` its meaning in a part. Its conditions matter if there are
    /// several such imports.
    fn import<'a>(
        &'a self,
        part: usize,
        name: &str,
        doubts: &mut Vec<&'a Doubts>,
    ) -> Option<&'a Import> {
        let all = self.outlines[part].kept.imports.get(name);
        if all.len() > 1 || all.first()?.name != name {
            doubts.extend(all.iter().map(|import| &import.doubts));
        }
        all.first()
    }

    /// Looks for the name in the parts that fit `module` best, and follows their re-exports.
    fn follow<'a>(&'a self, user: Id, module: Vec<String>, reference: &mut Reference<'a>) {
        let (mut pending, mut visited) =
            (vec![(user.part, module, reference.name)], HashSet::new());
        while let Some((from, module, name)) = pending.pop() {
            reference.name = name;
            // A path never leads back to its user, as in `const N = constants::N`.
            let declared = |part| {
                self.find([part].into_iter(), name, |id| {
                    self.is_type_or_value(id) && id != user
                })
            };
            for part in self.best_parts(from, &module, |part| !declared(part).is_empty(), reference)
            {
                let found = declared(part);
                if found.is_empty() {
                    let import = self
                        .import(part, name, &mut reference.doubts)
                        .filter(|_| visited.insert((part, name)));
                    pending.extend(
                        import.map(|import| (part, import.module.clone(), import.name.as_str())),
                    );
                } else if !reference.choices.contains(&found) {
                    reference.choices.push(found);
                }
            }
        }
    }

    /// The parts that the part `from` may mean by `module`, among those that declare or re-export
    /// the name.
    fn best_parts(
        &self,
        from: usize,
        module: &[String],
        declares: impl Fn(usize) -> bool,
        reference: &mut Reference<'_>,
    ) -> Vec<usize> {
        let address = |part: usize| &self.outlines[part].kept.address;
        let path = address(from).absolute(module);
        let fits =
            (0..self.outlines.len()).map(|part| (part, address(part).fit(&path, address(from))));
        let exports = |part: usize| {
            part != from
                && !self.outlines[part]
                    .kept
                    .imports
                    .get(reference.name)
                    .is_empty()
        };
        let (mut providers, others): (Vec<_>, Vec<_>) =
            fits.partition(|&(part, fit)| declares(part) || (fit.shared > 0 && exports(part)));
        let best = providers
            .iter()
            .map(|&(_, fit)| fit)
            .max()
            .unwrap_or_default();

        // WESL's package `constants` holds the values that the program supplies.
        let is_constants = module.last().is_some_and(|last| last == "constants");
        let has_value = matches!(self.defs.get(reference.name), Def::Value(_));
        if is_constants && has_value && (module.len() == 1 || best.shared == 0) {
            return Vec::new();
        }
        if let Some(&(part, _)) = others
            .iter()
            .find(|&&(part, fit)| part != from && fit.is_complete && fit.shared > best.shared)
        {
            reference.lacking = Some(part);
            return Vec::new();
        }
        if !best.is_plausible {
            reference.unlisted = Some(module.join("::"));
        }
        providers.retain(|&(_, fit)| fit == best);
        if providers.len() > 1 && !best.is_complete {
            providers.retain(|&(part, _)| part != from);
        }
        providers.into_iter().map(|(part, _)| part).collect()
    }

    /// The declarations that an array or a struct in any part holds, under any alias.
    pub(super) fn held(&self) -> HashSet<Id> {
        let (mut pending, mut aliases) = (Vec::new(), HashMap::new());
        for user in self.all() {
            let (outline, declaration) = (&self.outlines[user.part], self.declaration(user));
            for index in declaration.name + 1..declaration.tokens.end {
                let targets = || self.resolve(user, index).choices.concat();
                match (outline.text(index - 1), declaration.category) {
                    (":", Category::Struct) => pending.extend(targets()),
                    ("<", _) if outline.text(index - 2) == "array" => pending.extend(targets()),
                    ("=", Category::Alias) => _ = aliases.insert(user, targets()),
                    _ => {}
                }
            }
        }
        let mut held = HashSet::new();
        while let Some(id) = pending.pop() {
            held.insert(id);
            pending.extend(aliases.remove(&id).unwrap_or_default());
        }
        held
    }
}
