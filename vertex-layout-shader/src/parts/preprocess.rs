//! Follows the `#` lines of naga_oil and of C-like preprocessors.

use std::sync::Arc;

use super::branch::{Branches, Doubts};
use super::by_name::ByName;
use super::condition::{Truth, evaluate, is_defined};
use super::defs::{Def, Defs};
use super::dialect::{Dialect, first_comparison};
use super::imports::Import;
use super::part::Part;
use super::paths::{Address, steps};
use crate::data::Cause;
use crate::failure::Failure;
use crate::tokens::{Kind, Token};

/// A part without its `#` lines, and without the branches that are known to be off.
pub(super) struct Preprocessed {
    pub(super) part: Arc<Part>,
    pub(super) tokens: Vec<Token>,
    /// From each index in `tokens` on, the doubts that they stand under.
    doubts: Vec<(usize, Doubts)>,
    pub(super) imports: ByName<Import>,
    pub(super) address: Address,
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
    dialect: Dialect,
    defs: &'a mut Defs,
    out: Preprocessed,
    open: Vec<Open>,
    /// `None` in a branch that is left out.
    state: Option<Doubts>,
    /// The brackets that are open in what has been kept.
    nesting: isize,
}

/// In the C dialect, a `#define` changes `defs` for the parts that follow too.
pub(super) fn preprocess(
    part: &Arc<Part>,
    dialect: Dialect,
    defs: &mut Defs,
) -> Result<Preprocessed, Failure> {
    let out = Preprocessed {
        part: Arc::clone(part),
        tokens: Vec::with_capacity(part.tokens.len()),
        doubts: vec![(0, None)],
        imports: ByName::new(),
        address: Address {
            file: steps(&part.file),
            declared: Vec::new(),
        },
    };
    let mut this = Preprocessor {
        part,
        dialect,
        defs,
        out,
        open: Vec::new(),
        state: Some(None),
        nesting: 0,
    };

    for (directive, tokens) in lines(part) {
        if let Some(name) = directive {
            this.follow(name, &tokens[2..])?;
        }
        // Inside a declaration, a line that is not understood may stand for members, so it must not
        // vanish.
        let is_kept =
            directive.is_none_or(|name| this.nesting > 0 && !is_understood(part.text(name)));
        if is_kept && this.state.is_some() {
            this.nesting += tokens.iter().map(|token| token.nesting()).sum::<isize>();
            this.out.tokens.extend(tokens);
        }
    }
    match this.open.pop() {
        Some(Open { start, .. }) => Err(this.reject(start, "has no `#endif`")),
        None => Ok(this.out),
    }
}

fn is_understood(directive: &str) -> bool {
    ["if", "el", "endif", "define", "undef", "import", "pragma"]
        .iter()
        .any(|start| directive.starts_with(start))
}

/// The name and the arguments of each directive.
pub(super) fn directives(part: &Part) -> impl Iterator<Item = (Token, &[Token])> {
    lines(part).filter_map(|(name, tokens)| Some((name?, &tokens[2..])))
}

