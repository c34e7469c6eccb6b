//! Tells whose preprocessor a shader's `#` lines are written for, where that changes their meaning.
//!
//! | | naga_oil | C |
//! |---|---|---|
//! | `#define` | applies to the whole shader, wherever it is and whatever its conditions | applies from that line on |
//! | `#if A == 1 && B == 2`, `#ifdef A && B` | reads only the first test | `#if` reads both |
//! | `#elif` | is ignored in a branch that is off | starts a branch |

use std::collections::HashMap;
use std::sync::Arc;

use super::defs::Def;
use super::part::Part;
use super::preprocess::directives;
use crate::tokens::{Kind, Token};

#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Dialect {
    NagaOil,
    C,
}

/// The dialects that the parts may be in. There are two only if the choice could matter.
pub(super) fn possible(list: &[Arc<Part>]) -> &'static [Dialect] {
    let (mut is_naga_oil, mut is_c, mut could_matter, mut parts_with_defines) =
        (false, false, false, 0);
    for part in list {
        let (mut has_defines, mut tested) = (false, None);
        for (name, arguments) in directives(part) {
            let (name, subject) = (
                part.text(name),
                arguments.first().map(|&first| part.text(first)),
            );
            match (name, arguments) {
                ("define_import_path", _) => is_naga_oil = true,
                ("import", _) => {
                    is_naga_oil |= arguments.iter().any(|token| token.kind == Kind::Path)
                }
                ("include" | "pragma" | "undef" | "elif" | "elifdef" | "elifndef", _) => {
                    is_c = true
                }
                ("if", _) => is_c |= first_comparison(arguments).is_none(),
                // An include guard.
                ("define", [_]) => is_c |= subject == tested,
                ("define", [_, value @ ..]) => is_c |= naga_oil_value(part.span(value)).is_none(),
                _ => {}
            }
            has_defines |= name == "define";
            could_matter |= name.starts_with("el") && name != "else";
            could_matter |= arguments
                .iter()
                .any(|token| token.is(b'&') || token.is(b'|'));
            tested = subject.filter(|_| name == "ifndef");
        }
        parts_with_defines += usize::from(has_defines);
    }
    // naga_oil allows `#define` only in the top-level shader.
    match (
        is_naga_oil,
        is_c || (parts_with_defines > 1 && !is_naga_oil),
    ) {
        (true, false) => &[Dialect::NagaOil],
        (false, true) => &[Dialect::C],
        _ if could_matter || parts_with_defines > 0 => &[Dialect::C, Dialect::NagaOil],
        _ => &[Dialect::C],
    }
}

/// The `NAME == value` that a condition starts with, which is all that naga_oil reads of it.
pub(super) fn first_comparison(condition: &[Token]) -> Option<&[Token]> {
    let first = condition
        .split(|token| token.is(b'&') || token.is(b'|'))
        .next()?;
    matches!(first, [name, operator, _, ..] if name.is_word() && b"=!<>".iter().any(|&mark| operator.is(mark)))
        .then_some(first)
}

/// Every `#define`, as naga_oil reads it. A name that two parts define differently has no one
/// value.
pub(super) fn hoisted_defines(list: &[Arc<Part>]) -> HashMap<String, Def> {
    let mut all = HashMap::new();
    for part in list {
        let defines = directives(part).filter(|&(name, _)| part.text(name) == "define");
        let own = defines
            .filter_map(|(_, arguments)| arguments.split_first())
            .map(|(&name, value)| {
                (
                    part.text(name),
                    naga_oil_value(part.span(value)).unwrap_or(Def::Value("false".into())),
                )
            });
        for (name, def) in own.collect::<HashMap<_, _>>() {
            let is_disputed = all.get(name).is_some_and(|earlier| *earlier != def);
            all.insert(
                name.to_owned(),
                if is_disputed { Def::Unknown } else { def },
            );
        }
    }
    all
}

/// naga_oil has only integers without a suffix, and booleans.
fn naga_oil_value(value: &str) -> Option<Def> {
    match value {
        "" => Some(Def::On),
        _ => (value.parse::<i64>().is_ok() || value.parse::<bool>().is_ok())
            .then(|| Def::Value(value.into())),
    }
}
