//! The checks at run time.

use alloc::string::String;
use core::fmt;

use super::reflect::{self, Failure, naga};
use super::{CheckError, CheckErrorKind, Types, structs, vertex};
use crate::block::Block;
use crate::object::VertexBuffers;

/// A shader to check at run time: one that is reloaded, or that a preprocessor has assembled.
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
/// assert_eq!(shader.check_vertex::<Vertex>("main").unwrap_err().kind(), CheckErrorKind::Lanes);
/// shader.check_vertex_with_any_lanes::<Vertex>("main", &["p"])?;
/// # Ok::<(), vertex_layout::shader::CheckError>(())
/// ```
#[derive(Clone)]
pub struct Shader {
    file: String,
    source: String,
    module: naga::Module,
}

impl Shader {
    /// Parses `source`. `file` is only a name for messages.
    ///
    /// # Errors
    ///
    /// [`CheckErrorKind::TooLarge`] or [`CheckErrorKind::Syntax`].
    pub fn parse_wgsl(file: &str, source: &str) -> Result<Self, CheckError> {
        reflect::check_size(source.len() as u64)
            .map_err(|failure| CheckError::new(CheckErrorKind::TooLarge, file, failure))?;
        let (module, source) =
            reflect::parse(source).map_err(|failure| CheckError::new(CheckErrorKind::Syntax, file, failure))?;
        Ok(Self { file: file.into(), source: source.into(), module })
    }

    /// Copies a module of naga 31. With the WGSL that it was parsed from, messages have lines.
    #[must_use]
    pub fn from_naga_31(file: &str, module: &naga::Module, source: Option<&str>) -> Self {
        Self { file: file.into(), source: source.unwrap_or_default().into(), module: module.clone() }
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

    /// [`check_vertex`](Self::check_vertex), but the shader's `inputs` may have any lane count.
    ///
    /// # Errors
    ///
    /// The first mismatch.
    pub fn check_vertex_with_any_lanes<B: VertexBuffers>(
        &self,
        entry_point: &str,
        inputs: &[&str],
    ) -> Result<(), CheckError> {
        let declared =
            reflect::inputs(&self.module, &self.source, entry_point).map_err(|failure| self.not_found(failure))?;
        vertex::compare(&declared, B::__BUFFERS, inputs).map_err(|mismatch| mismatch.in_file(&self.file))
    }

    /// What [`assert_wgsl_struct!`](crate::assert_wgsl_struct) checks.
    ///
    /// # Errors
    ///
    /// The first mismatch.
    pub fn check_struct<T: Block>(&self, name: &str) -> Result<(), CheckError> {
        let (nodes, members, root) =
            reflect::types(&self.module, &self.source, name).map_err(|failure| self.not_found(failure))?;
        structs::compare(Types { nodes: &nodes, members: &members, root }, T::__INFO)
            .map_err(|mismatch| mismatch.in_file(&self.file))
    }

    fn not_found(&self, failure: Failure) -> CheckError {
        CheckError::new(CheckErrorKind::NotFound, &self.file, failure)
    }
}

impl fmt::Debug for Shader {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Shader").field("file", &self.file).finish_non_exhaustive()
    }
}
