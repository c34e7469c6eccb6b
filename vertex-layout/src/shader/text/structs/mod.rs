//! Struct declarations whose offsets are ours, whatever the language's own rule.
//!
//! `lower` finds a type for each field that the language can put where the field lies. `body` then
//! places those types by the language's rule, and makes up each difference with padding.

mod body;
mod lower;

use alloc::string::String;
use alloc::vec::Vec;
use core::fmt;

use super::Language;
use super::names::Names;
use crate::layout::{Extent, Rule, Scalar, StructInfo};

/// Struct declarations in a shader language. Print it, or call `to_string`.
///
/// The text starts with any `enable` or `#extension` line that it needs, so it goes before the rest
/// of a shader, and in GLSL after `#version`.
#[derive(Clone, Copy, Debug)]
pub struct StructSource {
    language: Language,
    structs: &'static [&'static StructInfo],
    has_directives: bool,
}

impl StructSource {
    pub(super) const fn new(language: Language, structs: &'static [&'static StructInfo]) -> Self {
        Self { language, structs, has_directives: true }
    }

    /// Leaves out the `enable` and `#extension` lines, for text that does not come first.
    #[must_use]
    pub const fn without_directives(self) -> Self {
        Self { has_directives: false, ..self }
    }
}

impl fmt::Display for StructSource {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let language = self.language;
        let mut writer = Writer {
            language,
            rule: Rule::Wgsl,
            names: Names::new(language),
            scalars: Vec::new(),
            declared: Vec::new(),
        };
        for info in self.structs {
            writer.rule = language.rule(info.rule);
            writer.lower_struct(info);
        }
        if self.has_directives {
            language.write_directives(writer.scalars.into_iter(), f)?;
        }
        for (index, Declared { name, body, .. }) in writer.declared.iter().enumerate() {
            write!(f, "{}{}{name} {}", if index == 0 { "" } else { "\n" }, body.head, body.members)?;
        }
        Ok(())
    }
}

struct Writer {
    language: Language,
    /// The rule by which the language reads the struct at hand.
    rule: Rule,
    /// Those of structs.
    names: Names,
    /// Those that were used.
    scalars: Vec<Scalar>,
    declared: Vec<Declared>,
}

struct Declared {
    wish: String,
    name: String,
    body: body::Body,
}

/// A type in the language, and the extent that the language gives it.
struct Native {
    base: String,
    /// The lengths of the arrays around `base`, outermost first. 0 is runtime-sized.
    lengths: Vec<usize>,
    extent: Extent,
}

struct Member<'a> {
    name: &'a str,
    ty: Native,
    offset: usize,
}

impl Writer {
    /// Declares a struct unless an equal one is there, and returns it as a type.
    fn declare(&mut self, wish: &str, members: &[Member<'_>], extent: Extent) -> Native {
        let (body, align) = self.body(members, extent);
        let base = match self.declared.iter().find(|other| other.wish == wish && other.body == body) {
            Some(earlier) => earlier.name.clone(),
            None => {
                let name = self.names.claim(wish);
                self.declared.push(Declared { wish: wish.into(), name: name.clone(), body });
                name
            }
        };
        Native { base, lengths: Vec::new(), extent: Extent { align, ..extent } }
    }

    fn vector(&mut self, scalar: Scalar, lanes: usize) -> String {
        self.scalars.push(scalar);
        self.language.vector(scalar, lanes)
    }
}
