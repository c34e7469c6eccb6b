//! Struct declarations whose offsets are ours, whatever the language's own rule.
//!
//! `lower` finds a type for each field that the language can put where the field lies. `body` then
//! places those types by the language's rule, and makes up each difference with padding.

mod body;
mod lower;

use alloc::collections::BTreeSet;
use alloc::string::String;
use alloc::vec::Vec;
use core::fmt;

use super::Language;
use super::language::Directives;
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
    directives: Directives,
}

impl StructSource {
    pub(super) const fn new(language: Language, structs: &'static [&'static StructInfo]) -> Self {
        Self { language, structs, directives: Directives::DEFAULT }
    }

    /// Leaves out the `enable` and `#extension` lines, for text that does not come first.
    #[must_use]
    pub const fn without_directives(mut self) -> Self {
        self.directives.are_wanted = false;
        self
    }

    /// WGSL for wgpu 30 or 29, which refuse `enable wgpu_f64;`.
    #[must_use]
    pub const fn for_wgpu_30(mut self) -> Self {
        self.directives.wgpu = 30;
        self
    }
}

impl fmt::Display for StructSource {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let mut writer = Writer::new(self.language, self.structs, BTreeSet::new());
        if writer.has_widened {
            writer = Writer::new(self.language, self.structs, writer.declared_plainly);
        }
        if self.directives.are_wanted && self.structs.iter().any(|info| self.language.rule(info.rule) == Rule::Scalar) {
            writeln!(f, "#extension GL_EXT_scalar_block_layout : require")?;
        }
        self.language.write_directives(writer.scalars.into_iter(), self.directives, f)?;
        for (index, Declared { name, body, .. }) in writer.declared.iter().enumerate() {
            write!(f, "{}{}{name} {}", if index == 0 { "" } else { "\n" }, body.head, body.members)?;
        }
        Ok(())
    }
}

#[derive(Clone)]
struct Writer {
    language: Language,
    /// The rule by which the language reads the struct at hand.
    rule: Rule,
    /// Those of structs.
    names: Names,
    /// Those that were used.
    scalars: Vec<Scalar>,
    declared: Vec<Declared>,
    /// A struct was declared with the padding that follows it in another.
    has_widened: bool,
    /// The structs that are declared at their own size, here or in a first pass. These keep their names.
    declared_plainly: BTreeSet<&'static str>,
}

#[derive(Clone)]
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
    fn new(language: Language, structs: &[&StructInfo], declared_plainly: BTreeSet<&'static str>) -> Self {
        let (names, scalars, declared) = (Names::new(language), Vec::new(), Vec::new());
        let mut writer =
            Self { language, rule: Rule::Wgsl, names, scalars, declared, has_widened: false, declared_plainly };
        for info in structs {
            writer.rule = language.rule(info.rule);
            writer.lower_root(info);
        }
        writer
    }

    /// Declares a struct unless an equal one is there, and returns it as a type. No member may
    /// have an alignment above `most`.
    fn declare(&mut self, wish: &str, members: &[Member<'_>], extent: Extent, most: usize) -> Native {
        let (body, align) = self.body(members, extent, most);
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

    fn vector(&mut self, scalar: Scalar, components: usize) -> String {
        self.scalars.push(scalar);
        self.language.vector(scalar, components)
    }
}
