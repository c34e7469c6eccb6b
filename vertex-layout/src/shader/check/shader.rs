//! The checks at run time.

use alloc::sync::Arc;
use core::fmt;

use super::error::{CheckError, Mismatch};
use super::reflect::{Failure, Module, Part, Parts, Source, naga};
use super::{block, vertex};
use crate::block::Block;
use crate::vertex::VertexBuffers;

/// A shader to check at run time: one that is reloaded, or that the program assembles.
///
/// ```
/// use vertex_layout::VertexObject;
/// use vertex_layout::shader::{CheckErrorKind, Shader};
///
/// #[derive(VertexObject)]
/// struct Vertex { position: [f32; 3] }
///
/// let source = "@vertex fn main(@location(0) p: vec4f) -> @builtin(position) vec4f { return p; }";
/// let shader = Shader::parse_wgsl("mesh.wgsl", source)?;
/// assert_eq!(shader.check_vertex::<Vertex>("main").unwrap_err().kind(), CheckErrorKind::Components);
/// shader.check_vertex_with_any_lanes::<Vertex>("main", &["p"])?;
/// # Ok::<(), vertex_layout::shader::CheckError>(())
/// ```
#[derive(Clone)]
pub struct Shader(Source);

impl Shader {
    /// Parses one whole, valid WGSL file. `file` is only a name for messages.
    ///
    /// # Errors
    ///
    /// [`TooLarge`](super::CheckErrorKind::TooLarge) or [`Syntax`](super::CheckErrorKind::Syntax).
    pub fn parse_wgsl(file: &str, source: &str) -> Result<Self, CheckError> {
        let module = Module::parse(file, source).map_err(CheckError::unreadable)?;
        Ok(Self(Source::Whole(Arc::new(module))))
    }

    /// Takes a shader in parts, each a file's name and its text: WESL, the dialect of naga_oil, or
    /// texts that the program joins.
    ///
    /// Only the declaration that a check asks for, and those that it needs, have to be valid. A name
    /// is looked up in the part that uses it, and then in the others in order.
    ///
    /// ```
    /// use vertex_layout::shader::{CheckErrorKind, Shader};
    ///
    /// #[derive(vertex_layout::BufferObject)]
    /// struct Fog { color: [f32; 3], density: f32 }
    ///
    /// let fog = "import common::Color; struct Fog { color: Color, @if(DENSE) density: f32 }";
    /// let shader = Shader::from_parts(&[("fog.wesl", fog), ("common.wesl", "alias Color = vec3f;")])?;
    /// assert_eq!(shader.check_struct::<Fog>("Fog").unwrap_err().kind(), CheckErrorKind::Unresolved);
    /// shader.with_defs(&["DENSE"]).check_struct::<Fog>("Fog")?;
    /// # Ok::<(), vertex_layout::shader::CheckError>(())
    /// ```
    ///
    /// # Errors
    ///
    /// [`TooLarge`](super::CheckErrorKind::TooLarge); [`Syntax`](super::CheckErrorKind::Syntax) for a
    /// comment, a bracket or an `#ifdef` that is not closed; [`NotFound`](super::CheckErrorKind::NotFound)
    /// for an empty list. Where `#` lines might choose between brackets, each check reports those.
    pub fn from_parts(parts: &[(&str, &str)]) -> Result<Self, CheckError> {
        let list = parts.iter().map(|(file, source)| Part::new(file, source).map(Arc::new));
        let parts = list.collect::<Result<_, _>>().and_then(|list| Parts::new(list, None));
        Ok(Self(Source::Parts(Arc::new(parts.map_err(CheckError::unreadable)?))))
    }

    /// The same shader with the names in `defs` on, and all others off. `"NAME=8"` also gives a value
    /// to `#{NAME}`, and to a constant that no part declares.
    ///
    /// It replaces any earlier `defs`. A whole file has no conditions, and stays as it is.
    #[must_use]
    pub fn with_defs(&self, defs: &[&str]) -> Self {
        match &self.0 {
            Source::Whole(_) => self.clone(),
            Source::Parts(parts) => Self(Source::Parts(Arc::new(parts.with_defs(defs)))),
        }
    }

    /// Copies a module of naga 31. With the WGSL that it was parsed from, messages have lines.
    #[must_use]
    pub fn from_naga_31(file: &str, module: &naga::Module, source: Option<&str>) -> Self {
        Self(Source::Whole(Arc::new(Module::from_naga(file, module, source))))
    }

    /// What [`assert_wgsl_vertex!`](crate::assert_wgsl_vertex) checks. `B` is one struct, or a tuple
    /// with one for each buffer.
    ///
    /// # Errors
    ///
    /// The first mismatch.
    pub fn check_vertex<B: VertexBuffers>(&self, entry_point: &str) -> Result<(), CheckError> {
        self.check_vertex_with_any_lanes::<B>(entry_point, &[])
    }

    /// [`check_vertex`](Self::check_vertex), but the shader's `inputs` may have any component count.
    ///
    /// # Errors
    ///
    /// The first mismatch.
    pub fn check_vertex_with_any_lanes<B: VertexBuffers>(
        &self,
        entry_point: &str,
        inputs: &[&str],
    ) -> Result<(), CheckError> {
        verdict(self.0.read_inputs(entry_point, |declared| {
            vertex::compare(self.0.file(), declared, B::__BUFFERS, inputs).map_err(Mismatch::into_error)
        }))
    }

    /// What [`assert_wgsl_struct!`](crate::assert_wgsl_struct) checks.
    ///
    /// # Errors
    ///
    /// The first mismatch.
    pub fn check_struct<T: Block>(&self, name: &str) -> Result<(), CheckError> {
        verdict(self.0.read_struct(name, |found| block::compare(found, T::__INFO).map_err(Mismatch::into_error)))
    }

    /// What [`assert_wgsl_binding!`](crate::assert_wgsl_binding) checks.
    ///
    /// # Errors
    ///
    /// The first mismatch.
    pub fn check_binding<T: Block>(&self, name: &str) -> Result<(), CheckError> {
        verdict(self.0.read_binding(name, |found| block::compare(found, T::__INFO).map_err(Mismatch::into_error)))
    }
}

fn verdict(compared: Result<Result<(), CheckError>, Failure>) -> Result<(), CheckError> {
    compared.map_err(CheckError::unreadable)?
}

impl fmt::Debug for Shader {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Shader").field("file", &self.0.file()).finish_non_exhaustive()
    }
}
