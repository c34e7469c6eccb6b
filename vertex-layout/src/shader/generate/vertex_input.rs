//! The declaration of a vertex stage's inputs.

use alloc::vec::Vec;
use core::{fmt, iter};

use super::Language;
use super::language::Directives;
use super::names::Identifiers;
use crate::layout::{AttributeCursor, Buffers, Spelling};

/// The vertex inputs in a shader language. Print it, or call `to_string`.
///
/// In WGSL and MSL it is a struct named `VertexInput`; in GLSL it is a list of `in` variables. Each
/// column or element of a field is an input of its own: `model_0`, `model_1` and so on.
///
/// ```
/// use vertex_layout::{VertexObject, shader::wgsl_vertex_input};
///
/// #[derive(VertexObject)]
/// struct Vertex { uv: [f32; 2] }
///
/// let source = wgsl_vertex_input::<Vertex>().named("Corner");
/// assert_eq!(source.to_string(), "struct Corner {\n    @location(0) uv: vec2<f32>,\n}\n");
/// ```
#[derive(Clone, Copy, Debug)]
pub struct VertexInputSource<'a> {
    language: Language,
    buffers: Buffers,
    name: &'a str,
    directives: Directives,
}

impl VertexInputSource<'_> {
    pub(super) const fn new(language: Language, buffers: Buffers) -> Self {
        Self {
            language,
            buffers,
            name: "VertexInput",
            directives: Directives::DEFAULT,
        }
    }

    /// Gives the struct another name. A name that is not a valid identifier is changed into one.
    #[must_use]
    pub const fn named(self, name: &str) -> VertexInputSource<'_> {
        VertexInputSource {
            language: self.language,
            buffers: self.buffers,
            name,
            directives: self.directives,
        }
    }

    /// Leaves out the `enable` line that an `f64` input needs in WGSL, for text that does not come
    /// first.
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

impl fmt::Display for VertexInputSource<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let language = self.language;
        let first = self.buffers.first_attribute();
        let cursors: Vec<_> = iter::successors(first, AttributeCursor::next).collect();
        let wanted_names: Vec<_> = cursors
            .iter()
            .map(|cursor| cursor.name(Spelling::Identifier))
            .collect();

        let attributes = cursors.iter().map(AttributeCursor::attribute);
        let scalars = attributes
            .clone()
            .map(|attribute| attribute.format.shader_scalar());
        language.write_directives(scalars, self.directives, f)?;
        let mut names = Identifiers::new(language);
        if language != Language::Glsl {
            writeln!(f, "struct {} {{", names.claim(self.name))?;
        }
        for (attribute, name) in attributes.zip(names.claim_all(&wanted_names)) {
            let ty = language.vector(attribute.format.shader_scalar(), attribute.lanes);
            let location = attribute.location;
            match language {
                Language::Wgsl => writeln!(f, "    @location({location}) {name}: {ty},")?,
                Language::Glsl => writeln!(f, "layout(location = {location}) in {ty} {name};")?,
                Language::Msl => writeln!(f, "    {ty} {name} [[attribute({location})]];")?,
            }
        }
        f.write_str(match language {
            Language::Wgsl => "}\n",
            Language::Glsl => "",
            Language::Msl => "};\n",
        })
    }
}
