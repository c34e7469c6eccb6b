//! Which declarations use each type, across all parts.

use std::collections::{HashMap, HashSet};

use super::outline::Category;
use super::scope::{DeclarationId, Scope};

/// One mention of a type in a declaration.
#[derive(Clone, Copy)]
struct TypeUse {
    user: DeclarationId,
    /// The type is that of a member, or of an array's elements.
    is_held: bool,
}

/// For each type, its uses.
pub(super) struct TypeUses(HashMap<DeclarationId, Vec<TypeUse>>);

impl TypeUses {
    fn new(scope: &Scope) -> Self {
        let mut uses = HashMap::<_, Vec<_>>::new();
        for user in scope.all() {
            let outline = &scope.outlines[user.part];
            let declaration = scope.declaration(user);
            for index in declaration.name + 1..declaration.tokens.end {
                let is_held = match (outline.text(index - 1), declaration.category) {
                    (":", Category::Struct) => true,
                    ("<", _) => outline.text(index - 2) == "array",
                    (":", Category::Binding) | ("=", Category::Alias) => false,
                    _ => continue,
                };
                let (resolution, _) = scope.resolve(user, index);
                for ty in resolution.candidates.concat() {
                    uses.entry(ty).or_default().push(TypeUse { user, is_held });
                }
            }
        }
        Self(uses)
    }

    /// The uses of a type, and those of each user for which `is_followed` holds, and so on.
    fn transitive(
        &self,
        ty: DeclarationId,
        is_followed: impl Fn(DeclarationId) -> bool,
    ) -> Vec<TypeUse> {
        let mut found = Vec::new();
        let mut visited = HashSet::from([ty]);
        let mut pending = vec![ty];
        while let Some(ty) = pending.pop() {
            for &each in self.0.get(&ty).into_iter().flatten() {
                found.push(each);
                if is_followed(each.user) && visited.insert(each.user) {
                    pending.push(each.user);
                }
            }
        }
        found
    }
}

impl Scope {
    fn uses(&self) -> &TypeUses {
        self.uses.get_or_init(|| TypeUses::new(self))
    }

    /// Whether an array or a struct in any part holds the type, under any alias.
    pub(super) fn is_held(&self, ty: DeclarationId) -> bool {
        let is_alias = |id| self.declaration(id).category == Category::Alias;
        let uses = self.uses().transitive(ty, is_alias);
        uses.iter().any(|each| each.is_held)
    }

    /// The declarations that contain the type, at any depth.
    pub(super) fn users(&self, ty: DeclarationId) -> Vec<DeclarationId> {
        let uses = self.uses().transitive(ty, |_| true);
        uses.iter().map(|each| each.user).collect()
    }
}
