//! Which declaration a name stands for.

use std::collections::{HashMap, HashSet};

use super::branch::Doubts;
use super::defs::Defs;
use super::outline::{Category, Declaration, Outline};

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
pub(super) struct Reference<'a> {
    /// The declaration's own name, whatever an import calls it.
    pub(super) name: &'a str,
    /// The index after its last token.
    pub(super) end: usize,
    /// None if no part has it, and several if conditions choose between them.
    pub(super) targets: Vec<Id>,
    /// Those of the imports that it may go through.
    pub(super) doubts: Vec<&'a Doubts>,
    /// It has a path or is imported, so it cannot be one of WGSL's own names.
    pub(super) is_foreign: bool,
}

impl Scope {
    pub(super) fn declaration(&self, id: Id) -> &Declaration {
        &self.outlines[id.part].declarations[id.index]
    }

    pub(super) fn name(&self, id: Id) -> &str {
        self.outlines[id.part].text(self.declaration(id).name)
    }

    pub(super) fn all(&self) -> impl Iterator<Item = Id> {
        let of_part =
            |(part, outline): (_, &Outline)| (0..outline.declarations.len()).map(move |index| Id { part, index });
        self.outlines.iter().enumerate().flat_map(of_part)
    }

    /// The declarations of `name` that `fit`, in the first of `parts` that has any.
    pub(super) fn find(&self, parts: impl Iterator<Item = usize>, name: &str, fits: impl Fn(Id) -> bool) -> Vec<Id> {
        let in_part = |part: usize| -> Vec<Id> {
            self.outlines[part].named.get(name).iter().map(|&index| Id { part, index }).filter(|&id| fits(id)).collect()
        };
        parts.map(in_part).find(|found| !found.is_empty()).unwrap_or_default()
    }

    /// Reads the name that starts at the token `start` of the declaration `user`.
    pub(super) fn resolve(&self, user: Id, start: usize) -> Reference<'_> {
        let outline = &self.outlines[user.part];
        let (mut last, limit) = (start, self.declaration(user).tokens.end);
        while last + 2 < limit && outline.text(last + 1) == "::" && outline.token(last + 2).is_word() {
            last += 2;
        }
        let imports = |name| outline.kept.imports.get(name);
        let (mut name, mut module, mut doubts) = (outline.text(last), None, Vec::new());
        let is_type_or_value =
            |id| matches!(self.declaration(id).category, Category::Struct | Category::Alias | Category::Constant);

        let mut targets = Vec::new();
        let mut is_foreign = last > start;
        if is_foreign {
            let step = outline.text(last - 2);
            module = Some(imports(step).first().map_or(step, |import| &import.name));
            if imports(step).len() > 1 {
                doubts.extend(imports(step).iter().map(|import| &import.doubts));
            }
        } else {
            targets = self.find([user.part].into_iter(), name, is_type_or_value);
            if let (true, all @ [first, ..]) = (targets.is_empty(), imports(name)) {
                if all.len() > 1 || first.name != name {
                    doubts.extend(all.iter().map(|import| &import.doubts));
                }
                (name, module, is_foreign) = (&first.name, first.module.as_deref(), true);
            }
        }
        if targets.is_empty() {
            // A path that names a part says where to look. Any other leads out of the user's part
            // if it can, and never back to the user, as in `const N = constants::N`.
            let parts = || 0..self.outlines.len();
            let named = parts().filter(|&part| module == Some(&self.outlines[part].kept.module));
            let order = named.chain(parts().filter(|&part| part != user.part)).chain([user.part]);
            targets = self.find(order, name, |id| is_type_or_value(id) && id != user);
        }
        Reference { name, end: last + 1, targets, doubts, is_foreign }
    }

    /// The declarations that an array or a struct in any part holds, under any alias.
    pub(super) fn held(&self) -> HashSet<Id> {
        let (mut pending, mut aliases) = (Vec::new(), HashMap::new());
        for user in self.all() {
            let (outline, declaration) = (&self.outlines[user.part], self.declaration(user));
            for index in declaration.name + 1..declaration.tokens.end {
                let targets = || self.resolve(user, index).targets;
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
