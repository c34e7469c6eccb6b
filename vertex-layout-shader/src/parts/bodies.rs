//! Finds the names in a function that refer to something outside it.
//!
//! A function in parts may use anything that its composer knows, so naga cannot parse it. But
//! WGSL's scopes are simple enough to follow on tokens. In `let t = t + 1.0;`, the second `t` may
//! be a global variable, and from the next statement on, `t` is the local one.

use std::collections::HashMap;
use std::ops::Range;

use super::attributes::SiblingConditions;
use super::branches::Undecided;
use super::defs::Defs;
use super::outline::Outline;
use crate::tokens::Kind;

/// A name or a path that no parameter or local declaration hides.
pub(super) struct FreeName {
    /// The index of its first token.
    pub(super) start: usize,
    /// The conditions of the `@if`s around it.
    pub(super) undecided: Undecided,
}

/// `function` holds the tokens from the parameters' opening bracket to the end of the body.
pub(super) fn free_names(outline: &Outline, function: Range<usize>, defs: &Defs) -> Vec<FreeName> {
    let mut reader = BodyReader {
        outline,
        defs,
        locals: Vec::new(),
        visible: HashMap::new(),
        found: Vec::new(),
    };
    let parameters = function.start..outline.after(function.start);
    for index in parameters.clone() {
        if outline.text(index + 1) == ":" {
            reader.declare(index);
        }
    }
    // The body is the last thing in brackets. The return type before it names no variable.
    let mut index = parameters.end;
    while index < function.end {
        if outline.text(index) == "{" && outline.after(index) == function.end {
            reader.block(index, &Undecided::default());
        }
        index = outline.after(index);
    }
    reader.found
}

struct BodyReader<'a> {
    outline: &'a Outline,
    defs: &'a Defs,
    /// The local names in scope, in the order of their declarations.
    locals: Vec<&'a str>,
    /// How often each name is in `locals`.
    visible: HashMap<&'a str, usize>,
    found: Vec<FreeName>,
}

impl BodyReader<'_> {
    fn declare(&mut self, index: usize) {
        let name = self.outline.text(index);
        self.locals.push(name);
        *self.visible.entry(name).or_default() += 1;
    }

    /// Ends the scope of every local but the first `count`.
    fn keep_locals(&mut self, count: usize) {
        for name in self.locals.drain(count..) {
            self.visible.entry(name).and_modify(|times| *times -= 1);
        }
    }

    /// Reads the statements in the brackets that open at `open`, in a scope of their own.
    fn block(&mut self, open: usize, undecided: &Undecided) {
        let outer_locals = self.locals.len();
        self.statements(open, undecided);
        self.keep_locals(outer_locals);
    }

    fn statements(&mut self, open: usize, undecided: &Undecided) {
        let mut rest = open + 1..self.outline.after(open) - 1;
        let mut conditions = SiblingConditions::new(undecided.clone());
        while !rest.is_empty() {
            let attributes = self.outline.take_attributes(&mut rest);
            let statement = rest.start..self.end_of_statement(rest.clone());
            rest.start = statement.end;
            if let Some(undecided) = conditions.decide(self.outline, &attributes, self.defs) {
                self.statement(statement, &undecided);
            }
        }
    }

    /// A statement ends with a semicolon, or with a block that no `else` follows.
    fn end_of_statement(&self, tokens: Range<usize>) -> usize {
        let mut index = tokens.start;
        while index < tokens.end {
            let next = self.outline.after(index);
            let is_last_block = self.opens_a_block(index) && self.outline.text(next) != "else";
            if is_last_block || self.outline.text(index) == ";" {
                return next;
            }
            index = next;
        }
        tokens.end
    }

    /// The braces of a placeholder such as `#{COUNT}` are no block.
    fn opens_a_block(&self, index: usize) -> bool {
        self.outline.text(index) == "{" && !matches!(self.outline.text(index - 1), "#" | "$")
    }

    fn statement(&mut self, tokens: Range<usize>, undecided: &Undecided) {
        let outline = self.outline;
        let second = tokens.start + 1;
        match outline.text(tokens.start) {
            _ if tokens.is_empty() => {}
            "let" | "var" | "const" => {
                // In `var<function> name`, the name comes after the address space.
                let has_space = outline.text(second) == "<";
                let name = if has_space { second + 3 } else { second };
                self.names(name + 1..tokens.end, undecided);
                self.declare(name);
            }
            // What the header declares is in scope in the body too.
            "for" if outline.text(second) == "(" && second < tokens.end => {
                let outer_locals = self.locals.len();
                self.statements(second, undecided);
                self.names(outline.after(second)..tokens.end, undecided);
                self.keep_locals(outer_locals);
            }
            _ => self.names(tokens, undecided),
        }
    }

    fn names(&mut self, tokens: Range<usize>, undecided: &Undecided) {
        let mut index = tokens.start;
        while index < tokens.end {
            if self.opens_a_block(index) {
                self.block(index, undecided);
                index = self.outline.after(index);
                continue;
            }
            if self.is_free_name(index) {
                self.found.push(FreeName {
                    start: index,
                    undecided: undecided.clone(),
                });
            }
            index += 1;
        }
    }

    fn is_free_name(&self, index: usize) -> bool {
        let outline = self.outline;
        let starts_a_path = outline.text(index + 1) == "::";
        let is_name = match outline.token(index).kind {
            Kind::Word => true,
            Kind::Quoted => starts_a_path,
            _ => false,
        };
        // A member, an attribute, a placeholder, or a later step of a path.
        let is_qualified = matches!(outline.text(index - 1), "." | "@" | "#" | "::");
        let is_local = self
            .visible
            .get(outline.text(index))
            .is_some_and(|&times| times > 0);
        is_name && !is_qualified && (starts_a_path || !is_local)
    }
}
