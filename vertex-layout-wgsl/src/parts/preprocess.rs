//! Follows the `#` lines of naga_oil and its kin.

use std::sync::Arc;

use super::branch::{Branches, Doubts};
use super::by_name::ByName;
use super::condition::{Truth, evaluate, is_defined};
use super::defs::{Def, Defs};
use super::imports::{Import, module_name};
use super::part::Part;
use crate::data::Cause;
use crate::failure::Failure;
use crate::tokens::Token;

/// A part without its `#` lines, and without the branches that are known to be off.
pub(super) struct Preprocessed {
    pub(super) part: Arc<Part>,
    pub(super) tokens: Vec<Token>,
    /// From each index in `tokens` on, the doubts that they stand under.
    doubts: Vec<(usize, Doubts)>,
    pub(super) imports: ByName<Import>,
    /// What other parts call this one in a path.
    pub(super) module: String,
}

impl Preprocessed {
    pub(super) fn doubts_at(&self, index: usize) -> &Doubts {
        &self.doubts[self.doubts.partition_point(|&(from, _)| from <= index) - 1].1
    }
}

/// An `#if` that has not met its `#endif`.
struct Open {
    start: Token,
    branches: Branches,
    has_else: bool,
    /// What `Preprocessor::state` was outside it.
    outside: Option<Doubts>,
    /// What `Preprocessor::nesting` was at its start.
    nesting: isize,
}

struct Preprocessor<'a> {
    part: &'a Part,
    defs: &'a mut Defs,
    out: Preprocessed,
    open: Vec<Open>,
    /// `None` in a branch that is left out.
    state: Option<Doubts>,
    /// The brackets that are open in what has been kept.
    nesting: isize,
}

/// A `#define` changes `defs`, for the parts that follow too.
pub(super) fn preprocess(part: &Arc<Part>, defs: &mut Defs) -> Result<Preprocessed, Failure> {
    let (imports, module) = (ByName::new(), module_name(&part.file).into());
    let out = Preprocessed {
        part: Arc::clone(part),
        tokens: Vec::with_capacity(part.tokens.len()),
        doubts: vec![(0, None)],
        imports,
        module,
    };
    let mut this = Preprocessor { part, defs, out, open: Vec::new(), state: Some(None), nesting: 0 };

    let (mut rest, mut line) = (&part.tokens[..], 0);
    while let [token, later @ ..] = rest {
        rest = later;
        let starts_a_directive = token.is(b'#') && token.line != line;
        if let Some((name, arguments, after)) = starts_a_directive.then(|| directive(part, later)).flatten() {
            this.follow(name, arguments)?;
            rest = after;
        } else if this.state.is_some() {
            this.nesting += token.nesting();
            this.out.tokens.push(*token);
        }
        line = token.line;
    }
    match this.open.pop() {
        Some(Open { start, .. }) => Err(this.refuse(start, "has no `#endif`")),
        None => Ok(this.out),
    }
}

/// Splits what follows a `#` into a directive's name, its arguments and the rest. `#NAME` is no
/// directive but stands for a value, and an import goes on while a brace is open.
fn directive<'a>(part: &Part, tokens: &'a [Token]) -> Option<(Token, &'a [Token], &'a [Token])> {
    let (&name, rest) = tokens.split_first().filter(|(name, _)| part.text(**name).starts_with(char::is_lowercase))?;
    let (is_import, mut line, mut nesting) = (part.text(name) == "import", name.line, 0);
    let belongs = |token: &&Token| {
        if is_import && nesting > 0 {
            line = token.line;
        }
        nesting += token.nesting();
        token.line == line
    };
    let (arguments, rest) = rest.split_at(rest.iter().take_while(belongs).count());
    Some((name, arguments, rest))
}

impl Preprocessor<'_> {
    fn follow(&mut self, name: Token, arguments: &[Token]) -> Result<(), Failure> {
        let part = self.part;
        match (part.text(name), arguments) {
            (test @ ("if" | "ifdef" | "ifndef"), _) => {
                let mut branches = Branches::new(self.state.clone().flatten());
                if self.state.is_none() {
                    branches.settle();
                }
                let (outside, nesting) = (self.state.clone(), self.nesting);
                self.open.push(Open { start: name, branches, has_else: false, outside, nesting });
                self.enter(name, Some((test, arguments)))
            }
            ("else", []) => self.enter(name, None),
            ("else", [test, arguments @ ..]) => self.enter(name, Some((part.text(*test), arguments))),
            (test @ ("elif" | "elifdef" | "elifndef" | "elseif" | "elseifdef" | "elseifndef"), _) => {
                self.enter(name, Some((test.trim_start_matches("else").trim_start_matches("el"), arguments)))
            }
            ("endif", _) => {
                let Some(open) = self.open.pop() else { return Err(self.refuse(name, "has no `#if` before it")) };
                self.switch_to(open.outside);
                Ok(())
            }
            ("import", _) if arguments.iter().map(|token| token.nesting()).sum::<isize>() > 0 => {
                Err(self.refuse(name, "has a bracket that is never closed"))
            }
            (other, _) => {
                self.declare(other, arguments);
                Ok(())
            }
        }
    }

    /// Starts a branch, which has a test unless it is a bare `#else`.
    fn enter(&mut self, name: Token, test: Option<(&str, &[Token])>) -> Result<(), Failure> {
        let truth = match test {
            None => Truth::Known(true),
            Some(("if", condition)) => evaluate(&self.part.source, condition, self.defs),
            Some((test @ ("ifdef" | "ifndef"), &[def])) => match is_defined(self.part.text(def), self.defs) {
                Truth::Known(is_defined) => Truth::Known(is_defined == (test == "ifdef")),
                unknown => unknown,
            },
            Some(_) => Truth::Unknown(Vec::new()),
        };
        let open = match self.open.last_mut() {
            Some(open) if !open.has_else => open,
            Some(_) => return Err(self.refuse(name, "comes after an `#else`")),
            None => return Err(self.refuse(name, "has no `#if` before it")),
        };
        open.has_else = test.is_none();
        // Undecided branches are all kept, but of several that open the same bracket, one must do.
        if self.nesting != open.nesting {
            open.branches.settle();
        }
        let state = open.branches.next(truth, name.line);
        self.switch_to(state);
        Ok(())
    }

    fn switch_to(&mut self, state: Option<Doubts>) {
        self.out.doubts.push((self.out.tokens.len(), state.clone().flatten()));
        self.state = state;
    }

    /// Any directive that is no condition. Those that say nothing about names are passed over.
    fn declare(&mut self, directive: &str, arguments: &[Token]) {
        let (part, Some(doubts)) = (self.part, &self.state) else { return };
        match (directive, arguments) {
            ("import", _) => self.out.imports.read(part, arguments, doubts),
            ("define_import_path", [.., last]) => self.out.module = part.text(*last).into(),
            ("define" | "undef", [name, value @ ..]) => {
                let def = match (value.first(), value.last()) {
                    _ if doubts.is_some() => Def::Unknown,
                    _ if directive == "undef" => Def::Off,
                    (Some(first), Some(last)) => {
                        Def::with_value(part.text(Token { end: last.end, ..*first })).unwrap_or(Def::Unknown)
                    }
                    _ => Def::On,
                };
                self.defs.set(part.text(*name), def);
            }
            _ => {}
        }
    }

    fn refuse(&self, directive: Token, fault: &str) -> Failure {
        Failure::new(
            Cause::Syntax,
            self.part.place(directive),
            format!("this `#{}` {fault}", self.part.text(directive)),
        )
    }
}
