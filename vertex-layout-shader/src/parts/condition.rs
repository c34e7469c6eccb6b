//! Evaluates what follows `@if` or `#if`.

use super::defs::{Def, Defs};
use crate::limits::DEEPEST_NESTING;
use crate::tokens::{Kind, Token, integer};

#[derive(Clone, Debug)]
pub(super) enum Truth {
    Known(bool),
    /// It depends on these names. With none, the condition cannot be read.
    Unknown(Vec<String>),
}

/// Whether `name` is defined at all, as `#ifdef` asks.
pub(super) fn is_defined(name: &str, defs: &Defs) -> Truth {
    match defs.get(name) {
        Def::Unknown => Truth::Unknown(vec![name.into()]),
        def => Truth::Known(*def != Def::Off),
    }
}

/// Evaluates names, integers, `true`, `false` and `defined`, joined by `!`, comparisons, `&&` and
/// `||`.
pub(super) fn evaluate(source: &str, tokens: &[Token], defs: &Defs, is_wesl: bool) -> Truth {
    let has_features = is_wesl
        && !tokens
            .iter()
            .any(|token| token.is(b'=') || token.is(b'<') || token.is(b'>'));
    let rest = match tokens {
        [rest @ .., last] if is_wesl && last.is(b',') => rest,
        _ => tokens,
    };
    let mut parser = Parser {
        source,
        rest,
        defs,
        has_features,
        names: Vec::new(),
        depth: 0,
    };
    match parser
        .any()
        .filter(|_| parser.rest.is_empty())
        .map(Value::truth)
    {
        Some(Some(truth)) => Truth::Known(truth),
        Some(None) => Truth::Unknown(parser.names),
        None => Truth::Unknown(Vec::new()),
    }
}

#[derive(Clone, Copy)]
enum Value {
    Flag(bool),
    Number(i64),
    /// A value that is neither; it is on, but compares with nothing.
    Other,
    Unknown,
}

impl Value {
    fn of(literal: &str) -> Self {
        literal
            .parse()
            .map(Self::Flag)
            .ok()
            .or(integer(literal).map(Self::Number))
            .unwrap_or(Self::Other)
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

/// Each rule gives `None` for text that it cannot read.
struct Parser<'a> {
    source: &'a str,
    rest: &'a [Token],
    defs: &'a Defs,
    /// The names are WESL's features. Those are on or off, whatever the value of a constant of the
    /// same name.
    has_features: bool,
    names: Vec<String>,
    depth: usize,
}

impl<'a> Parser<'a> {
    fn any(&mut self) -> Option<Value> {
        self.joined("||", true, |parser| {
            parser.joined("&&", false, Self::comparison)
        })
    }

    /// One operand that is `decisive` decides the whole, whatever is known of the others.
    fn joined(
        &mut self,
        operator: &str,
        decisive: bool,
        operand: fn(&mut Self) -> Option<Value>,
    ) -> Option<Value> {
        let mut value = operand(self)?;
        while self.eat(operator) {
            value = match (value.truth(), operand(self)?.truth()) {
                (left, right) if left == Some(decisive) || right == Some(decisive) => {
                    Value::Flag(decisive)
                }
                (Some(_), Some(_)) => Value::Flag(!decisive),
                _ => Value::Unknown,
            };
        }
        Some(value)
    }

    fn comparison(&mut self) -> Option<Value> {
        let left = self.negation()?;
        let Some(operator) = ["==", "!=", "<=", ">=", "<", ">"]
            .into_iter()
            .find(|operator| self.eat(operator))
        else {
            return Some(left);
        };
        let order = match (left, self.negation()?) {
            (Value::Number(left), Value::Number(right)) => left.cmp(&right),
            (Value::Flag(left), Value::Flag(right)) => left.cmp(&right),
            _ => return Some(Value::Unknown),
        };
        Some(Value::Flag(match operator {
            "==" => order.is_eq(),
            "!=" => order.is_ne(),
            "<=" => order.is_le(),
            ">=" => order.is_ge(),
            "<" => order.is_lt(),
            _ => order.is_gt(),
        }))
    }

    fn negation(&mut self) -> Option<Value> {
        let negations = std::iter::from_fn(|| self.eat("!").then_some(())).count();
        let value = self.operand()?;
        Some(match value.truth() {
            Some(truth) if negations > 0 => Value::Flag(truth == negations.is_multiple_of(2)),
            _ => value,
        })
    }

    fn operand(&mut self) -> Option<Value> {
        if self.depth < DEEPEST_NESTING && self.eat("(") {
            self.depth += 1;
            let value = self.any()?;
            self.depth -= 1;
            return self.eat(")").then_some(value);
        }
        if self.eat("-") {
            return integer(self.take(Kind::Number)?).map(|number| Value::Number(-number));
        }
        if let Some(literal) = self.take(Kind::Number) {
            return integer(literal).map(Value::Number);
        }
        match self.take(Kind::Word)? {
            literal @ ("true" | "false") => Some(Value::of(literal)),
            "defined" => {
                let is_bracketed = self.eat("(");
                let name = self.take(Kind::Word)?;
                let value = match self.look_up(name) {
                    Def::Unknown => Value::Unknown,
                    def => Value::Flag(*def != Def::Off),
                };
                (!is_bracketed || self.eat(")")).then_some(value)
            }
            name => Some(match self.look_up(name) {
                Def::Off => Value::Flag(false),
                Def::On => Value::Flag(true),
                Def::Value(_) if self.has_features && self.defs.is_feature(name) => {
                    Value::Flag(true)
                }
                Def::Value(literal) if self.has_features && integer(literal) == Some(0) => {
                    Value::Unknown
                }
                Def::Value(literal) => Value::of(literal),
                Def::Unknown => Value::Unknown,
            }),
        }
    }

    fn look_up(&mut self, name: &str) -> &'a Def {
        self.names.push(name.into());
        self.defs.get(name)
    }

    fn take(&mut self, kind: Kind) -> Option<&'a str> {
        let (first, rest) = self
            .rest
            .split_first()
            .filter(|(first, _)| first.kind == kind)?;
        self.rest = rest;
        Some(first.text(self.source))
    }

    fn eat(&mut self, marks: &str) -> bool {
        let Some((first, rest)) = self.rest.split_at_checked(marks.len()) else {
            return false;
        };
        let is_next = first
            .iter()
            .zip(marks.bytes())
            .all(|(token, mark)| token.is(mark));
        if is_next {
            self.rest = rest;
        }
        is_next
    }
}
