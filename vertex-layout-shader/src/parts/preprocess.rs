//! Follows the `#` lines of one part, as naga_oil or a C-like preprocessor would.

use std::ops::Range;
use std::sync::Arc;

use super::branches::{Branches, Undecided};
use super::condition::{Truth, evaluate_directive, is_defined};
use super::defs::Def;
use super::dialect::{Dialect, first_comparison};
use super::directives::{Directive, Segment, Segments};
use super::imports::Imports;
use super::includes::Definitions;
use super::part::Part;
use crate::data::Cause;
use crate::failure::Failure;
use crate::tokens::Token;

/// A part without its `#` lines, and without the branches that are known to be off.
pub(super) struct Preprocessed {
    pub(super) part: Arc<Part>,
    pub(super) tokens: Vec<Token>,
    pub(super) imports: Imports,
    /// From each index in `tokens` on, the conditions that the tokens depend on.
    undecided: Vec<(usize, Undecided)>,
    /// The tokens of each `#if` whose result an uncertain `#include` could change, in order. See
    /// [`Definitions::uncertain_include`].
    assumed: Vec<Range<usize>>,
}

impl Preprocessed {
    pub(super) fn undecided_at(&self, index: usize) -> &Undecided {
        let later = self.undecided.partition_point(|&(from, _)| from <= index);
        &self.undecided[later - 1].1
    }

    /// Whether an uncertain `#include` could add to these tokens, or remove any of them.
    pub(super) fn is_assumed(&self, tokens: Range<usize>) -> bool {
        let next = self
            .assumed
            .partition_point(|range| range.end <= tokens.start);
        self.assumed
            .get(next)
            .is_some_and(|range| range.start < tokens.end)
    }
}

/// An `#include` at the top level, in a branch that may be on.
pub(super) struct Include<'a> {
    pub(super) directive: Directive<'a>,
    pub(super) is_undecided: bool,
    /// An earlier, uncertain `#include` could turn this one off.
    pub(super) is_assumed: bool,
}

/// An `#if` whose `#endif` is still to come.
struct OpenIf<'a> {
    directive: Directive<'a>,
    branches: Branches,
    has_else: bool,
    /// [`Preprocessor::branch`] outside it.
    outer_branch: Option<Undecided>,
    /// [`Preprocessor::nesting`] at its start.
    nesting: isize,
    /// The number of tokens that were kept before it.
    first_token: usize,
}

pub(super) struct Preprocessor<'a> {
    part: &'a Part,
    dialect: Dialect,
    segments: Segments<'a>,
    output: Preprocessed,
    open: Vec<OpenIf<'a>>,
    /// The conditions that the current branch depends on, or `None` if it is off.
    branch: Option<Undecided>,
    /// The number of open brackets in the tokens that have been kept.
    nesting: isize,
    /// The index in `open` of the outermost `#if` that an uncertain `#include` could change.
    assumed_from: Option<usize>,
    /// The `#include` of this part is itself inside such an `#if`.
    is_all_assumed: bool,
    has_include_guard: bool,
}

impl<'a> Preprocessor<'a> {
    pub(super) fn new(part: &'a Arc<Part>, dialect: Dialect, is_all_assumed: bool) -> Self {
        Self {
            part,
            dialect,
            segments: part.segments(),
            output: Preprocessed {
                part: Arc::clone(part),
                tokens: Vec::with_capacity(part.tokens.len()),
                imports: Imports::new(),
                undecided: vec![(0, Undecided::default())],
                assumed: Vec::new(),
            },
            open: Vec::new(),
            branch: Some(Undecided::default()),
            nesting: 0,
            assumed_from: None,
            is_all_assumed,
            has_include_guard: part.has_include_guard(),
        }
    }

