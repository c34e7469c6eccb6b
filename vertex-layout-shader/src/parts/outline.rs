//! Splits a part into its top-level declarations, by keywords and brackets alone.

use std::ops::Range;

use super::attributes::SiblingConditions;
use super::branches::Undecided;
use super::by_name::ByName;
use super::defs::Defs;
use super::preprocess::Preprocessed;
use crate::data::SourceLine;
use crate::failure::Failure;
use crate::limits::match_brackets;
use crate::resources::Stages;
use crate::tokens::{Kind, Token, starts_a_declaration};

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
    /// A texture, a sampler, or another variable with no address space.
    Handle,
    /// Any other function or variable. No check is about one, but a function's body may name it.
    Other,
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
            Self::Handle => "texture or sampler",
            Self::Other => "declaration",
        }
    }

    /// Whether a type or a constant expression can refer to such a declaration.
    pub(super) fn is_type_or_value(self) -> bool {
        matches!(self, Self::Struct | Self::Alias | Self::Constant)
    }
}

/// Its ranges and indices are into the outline's tokens.
pub(super) struct Declaration {
    pub(super) category: Category,
    pub(super) name: usize,
    /// From the keyword on. An entry point ends with its parameters.
    pub(super) tokens: Range<usize>,
    /// Its `@group`, `@binding` and `@workgroup_size`.
    pub(super) numbers: Vec<Range<usize>>,
    /// The conditions of its `@if`. Those of `#` lines belong to its tokens.
    pub(super) undecided: Undecided,
    /// For a function, all that follows its name. It is empty for any other declaration.
    pub(super) function: Range<usize>,
    /// For an entry point, its stage.
    pub(super) stage: Stages,
}

pub(super) struct Outline {
    pub(super) code: Preprocessed,
    /// See [`match_brackets`].
    partners: Vec<usize>,
    pub(super) declarations: Vec<Declaration>,
    /// Indices into `declarations`.
    pub(super) named: ByName<usize>,
    /// The tokens of every top-level item that may be on, with its attributes and its body. Imports
    /// do not count.
    items: Vec<Range<usize>>,
}

impl Outline {
    pub(super) fn new(code: Preprocessed, defs: &Defs) -> Result<Self, Failure> {
        let partners = match_brackets(&code.part.file, &code.part.source, &code.tokens)?;
        let all = 0..code.tokens.len();
        let mut outline = Self {
            code,
            partners,
            declarations: Vec::new(),
            named: ByName::new(),
            items: Vec::new(),
        };
        outline.split(all, Undecided::default(), defs);
        Ok(outline)
    }

    pub(super) fn file(&self) -> &str {
        &self.code.part.file
    }

    pub(super) fn token(&self, index: usize) -> Token {
        self.code.tokens[index]
    }

    /// The text of a token. It is empty past the last one.
    pub(super) fn text(&self, index: usize) -> &str {
        let token = self.code.tokens.get(index);
        token.map_or("", |&token| self.code.part.text(token))
    }