/// Splits a part into directives, each with its name, and the runs of tokens between them. `#NAME`
/// is not a directive but stands for a value, and an import continues while a brace is open.
fn lines(part: &Part) -> impl Iterator<Item = (Option<Token>, &[Token])> {
    let tokens = &part.tokens[..];
    let name_at = move |index: usize| {
        let starts_a_line =
            tokens[index].is(b'#') && (index == 0 || tokens[index - 1].line != tokens[index].line);
        tokens
            .get(index + 1)
            .copied()
            .filter(|&name| starts_a_line && part.text(name).starts_with(char::is_lowercase))
    };
    let mut end = 0;
    std::iter::from_fn(move || {
        let start = end;
        let name = (start < tokens.len()).then(|| name_at(start))?;
        end += 1;
        if let Some(name) = name {
            let (is_import, mut nesting) = (part.text(name) == "import", 0);
            end += 1;
            while end < tokens.len()
                && (tokens[end].line == tokens[end - 1].line || (is_import && nesting > 0))
            {
                (nesting, end) = (nesting + tokens[end].nesting(), end + 1);
            }
        } else {
            while end < tokens.len() && !(tokens[end].is(b'#') && name_at(end).is_some()) {
                end += 1;
            }
        }
        Some((name, &tokens[start..end]))
    })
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
                self.open.push(Open {
                    start: name,
                    branches,
                    has_else: false,
                    outside,
                    nesting,
                });
                self.enter(name, Some((test, arguments)))
            }
            ("else", []) => self.enter(name, None),
            ("else", [test, arguments @ ..]) => {
                self.enter(name, Some((part.text(*test), arguments)))
            }
            (
                test @ ("elif" | "elifdef" | "elifndef" | "elseif" | "elseifdef" | "elseifndef"),
                _,
            ) => self.enter(
                name,
                Some((
                    test.trim_start_matches("else").trim_start_matches("el"),
                    arguments,
                )),
            ),
            ("endif", _) => {
                let Some(open) = self.open.pop() else {
                    return Err(self.reject(name, "has no `#if` before it"));
                };
                self.switch_to(open.outside);
                Ok(())
            }
            ("import", _) if arguments.iter().map(|token| token.nesting()).sum::<isize>() > 0 => {
                Err(self.reject(name, "has a bracket that is never closed"))
            }
            (other, _) => {
                self.declare(other, arguments);
                Ok(())
            }
        }
    }

    /// Starts a branch, which has a test unless it is a bare `#else`.
    fn enter(&mut self, name: Token, test: Option<(&str, &[Token])>) -> Result<(), Failure> {
        let (is_naga_oil, directive) = (self.dialect == Dialect::NagaOil, self.part.text(name));
        let truth = match test {
            None => Truth::Known(true),
            // naga_oil takes any word that starts with `else` for an `#else`.
            Some(_) if is_naga_oil && directive.starts_with("el") && directive != "else" => {
                Truth::Known(directive.starts_with("else"))
            }
            Some(("if", condition)) => {
                let condition = first_comparison(condition)
                    .filter(|_| is_naga_oil)
                    .unwrap_or(condition);
                evaluate(&self.part.source, condition, self.defs, false)
            }
            Some((test @ ("ifdef" | "ifndef"), [def, rest @ ..]))
                if is_naga_oil || rest.is_empty() =>
            {
                match is_defined(self.part.text(*def), self.defs) {
                    Truth::Known(is_defined) => Truth::Known(is_defined == (test == "ifdef")),
                    unknown => unknown,
                }
            }
            Some(_) => Truth::Unknown(Vec::new()),
        };
        let open = match self.open.last_mut() {
            Some(open) if !open.has_else => open,
            Some(_) => return Err(self.reject(name, "comes after an `#else`")),
            None => return Err(self.reject(name, "has no `#if` before it")),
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
        self.out
            .doubts
            .push((self.out.tokens.len(), state.clone().flatten()));
        self.state = state;
    }

    /// Handles a directive that is not a condition. Those that say nothing about names are ignored.
    fn declare(&mut self, directive: &str, arguments: &[Token]) {
        let (part, Some(doubts)) = (self.part, &self.state) else {
            return;
        };
        match (directive, arguments) {
            ("import", _) => self.out.imports.read(part, arguments, doubts),
            ("define_import_path", _) => {
                let path = arguments
                    .iter()
                    .filter(|token| matches!(token.kind, Kind::Word | Kind::Quoted));
                self.out.address.declared =
                    path.flat_map(|token| steps(part.text(*token))).collect();
            }
            ("define" | "undef", [name, value @ ..]) if self.dialect == Dialect::C => {
                let def = match value {
                    _ if doubts.is_some() => Def::Unknown,
                    _ if directive == "undef" => Def::Off,
                    [] => Def::On,
                    _ => Def::with_value(part.span(value)).unwrap_or(Def::Unknown),
                };
                self.defs.set(part.text(*name), def);
            }
            _ => {}
        }
    }

    fn reject(&self, directive: Token, fault: &str) -> Failure {
        Failure::new(
            Cause::Syntax,
            self.part.source_line(directive),
            format!("this `#{}` {fault}", self.part.text(directive)),
        )
    }
}