    /// Reads on until the next `#include`, which the caller must follow before it calls this again.
    /// At the end of the part, it returns `None`.
    pub(super) fn advance(
        &mut self,
        definitions: &mut Definitions,
    ) -> Result<Option<Include<'a>>, Failure> {
        while let Some(segment) = self.segments.next() {
            let directive = match segment {
                Segment::Code(tokens) => {
                    self.keep(tokens);
                    continue;
                }
                Segment::Directive(directive) => directive,
            };
            self.follow(directive, definitions)?;

            // Inside a declaration, a line that is not understood may stand for members. Keeping it
            // makes that an error, if the declaration is needed.
            if self.nesting > 0 && !is_understood(directive.name) {
                self.keep(directive.tokens);
            } else if let ("include", Some(undecided)) = (directive.name, &self.branch) {
                return Ok(Some(Include {
                    directive,
                    is_undecided: !undecided.is_empty(),
                    is_assumed: self.is_assumed(),
                }));
            }
        }
        Ok(None)
    }

    pub(super) fn finish(mut self) -> Result<Preprocessed, Failure> {
        if let Some(open) = self.open.last() {
            return Err(self.reject(open.directive, "has no `#endif`"));
        }
        if self.is_all_assumed {
            self.output.assumed.clear();
            self.output.assumed.push(0..self.output.tokens.len());
        }
        Ok(self.output)
    }

    fn is_assumed(&self) -> bool {
        self.is_all_assumed || self.assumed_from.is_some()
    }

    fn keep(&mut self, tokens: &[Token]) {
        if self.branch.is_some() {
            self.nesting += nesting(tokens);
            self.output.tokens.extend(tokens);
        }
    }

    fn follow(
        &mut self,
        directive: Directive<'a>,
        definitions: &mut Definitions,
    ) -> Result<(), Failure> {
        match directive.name {
            "if" | "ifdef" | "ifndef" => {
                self.open_if(directive);
                self.enter_branch(directive, definitions)?;
            }
            "else" | "elif" | "elifdef" | "elifndef" | "elseif" | "elseifdef" | "elseifndef" => {
                self.enter_branch(directive, definitions)?;
            }
            "endif" => self.close_if(directive)?,
            "import" => self.import(directive)?,
            "define" | "undef" if self.dialect == Dialect::C => self.define(directive, definitions),
            _ => {}
        }
        Ok(())
    }

    fn open_if(&mut self, directive: Directive<'a>) {
        let mut branches = Branches::new(self.branch.clone().unwrap_or_default());
        if self.branch.is_none() {
            branches.finish();
        }
        self.open.push(OpenIf {
            directive,
            branches,
            has_else: false,
            outer_branch: self.branch.clone(),
            nesting: self.nesting,
            first_token: self.output.tokens.len(),
        });
    }

    fn enter_branch(
        &mut self,
        directive: Directive<'a>,
        definitions: &Definitions,
    ) -> Result<(), Failure> {
        let truth = self.evaluate(directive, definitions);
        let is_guard = self.has_include_guard && self.open.len() == 1;
        let has_name = directive.arguments.iter().any(|token| token.is_word());
        let could_change = has_name && !is_guard && definitions.uncertain_include.is_some();
        let open = match self.open.last_mut() {
            Some(open) if !open.has_else => open,
            Some(_) => return Err(self.reject(directive, "comes after an `#else`")),
            None => return Err(self.reject(directive, "has no `#if` before it")),
        };
        open.has_else = directive.name == "else" && directive.arguments.is_empty();
        // Undecided branches are all kept. But if each opens a bracket, as with two signatures of
        // one function, only the first is, so that the brackets still match.
        if self.nesting != open.nesting {
            open.branches.finish();
        }
        let branch = open.branches.enter(truth, directive.tokens[0].line);
        if could_change && open.outer_branch.is_some() {
            self.assumed_from.get_or_insert(self.open.len() - 1);
        }
        self.switch_to(branch);
        Ok(())
    }

    /// Evaluates the test of a directive that starts a branch.
    fn evaluate(&self, directive: Directive<'_>, definitions: &Definitions) -> Truth {
        let name = directive.name;
        match (name, directive.arguments) {
            ("else", []) => Truth::Known(true),
            ("else", [test, rest @ ..]) => self.test(self.part.text(*test), rest, definitions),
            // naga_oil takes any word that starts with `else` for an `#else`, and has no `#elif`.
            _ if self.dialect == Dialect::NagaOil && name.starts_with("el") => {
                Truth::Known(name.starts_with("else"))
            }
            (_, arguments) => {
                let test = name.trim_start_matches("else").trim_start_matches("el");
                self.test(test, arguments, definitions)
            }
        }
    }

    /// Evaluates `arguments` after an `if`, an `ifdef` or an `ifndef`.
    fn test(&self, test: &str, arguments: &[Token], definitions: &Definitions) -> Truth {
        let defs = &definitions.defs;
        let is_naga_oil = self.dialect == Dialect::NagaOil;
        match (test, arguments) {
            ("if", _) => {
                let comparison = first_comparison(arguments).filter(|_| is_naga_oil);
                evaluate_directive(&self.part.source, comparison.unwrap_or(arguments), defs)
            }
            ("ifdef" | "ifndef", [name, rest @ ..]) if is_naga_oil || rest.is_empty() => {
                match is_defined(self.part.text(*name), defs) {
                    Truth::Known(is_defined) if test == "ifndef" => Truth::Known(!is_defined),
                    truth => truth,
                }
            }
            _ => Truth::UNREADABLE,
        }
    }

    fn close_if(&mut self, directive: Directive<'_>) -> Result<(), Failure> {
        let Some(open) = self.open.pop() else {
            return Err(self.reject(directive, "has no `#if` before it"));
        };
        if self.assumed_from == Some(self.open.len()) {
            self.assumed_from = None;
            let assumed = &mut self.output.assumed;
            // An `#if` inside this one may have been recorded already.
            while assumed
                .last()
                .is_some_and(|inner| inner.start >= open.first_token)
            {
                assumed.pop();
            }
            assumed.push(open.first_token..self.output.tokens.len());
        }
        self.switch_to(open.outer_branch);
        Ok(())
    }

    fn switch_to(&mut self, branch: Option<Undecided>) {
        let undecided = branch.clone().unwrap_or_default();
        self.output
            .undecided
            .push((self.output.tokens.len(), undecided));
        self.branch = branch;
    }

    fn import(&mut self, directive: Directive<'_>) -> Result<(), Failure> {
        if nesting(directive.arguments) > 0 {
            return Err(self.reject(directive, "has a bracket that is never closed"));
        }
        if let Some(undecided) = &self.branch {
            self.output
                .imports
                .read(self.part, directive.arguments, undecided);
        }
        Ok(())
    }

    /// Follows a `#define` or an `#undef` of the C dialect.
    fn define(&self, directive: Directive<'_>, definitions: &mut Definitions) {
        let Some((&name, value)) = directive.arguments.split_first() else {
            return;
        };
        let name = self.part.text(name);
        // This also holds in a branch that is off, because the `#include` could turn it on.
        if self.is_assumed() {
            definitions.assumed.insert(name.into());
        }
        let Some(undecided) = &self.branch else {
            return;
        };
        let def = if !undecided.is_empty() {
            Def::Unknown
        } else if directive.name == "undef" {
            Def::Off
        } else if value.is_empty() {
            Def::On
        } else {
            Def::with_value(self.part.span(value)).unwrap_or(Def::Unknown)
        };
        definitions.set(name, def);
    }

    fn reject(&self, directive: Directive<'_>, fault: &str) -> Failure {
        let text = format!("this `#{}` {fault}", directive.name);
        Failure::new(
            Cause::Syntax,
            self.part.source_line(directive.tokens[1]),
            text,
        )
    }
}

/// The number of brackets that `tokens` open, less those that they close.
fn nesting(tokens: &[Token]) -> isize {
    tokens.iter().map(|token| token.nesting()).sum()
}

fn is_understood(directive: &str) -> bool {
    let starts = ["if", "el", "endif", "define", "undef", "import", "pragma"];
    starts.iter().any(|start| directive.starts_with(start))
}