    pub(super) fn source_line(&self, index: usize) -> SourceLine<'_> {
        self.code.part.source_line(self.token(index))
    }

    /// The index after a token, or after its closing bracket if it is an opening one.
    pub(super) fn after(&self, index: usize) -> usize {
        self.partners[index] + 1
    }

    /// Whether a token follows the one before it with no space between them.
    pub(super) fn touches_previous(&self, index: usize) -> bool {
        index > 0 && self.token(index - 1).end == self.token(index).start
    }

    /// The indices of the tokens in `items` that are this word.
    pub(super) fn mentions<'a>(&'a self, word: &'a str) -> impl Iterator<Item = usize> + 'a {
        let indices = self.items.iter().cloned().flatten();
        indices.filter(move |&index| self.text(index) == word)
    }

    /// Adds the items in `rest`, which is the whole part or the inside of an `@if(...) { ... }`.
    fn split(&mut self, mut rest: Range<usize>, outer: Undecided, defs: &Defs) {
        let mut conditions = SiblingConditions::new(outer);
        while !rest.is_empty() {
            let first_attribute = rest.start;
            let attributes = self.take_attributes(&mut rest);
            // Some dialects put words such as `public` before the keyword.
            let is_modifier = |index| self.token(index).is_word() && !self.is_keyword(index);
            let Some(start) = rest.clone().find(|&index| !is_modifier(index)) else {
                return;
            };
            let tokens = start..self.end_of_item(start..rest.end);
            rest.start = tokens.end;
            if attributes.is_empty() && !self.is_keyword(start) {
                continue;
            }
            let Some(undecided) = conditions.decide(self, &attributes, defs) else {
                continue;
            };
            let mut stage = Stages::NONE;
            for attribute in &attributes {
                stage.insert(Stages::of_attribute(attribute.name));
            }
            let numbers = attributes
                .into_iter()
                .filter(|each| matches!(each.name, "group" | "binding" | "workgroup_size"))
                .map(|each| each.tokens)
                .collect();
            match self.text(start) {
                "{" => self.split(start + 1..tokens.end - 1, undecided, defs),
                "import" => self.import(tokens, undecided),
                _ => {
                    self.items.push(first_attribute..tokens.end);
                    self.declare(tokens, stage, numbers, undecided);
                }
            }
        }
    }

    /// Whether a token is the keyword of a top-level item, and not a step of a path.
    fn is_keyword(&self, index: usize) -> bool {
        if index > 0 && self.token(index - 1).kind == Kind::Path {
            return false;
        }
        let word = self.text(index);
        let is_directive = matches!(word, "enable" | "requires" | "diagnostic" | "const_assert");
        if is_directive || starts_a_declaration(word) {
            self.text(index + 1) != "::"
        } else {
            word == "import"
        }
    }

    /// An item ends with its semicolon or its body, or else where the next one clearly starts.
    fn end_of_item(&self, tokens: Range<usize>) -> usize {
        if !self.is_keyword(tokens.start) {
            return self.after(tokens.start);
        }
        let keyword = self.text(tokens.start);
        let has_body = matches!(keyword, "struct" | "fn");
        let mut index = tokens.start + 1;
        while index < tokens.end && !self.is_keyword(index) {
            match self.text(index) {
                ";" => return self.after(index),
                "{" if has_body => return self.after(index),
                "@" if keyword != "fn" => break,
                _ => index = self.after(index),
            }
        }
        index
    }

    fn import(&mut self, tokens: Range<usize>, mut undecided: Undecided) {
        let code = &mut self.code;
        if undecided.is_empty() {
            undecided = code.undecided_at(tokens.start).clone();
        }
        let tree = &code.tokens[tokens.start + 1..tokens.end];
        code.imports.read(&code.part, tree, &undecided);
    }

    fn declare(
        &mut self,
        mut tokens: Range<usize>,
        stage: Stages,
        numbers: Vec<Range<usize>>,
        undecided: Undecided,
    ) {
        let mut name = tokens.start + 1;
        let is_function = self.text(tokens.start) == "fn";
        let function = if is_function {
            name + 1..tokens.end
        } else {
            0..0
        };
        let category = match (self.text(tokens.start), self.text(tokens.start + 2)) {
            ("struct", _) => Category::Struct,
            ("alias", _) => Category::Alias,
            ("const" | "override", _) => Category::Constant,
            ("var", ":") => Category::Handle,
            ("var", space) if self.text(name) == "<" => {
                let closing = tokens.clone().find(|&index| self.token(index).is(b'>'));
                name = closing.map_or(tokens.end, |index| index + 1);
                match space {
                    "uniform" | "storage" | "immediate" | "push_constant" => Category::Binding,
                    _ => Category::Other,
                }
            }
            ("fn", "(") if stage == Stages::VERTEX => {
                tokens.end = tokens.end.min(self.after(name + 1));
                Category::VertexEntry
            }
            ("fn", "(") if !numbers.is_empty() => {
                tokens.end = name + 1;
                Category::ComputeEntry
            }
            ("fn", "(") => {
                tokens.end = name + 1;
                Category::Other
            }
            _ => return,
        };
        if name >= tokens.end || !self.token(name).is_word() {
            return;
        }
        let text = self.code.part.text(self.token(name));
        self.named.add(text, self.declarations.len());
        self.declarations.push(Declaration {
            category,
            name,
            tokens,
            numbers,
            undecided,
            function,
            stage,
        });
    }
}
