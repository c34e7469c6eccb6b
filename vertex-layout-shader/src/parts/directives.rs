//! Splits a part into its `#` lines and the code between them.

use super::part::Part;
use crate::tokens::Token;

/// A line such as `#ifdef FOG`.
#[derive(Clone, Copy)]
pub(super) struct Directive<'a> {
    /// The word after the `#`.
    pub(super) name: &'a str,
    pub(super) arguments: &'a [Token],
    /// All of its tokens, from the `#` on.
    pub(super) tokens: &'a [Token],
}

pub(super) enum Segment<'a> {
    Code(&'a [Token]),
    Directive(Directive<'a>),
}

/// An iterator over the segments of a part.
pub(super) struct Segments<'a> {
    part: &'a Part,
    /// The index of the next token.
    next: usize,
}

impl Part {
    pub(super) fn segments(&self) -> Segments<'_> {
        Segments {
            part: self,
            next: 0,
        }
    }

    /// All directives, whatever their conditions.
    pub(super) fn directives(&self) -> impl Iterator<Item = Directive<'_>> {
        self.segments().filter_map(|segment| match segment {
            Segment::Directive(directive) => Some(directive),
            Segment::Code(_) => None,
        })
    }

    /// Whether the whole part is inside `#ifndef NAME`, `#define NAME` and `#endif`.
    pub(super) fn has_include_guard(&self) -> bool {
        let mut segments = self.segments();
        let Some(Segment::Directive(test)) = segments.next() else {
            return false;
        };
        let Some(Segment::Directive(define)) = segments.next() else {
            return false;
        };
        let is_same_name = self.span(test.arguments) == self.span(define.arguments);
        if test.name != "ifndef" || define.name != "define" || !is_same_name {
            return false;
        }
        let mut depth = 1;
        for segment in segments {
            match segment {
                _ if depth == 0 => return false,
                Segment::Directive(each) if each.name.starts_with("if") => depth += 1,
                Segment::Directive(each) if each.name == "endif" => depth -= 1,
                _ => {}
            }
        }
        true
    }
}

impl<'a> Segments<'a> {
    /// The name of the directive that starts at a token. A name in capitals, as in `#LIGHTS`, is
    /// not a directive but stands for a value.
    fn directive_at(&self, index: usize) -> Option<&'a str> {
        let tokens = &self.part.tokens;
        let token = tokens[index];
        if !token.is(b'#') {
            return None;
        }
        let starts_a_line = index == 0 || tokens[index - 1].line != token.line;
        let name = self.part.text(*tokens.get(index + 1)?);
        (starts_a_line && name.starts_with(char::is_lowercase)).then_some(name)
    }

    /// A directive ends with its line, but an import continues while a brace is open.
    fn end_of_directive(&self, name: &str, first_argument: usize) -> usize {
        let tokens = &self.part.tokens;
        let mut nesting = 0;
        for index in first_argument..tokens.len() {
            let starts_a_line = tokens[index].line != tokens[index - 1].line;
            let is_open_import = name == "import" && nesting > 0;
            if starts_a_line && !is_open_import {
                return index;
            }
            nesting += tokens[index].nesting();
        }
        tokens.len()
    }
}

impl<'a> Iterator for Segments<'a> {
    type Item = Segment<'a>;

    fn next(&mut self) -> Option<Segment<'a>> {
        let all = &self.part.tokens;
        let start = self.next;
        if start == all.len() {
            return None;
        }
        let Some(name) = self.directive_at(start) else {
            let next_directive = (start..all.len()).find(|&at| self.directive_at(at).is_some());
            self.next = next_directive.unwrap_or(all.len());
            return Some(Segment::Code(&all[start..self.next]));
        };
        self.next = self.end_of_directive(name, start + 2);
        let tokens = &all[start..self.next];
        Some(Segment::Directive(Directive {
            name,
            arguments: &tokens[2..],
            tokens,
        }))
    }
}
