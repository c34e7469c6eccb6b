//! Tells whose preprocessor a shader's `#` lines are written for, where that changes their meaning.
//!
//! | | naga_oil | C |
//! |---|---|---|
//! | `#define` | applies to the whole shader, whatever its conditions | applies from that line on |
//! | `#if A == 1 && B == 2` | reads only the first test | reads both |
//! | `#elif` | is ignored in a branch that is off | starts a branch |

use std::collections::HashMap;
use std::sync::Arc;

use super::defs::Def;
use super::part::Part;
use crate::tokens::{Kind, Token};

#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Dialect {
    NagaOil,
    C,
}

/// What the directives of all parts show about their dialect.
#[derive(Clone, Copy, Default)]
pub(super) struct DialectSigns {
    /// There is a line that only naga_oil accepts.
    pub(super) of_naga_oil: bool,
    /// There is a line that naga_oil does not accept.
    pub(super) of_c: bool,
    /// There is a condition that the dialects read differently.
    has_ambiguous_condition: bool,
    parts_with_defines: usize,
}

impl DialectSigns {
    pub(super) fn of(list: &[Arc<Part>]) -> Self {
        let mut signs = Self::default();
        for part in list {
            signs.add(part);
        }
        // naga_oil allows `#define` only in the top-level shader.
        signs.of_c |= signs.parts_with_defines > 1 && !signs.of_naga_oil;
        signs
    }

    /// The dialects that the parts may be in. There are two only if the choice could matter.
    pub(super) fn dialects(self) -> &'static [Dialect] {
        let could_matter = self.has_ambiguous_condition || self.parts_with_defines > 0;
        match (self.of_naga_oil, self.of_c) {
            (true, false) => &[Dialect::NagaOil],
            (false, true) => &[Dialect::C],
            _ if could_matter => &[Dialect::C, Dialect::NagaOil],
            _ => &[Dialect::C],
        }
    }

    fn add(&mut self, part: &Part) {
        let mut has_defines = false;
        // The name that the previous directive tested, if that was an `#ifndef`.
        let mut guard = None;
        for directive in part.directives() {
            let name = directive.name;
            let arguments = directive.arguments;
            let subject = arguments.first().map(|&first| part.text(first));
            match (name, arguments) {
                ("define_import_path", _) => self.of_naga_oil = true,
                ("import", _) => {
                    self.of_naga_oil |= arguments.iter().any(|token| token.kind == Kind::Path);
                }
                ("include" | "pragma" | "undef" | "elif" | "elifdef" | "elifndef", _) => {
                    self.of_c = true;
                }
                ("if", _) => self.of_c |= first_comparison(arguments).is_none(),
                ("define", [_]) => self.of_c |= subject == guard,
                ("define", [_, value @ ..]) => {
                    self.of_c |= naga_oil_value(part.span(value)).is_none();
                }
                _ => {}
            }
            has_defines |= name == "define";
            self.has_ambiguous_condition |= name.starts_with("el") && name != "else";
            self.has_ambiguous_condition |= arguments.iter().any(is_and_or);
            guard = subject.filter(|_| name == "ifndef");
        }
        if has_defines {
            self.parts_with_defines += 1;
        }
    }
}

fn is_and_or(token: &Token) -> bool {
    token.is(b'&') || token.is(b'|')
}

/// The `NAME == value` that a condition starts with, which is all that naga_oil reads of it.
pub(super) fn first_comparison(condition: &[Token]) -> Option<&[Token]> {
    let first = condition.split(is_and_or).next()?;
    let [name, operator, _, ..] = first else {
        return None;
    };
    let compares = matches!(operator.kind, Kind::Mark(b'=' | b'!' | b'<' | b'>'));
    (name.is_word() && compares).then_some(first)
}

/// Every `#define`, as naga_oil reads it. A name that two parts define differently is unknown.
pub(super) fn naga_oil_defines(list: &[Arc<Part>]) -> HashMap<String, Def> {
    let mut all = HashMap::new();
    for part in list {
        let mut own = HashMap::new();
        for directive in part.directives() {
            if let ("define", [name, value @ ..]) = (directive.name, directive.arguments) {
                let def = naga_oil_value(part.span(value));
                own.insert(part.text(*name), def.unwrap_or(Def::Value("false".into())));
            }
        }
        for (name, mut def) in own {
            if all.get(name).is_some_and(|earlier| *earlier != def) {
                def = Def::Unknown;
            }
            all.insert(name.to_owned(), def);
        }
    }
    all
}

/// naga_oil has only booleans, and integers without a suffix.
fn naga_oil_value(value: &str) -> Option<Def> {
    if value.is_empty() {
        return Some(Def::On);
    }
    let is_allowed = value.parse::<i64>().is_ok() || value.parse::<bool>().is_ok();
    is_allowed.then(|| Def::Value(value.into()))
}
