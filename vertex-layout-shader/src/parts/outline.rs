//! Splits a part into its top-level declarations, by keywords and brackets alone.

use std::ops::Range;

use super::branch::{Branches, Doubts};
use super::by_name::ByName;
use super::condition::{Truth, evaluate};
use super::defs::Defs;
use super::preprocess::Preprocessed;
use crate::failure::Failure;
use crate::limits::match_brackets;
use crate::tokens::{Kind, Token};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Category {
    Struct,
    Alias,
    /// A `const` or an `override`.
    Constant,
    /// A `uniform`, `storage` or immediate variable.
    Binding,
    VertexEntry,
    /// An entry point that has a workgroup size.
    ComputeEntry,
}

impl Category {
    pub(crate) fn noun(self) -> &'static str {
        match self {
            Self::Struct => "struct",
            Self::Alias => "alias",
            Self::Constant => "constant",
            Self::Binding => "buffer binding",
            Self::VertexEntry => "vertex entry point",
            Self::ComputeEntry => "compute entry point",
        }
    }
}

/// Ranges and indices are into the outline's tokens.
pub(super) struct Declaration {
    pub(super) category: Category,
    pub(super) name: usize,
    /// From the keyword on. An entry point ends with its parameters.
    pub(super) tokens: Range<usize>,
    /// Its `@group`, `@binding` and `@workgroup_size`.
    pub(super) numbers: Vec<Range<usize>>,
    /// From its `@if`. Those from `#` lines belong to its tokens.
    pub(super) doubts: Doubts,
}

pub(super) struct Outline {
    pub(super) kept: Preprocessed,
    partners: Vec<usize>,
    pub(super) declarations: Vec<Declaration>,
    /// Indices into `declarations`.
    pub(super) named: ByName<usize>,
}

/// `@name(arguments)`
pub(super) struct Attribute<'a> {
    pub(super) name: &'a str,
    arguments: Range<usize>,
    pub(super) tokens: Range<usize>,
}

impl Attribute<'_> {
    pub(super) fn is_condition(&self) -> bool {
        matches!(self.name, "if" | "elif" | "else")
    }
}

/// The `@if` that the next declaration, member or parameter may continue with `@elif` or `@else`.
pub(super) struct Siblings {
    outer: Doubts,
    branches: Option<Branches>,
}

impl Siblings {
    pub(super) fn new(outer: Doubts) -> Self {
        Self {
            outer,
            branches: None,
        }
    }
}

impl Outline {
    pub(super) fn new(kept: Preprocessed, defs: &Defs) -> Result<Self, Failure> {
        let partners = match_brackets(&kept.part.file, &kept.part.source, &kept.tokens)?;
        let mut outline = Self {
            kept,
            partners,
            declarations: Vec::new(),
            named: ByName::new(),
        };
        outline.split(0..outline.kept.tokens.len(), None, defs);
        Ok(outline)
    }

    pub(super) fn token(&self, index: usize) -> Token {
        self.kept.tokens[index]
    }

    /// Empty past the end.
    pub(super) fn text(&self, index: usize) -> &str {
        self.kept
            .tokens
            .get(index)
            .map_or("", |&token| self.kept.part.text(token))
    }

    /// The index after a token, or after the whole group if it opens one.
    pub(super) fn after(&self, index: usize) -> usize {
        self.partners[index] + 1
    }

