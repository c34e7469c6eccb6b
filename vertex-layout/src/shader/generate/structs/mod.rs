//! Struct declarations that have Rust's offsets, whatever the language's own rule.
//!
//! `lower` finds a type for each field that the language can put at the field's offset. `body` then
//! places those types by the language's rule, and fills each gap with a type from `padding`.

mod body;
mod lower;
mod padding;

use alloc::string::String;
use alloc::vec::Vec;
use core::fmt;

use super::Language;
use super::language::Directives;
use super::names::Identifiers;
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
        // A member may use `@size` instead of a padded copy of its struct, but only if nothing can
        // bind it as storage. So a trial run finds out whether any other struct needs such a copy.
        // A `portable` uniform counts too, since that option also covers storage.
        let mut trial = StructWriter::new(self.language, self.structs, false);
        trial.lower_roots(|info| !info.is_uniform || info.is_portable);
        let mut writer = StructWriter::new(self.language, self.structs, !trial.has_padded_copy);
        writer.lower_roots(|_| true);

        let is_scalar_block = |info: &&StructInfo| self.language.rule(info.rule) == Rule::Scalar;
        if self.directives.are_wanted && self.structs.iter().any(is_scalar_block) {
            writeln!(f, "#extension GL_EXT_scalar_block_layout : require")?;
        }
        let scalars = writer.scalars.into_iter();
        self.language
            .write_directives(scalars, self.directives, f)?;
        for (index, DeclaredStruct { name, body, .. }) in writer.declared.iter().enumerate() {
            if index > 0 {
                writeln!(f)?;
            }
            write!(f, "{}{name} {}", body.head, body.members)?;
        }
        Ok(())
    }
}

#[derive(Clone)]
struct StructWriter {
    language: Language,
    /// The rule by which the language reads the current struct.
    rule: Rule,
    /// The names of the declared structs.
    names: Identifiers,
    /// The scalar types that the text uses.
    scalars: Vec<Scalar>,
    declared: Vec<DeclaredStruct>,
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
struct DeclaredStruct {
    /// The name that was asked for, which may have been taken or invalid.
    wanted: String,
    name: String,
    body: body::StructBody,
}

/// A type in the language, and the extent that the language gives it.
struct ShaderType {
    base: String,
    /// The lengths of the arrays around `base`, outermost first. 0 is runtime-sized.
    lengths: Vec<usize>,
    extent: Extent,
}

impl ShaderType {
    /// A type that is not an array.
    fn new(base: String, extent: Extent) -> Self {
        Self {
            base,
            lengths: Vec::new(),
            extent,
        }
    }

    fn is_runtime_sized(&self) -> bool {
        self.lengths.first() == Some(&0)
    }
}

struct ShaderMember<'a> {
    name: &'a str,
    ty: ShaderType,
    offset: usize,
    /// `ty` has its size only through a `@size` attribute.
    has_size_attribute: bool,
}

impl<'a> ShaderMember<'a> {
    fn new(name: &'a str, ty: ShaderType, offset: usize) -> Self {
        Self {
            name,
            ty,
            offset,
            has_size_attribute: false,
        }
    }
}

impl StructWriter {
    fn new(
        language: Language,
        listed: &'static [&'static StructInfo],
        is_for_uniforms: bool,
    ) -> Self {
        Self {
            language,
            rule: Rule::Wgsl,
            names: Identifiers::new(language),
            scalars: Vec::new(),
            declared: Vec::new(),
            listed,
            is_for_uniforms,
            has_padded_copy: false,
            has_split_vector: false,
        }
    }

    fn lower_roots(&mut self, is_wanted: impl Fn(&StructInfo) -> bool) {
        for info in self.listed.iter().filter(|info| is_wanted(info)) {
            self.rule = self.language.rule(info.rule);
            self.lower_root(info);
        }
    }

    /// Declares a struct unless an equal one is there, and returns it as a type. No member may
    /// have an alignment above `max_align`.
    fn declare(
        &mut self,
        wanted: &str,
        members: &[ShaderMember<'_>],
        extent: Extent,
        max_align: usize,
    ) -> ShaderType {
        let (body, align) = self.body(members, extent, max_align);
        let is_same = |other: &&DeclaredStruct| other.wanted == wanted && other.body == body;
        let extent = Extent { align, ..extent };
        if let Some(earlier) = self.declared.iter().find(is_same) {
            return ShaderType::new(earlier.name.clone(), extent);
        }
        let name = self.names.claim(wanted);
        self.declared.push(DeclaredStruct {
            wanted: wanted.into(),
            name: name.clone(),
            body,
        });
        ShaderType::new(name, extent)
    }

    /// Spells a vector, and notes that the text uses its scalar.
    fn vector(&mut self, scalar: Scalar, components: usize) -> String {
        self.scalars.push(scalar);
        self.language.vector(scalar, components)
    }
}
