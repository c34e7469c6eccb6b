//! Struct declarations whose offsets are ours, whatever the language's own rule.
//!
//! `lower` finds a type for each field that the language can put at the field's offset. `body` then
//! places those types by the language's rule, and makes up each difference with padding.

mod body;
mod lower;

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
///
/// ```
/// use vertex_layout::{BufferObject, f16, shader::wgsl_struct};
///
/// #[derive(BufferObject)]
/// struct Fog { density: f16 }
///
/// let source = wgsl_struct::<Fog>();
/// assert!(source.to_string().starts_with("enable f16;"));
/// assert!(source.without_directives().to_string().starts_with("struct Fog {"));
/// ```
#[derive(Clone, Copy, Debug)]
pub struct StructSource {
    language: Language,
    structs: &'static [&'static StructInfo],
    directives: Directives,
}

impl StructSource {
    pub(super) const fn new(language: Language, structs: &'static [&'static StructInfo]) -> Self {
        Self {
            language,
            structs,
            directives: Directives::DEFAULT,
        }
    }

    /// Leaves out the `enable` and `#extension` lines, for text that does not come first.
    #[must_use]
    pub const fn without_directives(mut self) -> Self {
        self.directives.are_wanted = false;
        self
    }

    /// Writes WGSL for wgpu 30 or earlier, which reject `enable wgpu_f64;`.
    #[must_use]
    pub const fn for_wgpu_30(mut self) -> Self {
        self.directives.wgpu = 30;
        self
    }
}

impl fmt::Display for StructSource {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        // `@size` can stand in for padded copies if only uniforms need them. `portable` also
        // promises storage.
        let mut others = Writer::new(self.language, self.structs, false);
        others.lower_roots(|info| !info.is_uniform || info.is_portable);
        let mut writer = Writer::new(self.language, self.structs, !others.has_padded_copy);
        writer.lower_roots(|_| true);

        if self.directives.are_wanted
            && self
                .structs
                .iter()
                .any(|info| self.language.rule(info.rule) == Rule::Scalar)
        {
            writeln!(f, "#extension GL_EXT_scalar_block_layout : require")?;
        }
        self.language
            .write_directives(writer.scalars.into_iter(), self.directives, f)?;
        for (index, Declared { name, body, .. }) in writer.declared.iter().enumerate() {
            write!(
                f,
                "{}{}{name} {}",
                if index == 0 { "" } else { "\n" },
                body.head,
                body.members
            )?;
        }
        Ok(())
    }
}

#[derive(Clone)]
struct Writer {
    language: Language,
    /// The rule by which the language reads the current struct.
    rule: Rule,
    /// The names of the declared structs.
    names: Names,
    /// The scalar types that the text uses.
    scalars: Vec<Scalar>,
    declared: Vec<Declared>,
    /// The structs that the caller asked for.
    listed: &'static [&'static StructInfo],
    /// Only structs with the option `uniform` have a gap that padding members cannot fill.
    is_for_uniforms: bool,
    /// A struct was declared a second time, with the padding that follows it in another.
    has_padded_copy: bool,
    /// A vector was declared as an array of scalars.
    has_split_vector: bool,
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
    /// `ty` has its size only through a `@size` attribute.
    has_size_attribute: bool,
}

impl<'a> Member<'a> {
    fn new(name: &'a str, ty: Native, offset: usize) -> Self {
        Self {
            name,
            ty,
            offset,
            has_size_attribute: false,
        }
    }
}

impl Writer {
    fn new(
        language: Language,
        listed: &'static [&'static StructInfo],
        is_for_uniforms: bool,
    ) -> Self {
        let (names, scalars, declared) = (Names::new(language), Vec::new(), Vec::new());
        let (rule, has_padded_copy, has_split_vector) = (Rule::Wgsl, false, false);
        Self {
            language,
            rule,
            names,
            scalars,
            declared,
            listed,
            is_for_uniforms,
            has_padded_copy,
            has_split_vector,
        }
    }

    fn lower_roots(&mut self, is_wanted: impl Fn(&StructInfo) -> bool) {
        for info in self.listed.iter().filter(|info| is_wanted(info)) {
            self.rule = self.language.rule(info.rule);
            self.lower_root(info);
        }
    }

    /// Declares a struct unless an equal one is there, and returns it as a type. No member may
    /// have an alignment above `most`.
    fn declare(
        &mut self,
        wish: &str,
        members: &[Member<'_>],
        extent: Extent,
        most: usize,
    ) -> Native {
        let (body, align) = self.body(members, extent, most);
        let base = match self
            .declared
            .iter()
            .find(|other| other.wish == wish && other.body == body)
        {
            Some(earlier) => earlier.name.clone(),
            None => {
                let name = self.names.claim(wish);
                self.declared.push(Declared {
                    wish: wish.into(),
                    name: name.clone(),
                    body,
                });
                name
            }
        };
        Native {
            base,
            lengths: Vec::new(),
            extent: Extent { align, ..extent },
        }
    }

    fn vector(&mut self, scalar: Scalar, components: usize) -> String {
        self.scalars.push(scalar);
        self.language.vector(scalar, components)
    }
}
