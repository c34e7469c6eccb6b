//! naga_oil ignores `@align` and `@size` in an imported struct.
//!
//! It declares a file's imports by writing their naga types back as WGSL, and that text has neither
//! attribute. So in `struct S { a: f32, @align(16) b: f32 }`, `b` is at offset 16 only for code in
//! the same file, through a variable in the same file. All other code finds it at offset 4.

use super::by_name::MOST_MEANINGS;
use super::outline::{Category, Outline};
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

impl AttributeHandling {
    fn certain(kept: KeptAttributes) -> Self {
        Self {
            assumed: kept,
            possible: kept,
        }
    }
}

/// Where the code is that reads a struct or a variable.
#[derive(Clone, Copy, Default)]
struct Readers {
    in_own_file: bool,
    elsewhere: bool,
}

impl Scope {
    /// `is_imported` says that the first file imports `root`.
    pub(super) fn attribute_handling(
        &self,
        root: DeclarationId,
        is_imported: bool,
    ) -> AttributeHandling {
        let category = self.declaration(root).category;
        let mut readers = match category {
            _ if !self.signs.of_naga_oil => return AttributeHandling::certain(KeptAttributes::All),
            Category::Binding => self.variable_readers(root),
            Category::Struct => self.struct_readers(root),
            _ => return AttributeHandling::certain(KeptAttributes::All),
        };
        readers.elsewhere |= is_imported && !readers.in_own_file;

        let in_own_file = KeptAttributes::InPart(root.part);
        // The file that imports a module need not be listed, unless it is the first.
        let may_be_imported = match root.part {
            0 => self.paths.has_declared_path(root.part),
            _ => !readers.in_own_file,
        };
        let mut handling = if readers.elsewhere && !readers.in_own_file {
            AttributeHandling::certain(KeptAttributes::None)
        } else if readers.elsewhere || may_be_imported {
            AttributeHandling {
                assumed: in_own_file,
                possible: KeptAttributes::None,
            }
        } else {
            AttributeHandling::certain(in_own_file)
        };
        // The shader also has lines that naga_oil does not accept, so it may be for another tool.
        if self.signs.of_c && handling.assumed == KeptAttributes::None {
            handling.possible = KeptAttributes::None;
        }
        if self.signs.of_c {
            handling.assumed = KeptAttributes::All;
        }
        handling
    }

    fn variable_readers(&self, variable: DeclarationId) -> Readers {
        let name = self.name(variable);
        let own = &self.outlines[variable.part];
        let is_use = |index: usize| own.text(index + 1) != ":" && !is_in_path(own, index);
        let imports_it = |part: usize| part != variable.part && self.imports(part, variable);
        Readers {
            in_own_file: own.mentions(name).any(is_use),
            elsewhere: (0..self.outlines.len()).any(imports_it),
        }
    }

    fn struct_readers(&self, root: DeclarationId) -> Readers {
        let users = self.users(root);
        let mut readers = Readers {
            in_own_file: false,
            elsewhere: users.iter().any(|user| user.part != root.part),
        };
        let is_own_variable = |user: &&DeclarationId| {
            user.part == root.part && self.declaration(**user).category == Category::Binding
        };
        for &variable in users.iter().filter(is_own_variable).take(MOST_MEANINGS) {
            let of_variable = self.variable_readers(variable);
            readers.in_own_file |= of_variable.in_own_file || !of_variable.elsewhere;
            readers.elsewhere |= of_variable.elsewhere;
        }
        readers
    }
}

/// Whether a word is a member, or the end of a path.
fn is_in_path(outline: &Outline, index: usize) -> bool {
    index > 0 && matches!(outline.text(index - 1), "." | "::")
}
