//! Evaluates what follows `@if` or `#if`.

use super::defs::{Def, Defs};
use crate::limits::DEEPEST_NESTING;
use crate::tokens::{Kind, Token, integer};

#[derive(Clone, Debug)]
pub(super) enum Truth {
    Known(bool),
    /// It depends on these names. With no names, the condition cannot be read.
    Unknown(Vec<String>),
}

impl Truth {
    pub(super) const UNREADABLE: Self = Self::Unknown(Vec::new());
}

/// Whether `name` is defined at all, as `#ifdef` asks.
pub(super) fn is_defined(name: &str, defs: &Defs) -> Truth {
    match defs.get(name) {
        Def::Unknown => Truth::Unknown(vec![name.into()]),
        def => Truth::Known(*def != Def::Off),
    }
}

/// Evaluates the condition of an `#if`. It may have names, integers, `true`, `false` and `defined`,
/// joined by `!`, comparisons, `&&` and `||`.
pub(super) fn evaluate_directive(source: &str, tokens: &[Token], defs: &Defs) -> Truth {
    evaluate(source, tokens, defs, false)
}

/// Evaluates the arguments of an `@if`, which may end with a comma.
pub(super) fn evaluate_attribute(source: &str, tokens: &[Token], defs: &Defs) -> Truth {
    let compares = |token: &Token| token.is(b'=') || token.is(b'<') || token.is(b'>');
    let names_are_features = !tokens.iter().any(compares);
    let tokens = match tokens {
        [condition @ .., last] if last.is(b',') => condition,
        _ => tokens,
    };
    evaluate(source, tokens, defs, names_are_features)
}

fn evaluate(source: &str, tokens: &[Token], defs: &Defs, names_are_features: bool) -> Truth {
    let mut parser = ConditionParser {
        source,
        rest: tokens,
        defs,
        names_are_features,
        names: Vec::new(),
        depth: 0,
    };
    let Some(value) = parser.disjunction() else {
        return Truth::UNREADABLE;
    };
    if !parser.rest.is_empty() {
        return Truth::UNREADABLE;
    }
    match value.truth() {
        Some(truth) => Truth::Known(truth),
        None => Truth::Unknown(parser.names),
    }
}

#[derive(Clone, Copy)]
enum Operand {
    Flag(bool),
    Number(i64),
    /// Any other value. It counts as true, but cannot be compared.
    Other,
    Unknown,
}

impl Operand {
    fn of(literal: &str) -> Self {
        if let Ok(flag) = literal.parse() {
            return Self::Flag(flag);
        }
        integer(literal).map_or(Self::Other, Self::Number)
    }

    fn truth(self) -> Option<bool> {
        match self {
            Self::Flag(flag) => Some(flag),
            Self::Number(number) => Some(number != 0),
            Self::Other => Some(true),
            Self::Unknown => None,
        }
    }
}

/// A recursive-descent parser. Each rule returns `None` for text that it cannot read.
struct ConditionParser<'a> {
    source: &'a str,
    rest: &'a [Token],
    defs: &'a Defs,
    /// WESL's features are on or off, whatever the value of a constant of the same name.
    names_are_features: bool,
    /// The names that have been looked up.
    names: Vec<String>,
    /// The number of open brackets.
    depth: usize,
}

impl<'a> ConditionParser<'a> {
    fn disjunction(&mut self) -> Option<Operand> {
        self.chain("||", true, Self::conjunction)
    }

    fn conjunction(&mut self) -> Option<Operand> {
        self.chain("&&", false, Self::comparison)
    }

    /// Reads operands with `operator` between them. If one of them equals `decisive`, so does the
    /// result, even if others are unknown: `FOG || true` is true.
    fn chain(
        &mut self,
        operator: &str,
        decisive: bool,
        operand: fn(&mut Self) -> Option<Operand>,
    ) -> Option<Operand> {
        let mut value = operand(self)?;
        while self.eat(operator) {
            let left = value.truth();
            let right = operand(self)?.truth();
            value = if left == Some(decisive) || right == Some(decisive) {
                Operand::Flag(decisive)
            } else if left.is_some() && right.is_some() {
                Operand::Flag(!decisive)
            } else {
                Operand::Unknown
            };
        }
        Some(value)
    }

