//! The names that a part imports, with WESL's `import` or naga_oil's `#import`.

use super::branch::Doubts;
use super::by_name::ByName;
use super::part::Part;
use super::paths::steps;
use crate::tokens::{Kind, Token};

/// Only this many steps at the end of a path are kept, so that a long prefix is not copied for each
/// item after it.
const MOST_STEPS: usize = 32;

/// What a name in the importing part stands for.
pub(super) struct Import {
    /// The steps before the name.
    pub(super) module: Vec<String>,
    pub(super) name: String,
    pub(super) doubts: Doubts,
}

impl ByName<Import> {
    /// Reads a tree such as `a::b::{C, d::E as F}`, or naga_oil's older `a::b C, D`. It ignores
    /// anything else.
    pub(super) fn read(&mut self, part: &Part, tokens: &[Token], doubts: &Doubts) {
        let (mut path, mut groups, mut rest) = (Vec::new(), Vec::new(), tokens);
        while let [token, later @ ..] = rest {
            rest = later;
            match token.kind {
                Kind::Mark(b'{') => groups.push(path.len()),
                Kind::Mark(b'}') => _ = groups.pop(),
                Kind::Mark(b',') => path.truncate(groups.last().copied().unwrap_or(0)),
                Kind::Word | Kind::Quoted => {
                    path.extend(steps(part.text(*token)));
                    match later {
                        [next, ..] if next.kind == Kind::Path => {}
                        [next, alias, later @ ..] if part.text(*next) == "as" => {
                            self.import(part.text(*alias), &path, doubts);
                            rest = later;
                        }
                        [next, ..] if next.is_word() => groups.push(path.len()),
                        _ if token.is_word() && path.len() > 1 => {
                            self.import(part.text(*token), &path, doubts)
                        }
                        _ => {}
                    }
                }
                _ => {}
            }
        }
    }

    fn import(&mut self, known_as: &str, path: &[String], doubts: &Doubts) {
        if let [module @ .., name] = &path[path.len().saturating_sub(MOST_STEPS)..] {
            self.add(
                known_as.into(),
                Import {
                    module: module.into(),
                    name: name.clone(),
                    doubts: doubts.clone(),
                },
            );
        }
    }
}
