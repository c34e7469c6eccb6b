//! The attributes of a declaration or a member, and WESL's conditions among them.

use std::ops::Range;

use super::branches::{Branches, Undecided};
use super::condition::{Truth, evaluate_attribute};
use super::defs::Defs;
use super::outline::Outline;

/// `@name(arguments)`. The ranges are into the outline's tokens.
pub(super) struct ShaderAttribute<'a> {
    pub(super) name: &'a str,
    arguments: Range<usize>,
    pub(super) tokens: Range<usize>,
}

impl ShaderAttribute<'_> {
    pub(super) fn is_condition(&self) -> bool {
        matches!(self.name, "if" | "elif" | "else")
    }
}

/// The conditions in one list of declarations, members or parameters.
pub(super) struct SiblingConditions {
    /// The conditions that the whole list depends on.
    outer: Undecided,
    /// The `@if` of the previous item, which the next may continue with `@elif` or `@else`.
    previous: Option<Branches>,
}

impl SiblingConditions {
    pub(super) fn new(outer: Undecided) -> Self {
        Self {
            outer,
            previous: None,
        }
    }

    /// Evaluates the conditions among the next item's attributes. It returns `None` if the item is
    /// off, and otherwise the conditions that it depends on.
    pub(super) fn decide(
        &mut self,
        outline: &Outline,
        attributes: &[ShaderAttribute<'_>],
        defs: &Defs,
    ) -> Option<Undecided> {
        let code = &outline.code;
        let mut undecided = self.outer.clone();
        let mut previous = self.previous.take();
        for attribute in attributes.iter().filter(|each| each.is_condition()) {
            let continued = previous.take().filter(|_| attribute.name != "if");
            let truth = if attribute.name != "if" && continued.is_none() {
                Truth::UNREADABLE
            } else if attribute.name == "else" {
                Truth::Known(true)
            } else {
                let arguments = &code.tokens[attribute.arguments.clone()];
                evaluate_attribute(&code.part.source, arguments, defs)
            };
            let branches = continued.unwrap_or_else(|| Branches::new(undecided));
            let line = outline.token(attribute.tokens.start).line;
            undecided = self.previous.insert(branches).enter(truth, line)?;
        }
        Some(undecided)
    }
}

impl Outline {
    /// Removes the attributes from the start of `tokens`, and returns them.
    pub(super) fn take_attributes(&self, tokens: &mut Range<usize>) -> Vec<ShaderAttribute<'_>> {
        let mut attributes = Vec::new();
        while let Some(attribute) = self.attribute(tokens.clone()) {
            tokens.start = attribute.tokens.end;
            attributes.push(attribute);
        }
        attributes
    }

    /// The attribute that `tokens` start with.
    fn attribute(&self, tokens: Range<usize>) -> Option<ShaderAttribute<'_>> {
        let name = tokens.start + 1;
        if name >= tokens.end || !self.token(tokens.start).is(b'@') || !self.token(name).is_word() {
            return None;
        }
        let bracket = name + 1;
        let mut attribute = ShaderAttribute {
            name: self.text(name),
            arguments: bracket..bracket,
            tokens: tokens.start..bracket,
        };
        if self.text(bracket) == "(" {
            attribute.tokens.end = self.after(bracket);
            attribute.arguments = bracket + 1..attribute.tokens.end - 1;
        }
        Some(attribute)
    }
}