    fn comparison(&mut self) -> Option<Operand> {
        let left = self.negation()?;
        let operators = ["==", "!=", "<=", ">=", "<", ">"];
        let Some(operator) = operators.into_iter().find(|operator| self.eat(operator)) else {
            return Some(left);
        };
        let right = self.negation()?;
        let order = match (left, right) {
            (Operand::Number(left), Operand::Number(right)) => left.cmp(&right),
            (Operand::Flag(left), Operand::Flag(right)) => left.cmp(&right),
            _ => return Some(Operand::Unknown),
        };
        Some(Operand::Flag(match operator {
            "==" => order.is_eq(),
            "!=" => order.is_ne(),
            "<=" => order.is_le(),
            ">=" => order.is_ge(),
            "<" => order.is_lt(),
            _ => order.is_gt(),
        }))
    }

    fn negation(&mut self) -> Option<Operand> {
        let mut negations = 0;
        while self.eat("!") {
            negations += 1;
        }
        let mut value = self.operand()?;
        for _ in 0..negations {
            if let Some(truth) = value.truth() {
                value = Operand::Flag(!truth);
            }
        }
        Some(value)
    }

    fn operand(&mut self) -> Option<Operand> {
        if self.depth < DEEPEST_NESTING && self.eat("(") {
            self.depth += 1;
            let value = self.disjunction()?;
            self.depth -= 1;
            return self.eat(")").then_some(value);
        }
        if self.eat("-") {
            let number = integer(self.take(Kind::Number)?)?;
            return Some(Operand::Number(-number));
        }
        if let Some(literal) = self.take(Kind::Number) {
            return integer(literal).map(Operand::Number);
        }
        match self.take(Kind::Word)? {
            literal @ ("true" | "false") => Some(Operand::of(literal)),
            "defined" => self.defined(),
            name => Some(self.value_of(name)),
        }
    }

    /// Reads the `NAME` or `(NAME)` after `defined`.
    fn defined(&mut self) -> Option<Operand> {
        let has_bracket = self.eat("(");
        let name = self.take(Kind::Word)?;
        if has_bracket && !self.eat(")") {
            return None;
        }
        Some(match self.look_up(name) {
            Def::Unknown => Operand::Unknown,
            def => Operand::Flag(*def != Def::Off),
        })
    }

    fn value_of(&mut self, name: &str) -> Operand {
        let literal = match self.look_up(name) {
            Def::Off => return Operand::Flag(false),
            Def::On => return Operand::Flag(true),
            Def::Unknown => return Operand::Unknown,
            Def::Value(literal) => literal,
        };
        if self.names_are_features && self.defs.is_feature(name) {
            Operand::Flag(true)
        } else if self.names_are_features && integer(literal) == Some(0) {
            // Bevy turns on every name that has a number, and WESL does not.
            Operand::Unknown
        } else {
            Operand::of(literal)
        }
    }

    fn look_up(&mut self, name: &str) -> &'a Def {
        self.names.push(name.into());
        self.defs.get(name)
    }

    /// Consumes the next token if it is of this kind.
    fn take(&mut self, kind: Kind) -> Option<&'a str> {
        let (first, rest) = self.rest.split_first()?;
        if first.kind != kind {
            return None;
        }
        self.rest = rest;
        Some(first.text(self.source))
    }

    /// Consumes the next tokens if they are these marks.
    fn eat(&mut self, marks: &str) -> bool {
        let Some((first, rest)) = self.rest.split_at_checked(marks.len()) else {
            return false;
        };
        let mut pairs = first.iter().zip(marks.bytes());
        let is_next = pairs.all(|(token, mark)| token.is(mark));
        if is_next {
            self.rest = rest;
        }
        is_next
    }
}
