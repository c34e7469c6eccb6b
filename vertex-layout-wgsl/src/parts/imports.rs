//! The names that a part imports, by WESL's `import` or naga_oil's `#import`.

use super::branch::Doubts;
use super::by_name::ByName;
use super::part::Part;
use crate::tokens::{Kind, Token};

/// What a name in the importing part stands for.
pub(super) struct Import {
    /// The step of the path before the name.
    pub(super) module: Option<String>,
    pub(super) name: String,
    pub(super) doubts: Doubts,
}

impl ByName<Import> {
    /// Takes in a tree such as `a::b::{C, d::E as F}`, and passes over what is not one.
    pub(super) fn read(&mut self, part: &Part, tokens: &[Token], doubts: &Doubts) {
        let (mut module, mut groups) = (None, Vec::new());
        for (index, &token) in tokens.iter().enumerate() {
            let after = |count: usize| tokens.get(index + count).map_or("", |&next| part.text(next));
            let is_new_name = index > 0 && part.text(tokens[index - 1]) == "as";
            match (token.kind, part.text(token)) {
                (Kind::Mark(b'{'), _) => groups.push(module),
                (Kind::Mark(b'}'), _) => _ = groups.pop(),
                (Kind::Mark(b','), _) => module = groups.last().copied().flatten(),
                (Kind::Word | Kind::Quoted, step) if after(1) == "::" => module = Some(module_name(step)),
                (Kind::Word | Kind::Quoted, name) if after(1) == "as" => self.import(after(2), module, name, doubts),
                (Kind::Word, name) if module.is_some() && !is_new_name => self.import(name, module, name, doubts),
                _ => {}
            }
        }
    }

    fn import(&mut self, known_as: &str, module: Option<&str>, name: &str, doubts: &Doubts) {
        let import = Import { module: module.map(Into::into), name: module_name(name).into(), doubts: doubts.clone() };
        self.add(known_as.into(), import);
    }
}

/// `mesh` for `"shaders/mesh.wgsl"`, and for `mesh`.
pub(super) fn module_name(file: &str) -> &str {
    let name = file.trim_matches('"').rsplit(['/', '\\']).next().unwrap_or_default();
    name.split('.').next().unwrap_or_default()
}
