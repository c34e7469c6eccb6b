//! The names that a part imports, with WESL's `import` or naga_oil's `#import`.

use super::branches::Undecided;
use super::by_name::ByName;
use super::part::Part;
use super::paths::{MOST_STEPS, steps};
use crate::tokens::{Kind, Token};

/// What a name in the importing part stands for.
pub(super) struct Import {
    /// The steps before the name.
    pub(super) module: Vec<String>,
    /// The name in that module.
    pub(super) name: String,
    pub(super) undecided: Undecided,
}

pub(super) struct Imports {
    /// Each import, under the name that the importing part knows it by.
    pub(super) named: ByName<Import>,
    /// The modules of imports such as `a::b::*`.
    pub(super) wildcards: Vec<Vec<String>>,
}

impl Imports {
    pub(super) fn new() -> Self {
        Self {
            named: ByName::new(),
            wildcards: Vec::new(),
        }
    }

    /// Reads a tree such as `a::b::{C, d::E as F}`, or naga_oil's older `a::b C, D`. It ignores
    /// anything else.
    pub(super) fn read(&mut self, part: &Part, tokens: &[Token], undecided: &Undecided) {
        let mut path = Vec::new();
        // For each open brace, the length of the path before it.
        let mut prefixes = Vec::new();
        let mut rest = tokens;
        while let [token, later @ ..] = rest {
            rest = later;
            match token.kind {
                Kind::Mark(b'{') => prefixes.push(path.len()),
                Kind::Mark(b'}') => _ = prefixes.pop(),
                Kind::Mark(b',') => path.truncate(prefixes.last().copied().unwrap_or(0)),
                Kind::Mark(b'*') => self.wildcards.push(last_steps(&path).into()),
                Kind::Word | Kind::Quoted => {
                    path.extend(steps(part.text(*token)));
                    match later {
                        [next, ..] if next.kind == Kind::Path => {}
                        [next, alias, later @ ..] if part.text(*next) == "as" => {
                            self.add(part.text(*alias), &path, undecided);
                            rest = later;
                        }
                        [next, ..] if next.is_word() => prefixes.push(path.len()),
                        _ if token.is_word() && path.len() > 1 => {
                            self.add(part.text(*token), &path, undecided);
                        }
                        _ => {}
                    }
                }
                _ => {}
            }
        }
    }

    fn add(&mut self, known_as: &str, path: &[String], undecided: &Undecided) {
        let Some((name, module)) = last_steps(path).split_last() else {
            return;
        };
        let import = Import {
            module: module.into(),
            name: name.clone(),
            undecided: undecided.clone(),
        };
        self.named.add(known_as, import);
    }
}

fn last_steps(path: &[String]) -> &[String] {
    &path[path.len().saturating_sub(MOST_STEPS)..]
}
