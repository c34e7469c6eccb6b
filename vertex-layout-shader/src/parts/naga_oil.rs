//! naga_oil ignores `@align` and `@size` in an imported struct.
//!
//! It declares a module's imports by writing their naga types back as WGSL, and that text has
//! neither attribute. So in `struct S { a: f32, @align(16) b: f32 }`, `b` is at offset 16 for a
//! variable in the same file, and at offset 4 for a variable in any other.

use super::outline::Category;
use super::scope::{DeclarationId, Scope};

/// The structs that keep their `@align` and `@size`.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum KeptAttributes {
    All,
    InPart(usize),
    None,
}

impl KeptAttributes {
    pub(super) fn are_kept_in(self, part: usize) -> bool {
        self == Self::All || self == Self::InPart(part)
    }
}

/// What happens to the attributes in a declaration and in the types that it needs.
pub(super) struct AttributeHandling {
    pub(super) assumed: KeptAttributes,
    /// What may happen instead. It equals `assumed` if there is no doubt.
    pub(super) possible: KeptAttributes,
}

impl Scope {
    /// `is_imported` says that the first file imports `root`.
    pub(super) fn attribute_handling(
        &self,
        root: DeclarationId,
        is_imported: bool,
    ) -> AttributeHandling {
        let certain = |kept| AttributeHandling {
            assumed: kept,
            possible: kept,
        };
        let at_home = KeptAttributes::InPart(root.part);
        let mut handling = match self.declaration(root).category {
            _ if !self.signs.of_naga_oil => return certain(KeptAttributes::All),
            Category::Binding => certain(at_home),
            Category::Struct => self.struct_handling(root, is_imported),
            _ => certain(KeptAttributes::All),
        };
        // The shader also has lines that naga_oil does not accept, so it may be for another tool.
        if self.signs.of_c {
            handling.assumed = KeptAttributes::All;
        }
        handling
    }

    /// A struct's layout depends on the file of the variable that holds it.
    fn struct_handling(&self, root: DeclarationId, is_imported: bool) -> AttributeHandling {
        let users = self.users(root);
        let is_variable = |id| self.declaration(id).category == Category::Binding;
        let is_bound_at_home = users
            .iter()
            .any(|&id| id.part == root.part && is_variable(id));
        let is_used_elsewhere = users.iter().any(|id| id.part != root.part);

        let mut handling = AttributeHandling {
            assumed: KeptAttributes::InPart(root.part),
            possible: KeptAttributes::None,
        };
        if is_bound_at_home {
            if !is_used_elsewhere {
                handling.possible = handling.assumed;
            }
        } else if is_used_elsewhere || is_imported {
            handling.assumed = KeptAttributes::None;
        } else if root.part == 0 && !self.paths.has_declared_path(root.part) {
            handling.possible = handling.assumed;
        }
        handling
    }
}