    /// The attribute that `tokens` start with.
    pub(super) fn attribute(&self, tokens: Range<usize>) -> Option<Attribute<'_>> {
        let (start, name, open) = (tokens.start, tokens.start + 1, tokens.start + 2);
        if name >= tokens.end || !self.token(start).is(b'@') || !self.token(name).is_word() {
            return None;
        }
        let (arguments, end) = if self.text(open) == "(" {
            (open + 1..self.partners[open], self.after(open))
        } else {
            (open..open, open)
        };
        Some(Attribute {
            name: self.text(name),
            arguments,
            tokens: start..end,
        })
    }

    /// The attributes that `tokens` start with, which are taken from them.
    pub(super) fn take_attributes(&self, tokens: &mut Range<usize>) -> Vec<Attribute<'_>> {
        let next = || {
            self.attribute(tokens.clone())
                .inspect(|attribute| tokens.start = attribute.tokens.end)
        };
        std::iter::from_fn(next).collect()
    }

    /// `None` if the conditions among `attributes` leave their owner out, and otherwise its doubts.
    pub(super) fn decide(
        &self,
        attributes: &[Attribute<'_>],
        siblings: &mut Siblings,
        defs: &Defs,
    ) -> Option<Doubts> {
        let (mut doubts, mut earlier) = (siblings.outer.clone(), siblings.branches.take());
        for attribute in attributes
            .iter()
            .filter(|attribute| attribute.is_condition())
        {
            let truth = || {
                evaluate(
                    &self.kept.part.source,
                    &self.kept.tokens[attribute.arguments.clone()],
                    defs,
                    true,
                )
            };
            let (branches, truth) = match (attribute.name, earlier.take()) {
                ("if", _) => (Branches::new(doubts), truth()),
                ("elif", Some(branches)) => (branches, truth()),
                (_, Some(branches)) => (branches, Truth::Known(true)),
                (_, None) => (Branches::new(doubts), Truth::Unknown(Vec::new())),
            };
            doubts = siblings
                .branches
                .insert(branches)
                .next(truth, self.token(attribute.tokens.start).line)?;
        }
        Some(doubts)
    }

    fn split(&mut self, mut rest: Range<usize>, outer: Doubts, defs: &Defs) {
        let mut siblings = Siblings::new(outer);
        while !rest.is_empty() {
            let attributes = self.take_attributes(&mut rest);
            // Some dialects put words such as `public` before the keyword.
            while !rest.is_empty()
                && self.token(rest.start).is_word()
                && !self.is_keyword(rest.start)
            {
                rest.start += 1;
            }
            if rest.is_empty() {
                return;
            }
            let tokens = rest.start..self.end_of_item(rest.clone());
            rest.start = tokens.end;
            if attributes.is_empty() && !self.is_keyword(tokens.start) {
                continue;
            }
            let is_vertex = attributes
                .iter()
                .any(|attribute| attribute.name == "vertex");
            let numbers = attributes
                .iter()
                .filter(|each| matches!(each.name, "group" | "binding" | "workgroup_size"));
            let numbers = numbers.map(|attribute| attribute.tokens.clone()).collect();
            let Some(doubts) = self.decide(&attributes, &mut siblings, defs) else {
                continue;
            };
            match self.text(tokens.start) {
                "{" => self.split(tokens.start + 1..tokens.end - 1, doubts, defs),
                "import" => {
                    let doubts = doubts.or_else(|| self.kept.doubts_at(tokens.start).clone());
                    self.kept.imports.read(
                        &self.kept.part,
                        &self.kept.tokens[tokens.start + 1..tokens.end],
                        &doubts,
                    );
                }
                _ => self.declare(tokens, is_vertex, numbers, doubts),
            }
        }
    }

    fn is_keyword(&self, index: usize) -> bool {
        let is_in_path =
            self.text(index + 1) == "::" || (index > 0 && self.token(index - 1).kind == Kind::Path);
        match self.text(index) {
            "import" => index == 0 || self.token(index - 1).kind != Kind::Path,
            "struct" | "alias" | "const" | "override" | "var" | "fn" => !is_in_path,
            "enable" | "requires" | "diagnostic" | "const_assert" => !is_in_path,
            _ => false,
        }
    }

    /// An item ends with its semicolon or its body, or else where the next one plainly starts.
    fn end_of_item(&self, tokens: Range<usize>) -> usize {
        if !self.is_keyword(tokens.start) {
            return self.after(tokens.start);
        }
        let (keyword, mut index) = (self.text(tokens.start), tokens.start + 1);
        while index < tokens.end && !self.is_keyword(index) {
            match (self.text(index), keyword) {
                (";", _) | ("{", "struct" | "fn") => return self.after(index),
                ("@", _) if keyword != "fn" => break,
                _ => index = self.after(index),
            }
        }
        index
    }

    fn declare(
        &mut self,
        mut tokens: Range<usize>,
        is_vertex: bool,
        numbers: Vec<Range<usize>>,
        doubts: Doubts,
    ) {
        let mut name = tokens.start + 1;
        let category = match (self.text(tokens.start), self.text(tokens.start + 2)) {
            ("struct", _) => Category::Struct,
            ("alias", _) => Category::Alias,
            ("const" | "override", _) => Category::Constant,
            ("var", "uniform" | "storage" | "immediate" | "push_constant") => {
                name = tokens
                    .clone()
                    .find(|&index| self.token(index).is(b'>'))
                    .map_or(tokens.end, |index| index + 1);
                Category::Binding
            }
            ("fn", "(") if is_vertex => {
                tokens.end = tokens.end.min(self.after(name + 1));
                Category::VertexEntry
            }
            ("fn", "(") if !numbers.is_empty() => {
                tokens.end = name + 1;
                Category::ComputeEntry
            }
            _ => return,
        };
        if name < tokens.end && self.token(name).is_word() {
            self.named
                .add(self.text(name).into(), self.declarations.len());
            self.declarations.push(Declaration {
                category,
                name,
                tokens,
                numbers,
                doubts,
            });
        }
    }
}
