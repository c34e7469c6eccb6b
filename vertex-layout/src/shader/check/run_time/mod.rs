//! The checks at run time.

mod bind_group;
mod error;
mod listed;
mod numbers;
mod vertex_buffers;

use alloc::string::String;
use alloc::sync::Arc;
use alloc::vec::Vec;
use core::fmt;

pub use bind_group::{CompiledField, CompiledGroup, check_bind_group};
pub use error::CheckError;
pub use listed::ListedShader;
pub use numbers::ConstantType;
pub use vertex_buffers::check_vertex_buffers;

use super::error::Mismatch;
use super::exceptions::Exceptions;
use super::{block, vertex};
use crate::block::Block;
use crate::layout::StructInfo;
use crate::vertex::VertexBuffers;
use vertex_layout_shader::{
    BlockLayout, Failure, Input, Module, ParsedShader, Part, Parts, Spirv, naga,
};

/// A shader to check at run time, such as one that is hot-reloaded or that the program assembles.
///
/// It makes the same comparisons as the assertion macros. Cloning it is cheap.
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
    source: ParsedShader,
    /// What the user called its files.
    files: Arc<[String]>,
    /// The user has called `with_defs`.
    has_defs: bool,
    any_names: Vec<String>,
    names: Option<Vec<(String, String)>>,
    unread: Vec<String>,
}

impl Shader {
    fn new(source: ParsedShader) -> Self {
        Self {
            files: Arc::new([source.file().into()]),
            has_defs: false,
            source,
            any_names: Vec::new(),
            names: None,
            unread: Vec::new(),
        }
    }

    /// Parses one complete WGSL file. `file` is only used in error messages.
    ///
    /// It does not run naga's validator, so wgpu may still reject a shader that passes. For a
    /// shader that only an older naga accepts, use [`from_parts`](Self::from_parts).
    ///
    /// # Errors
    ///
    /// [`Syntax`](super::CheckErrorKind::Syntax) if naga 31 cannot parse the text, and
    /// [`TooLarge`](super::CheckErrorKind::TooLarge) if it exceeds a limit.
    pub fn parse_wgsl(file: &str, source: &str) -> Result<Self, CheckError> {
        ParsedShader::parse(file, source)
            .map(Self::new)
            .map_err(CheckError::unreadable)
    }

    /// Reads a shader that is split into parts. Each part is a file's path and its text, which may
    /// be WESL, the dialect of naga_oil, or a piece of WGSL that the program joins with others.
    ///
    /// Only the declaration that a check asks for, and those that it depends on, have to be valid.
    /// Its name is resolved as the first part would resolve it, imports included. The manual has
    /// [the rules](crate::manual::composing).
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
    /// [`Syntax`](super::CheckErrorKind::Syntax) if a comment, a bracket or an `#ifdef` is not
    /// closed, [`TooLarge`](super::CheckErrorKind::TooLarge) if a part exceeds a limit, and
    /// [`NotFound`](super::CheckErrorKind::NotFound) if the list is empty. If a part has
    /// preprocessor lines, its brackets may depend on the conditions, so an unclosed one is
    /// reported by each check instead.
    pub fn from_parts(parts: &[(&str, &str)]) -> Result<Self, CheckError> {
        let mut list = Vec::new();
        for (file, source) in parts {
            let part = Part::new(file, source).map_err(CheckError::unreadable)?;
            list.push(Arc::new(part));
        }
        let read = Parts::new(list, None).map_err(CheckError::unreadable)?;
        let mut shader = Self::new(ParsedShader::Parts(Arc::new(read)));
        shader.files = parts.iter().map(|&(file, _)| file.into()).collect();
        Ok(shader)
    }

    /// Copies a naga 31 module. If you also pass the WGSL that it was parsed from, errors have line
    /// numbers.
    ///
    /// Do not use this for a module that naga read from SPIR-V or GLSL. Such a module has lost the
    /// row-major order of its matrices and some of its strides, so a check could pass a wrong
    /// layout. Use [`from_spirv`](Self::from_spirv) on the compiled shader instead.
    #[must_use]
    pub fn from_naga_31(file: &str, module: &naga::Module, source: Option<&str>) -> Self {
        let module = Module::from_naga(file, module, source);
        Self::new(ParsedShader::Whole(Arc::new(module)))
    }

    /// Reads a SPIR-V module in either byte order. `file` is only a name for messages.
    ///
    /// [`check_binding`](Self::check_binding) then takes the name of a variable or of a block, a
    /// set and a binding such as `"(0, 2)"`, or `"push_constant"`. The manual has [more about
    /// SPIR-V](crate::manual::spirv).
    ///
    /// ```
    /// use vertex_layout::shader::Shader;
    ///
    /// #[derive(vertex_layout::BufferObject)]
    /// struct Light { position: [f32; 3], range: f32 }
    ///
    /// let shader = Shader::from_spirv("lit.vert.spv", &std::fs::read("docs/shaders/lit.vert.spv")?)?;
    /// shader.check_binding::<Light>("(0, 2)")?;
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    ///
    /// # Errors
    ///
    /// [`Syntax`](super::CheckErrorKind::Syntax) if the bytes are not SPIR-V, or are truncated or
    /// damaged, and [`TooLarge`](super::CheckErrorKind::TooLarge) if there are more than 64 MiB of
    /// them.
    pub fn from_spirv(file: &str, bytes: &[u8]) -> Result<Self, CheckError> {
        let module = Spirv::parse(file, bytes).map_err(CheckError::unreadable)?;
        Ok(Self::new(ParsedShader::Spirv(Arc::new(module))))
    }

    /// Returns the same shader with the conditions in `defs` on, and all others off.
    ///
    /// An entry such as `"NAME=8"` also gives a value to `#{NAME}`, to `constants::NAME`, and to a
    /// constant that no part declares. In SPIR-V, it sets a specialisation constant. The list
    /// replaces any earlier one. It has no effect on a whole WGSL file.
    #[must_use]
    pub fn with_defs(&self, defs: &[&str]) -> Self {
        Self {
            source: self.source.with_defs(defs),
            has_defs: true,
            ..self.clone()
        }
    }

    /// Returns the same shader, which struct and binding checks now allow to leave out the Rust
    /// `fields`.
    ///
    /// The list replaces any earlier one. A check fails if its Rust type has no field of a listed
    /// name. Vertex checks ignore the list, because a shader may always leave out an attribute.
    ///
    /// ```
    /// #[derive(vertex_layout::BufferObject)]
    /// struct Frame { time: f32, fog: f32 }
    ///
    /// let shader = vertex_layout::shader::Shader::parse_wgsl("sky.wgsl", "struct Frame { time: f32 }")?;
    /// assert!(shader.check_struct::<Frame>("Frame").is_err());
    /// shader.with_unread(&["fog"]).check_struct::<Frame>("Frame")?;
    /// # Ok::<(), vertex_layout::shader::CheckError>(())
    /// ```
    #[must_use]
    pub fn with_unread(&self, fields: &[&str]) -> Self {
        Self {
            unread: fields.iter().map(|&name| name.into()).collect(),
            ..self.clone()
        }
    }

    /// Returns the same shader, whose members or vertex inputs with these `names` are now checked
    /// only by type and position.
    ///
    /// The list replaces any earlier one. A check fails if it finds no member or input of a listed
    /// name.
    ///
    /// ```
    /// #[derive(vertex_layout::BufferObject)]
    /// struct Span { start: f32, end: f32 }
    ///
    /// let shader = vertex_layout::shader::Shader::parse_wgsl("cut.wgsl", "struct Gap { end: f32, next: f32 }")?;
    /// assert!(shader.check_struct::<Span>("Gap").is_err());
    /// shader.with_any_names(&["end"]).check_struct::<Span>("Gap")?;
    /// # Ok::<(), vertex_layout::shader::CheckError>(())
    /// ```
    #[must_use]
    pub fn with_any_names(&self, names: &[&str]) -> Self {
        Self {
            any_names: names.iter().map(|&name| name.into()).collect(),
            ..self.clone()
        }
    }

    /// Returns the same shader, whose members and vertex inputs must now have exactly the names of
    /// the fields that they read, apart from letter case and underscores.
    ///
    /// Each entry allows one other name: the shader's first, and then Rust's. The list may be
    /// empty, and replaces any earlier one. A check fails if it does not find a listed name. The
    /// manual has [the rules](crate::manual::shaders#exact-names).
    ///
    /// ```
    /// #[derive(vertex_layout::BufferObject)]
    /// struct Fog { near: f32, far: f32 }
    ///
    /// let shader = vertex_layout::shader::Shader::parse_wgsl("fog.wgsl", "struct Fog { start: f32, far: f32 }")?;
    /// assert!(shader.with_names(&[]).check_struct::<Fog>("Fog").is_err());
    /// shader.with_names(&[("start", "near")]).check_struct::<Fog>("Fog")?;
    /// # Ok::<(), vertex_layout::shader::CheckError>(())
    /// ```
    #[must_use]
    pub fn with_names(&self, names: &[(&str, &str)]) -> Self {
        let owned = |&(shader, rust): &(&str, &str)| (shader.into(), rust.into());
        Self {
            names: Some(names.iter().map(owned).collect()),
            ..self.clone()
        }
    }

    /// Checks a vertex entry point, as [`assert_wgsl_vertex!`](crate::assert_wgsl_vertex) does. `B`
    /// is one struct, or a tuple with one struct for each buffer.
    ///
    /// # Errors
    ///
    /// Returns the first mismatch.
    pub fn check_vertex<B: VertexBuffers>(&self, entry_point: &str) -> Result<(), CheckError> {
        self.check_vertex_with_any_lanes::<B>(entry_point, &[])
    }

    /// Like [`check_vertex`](Self::check_vertex), but the listed `inputs` may have any number of
    /// components.
    ///
    /// # Errors
    ///
    /// Returns the first mismatch.
    pub fn check_vertex_with_any_lanes<B: VertexBuffers>(
        &self,
        entry_point: &str,
        inputs: &[&str],
    ) -> Result<(), CheckError> {
        let names = self.name_entries();
        let exceptions = Exceptions {
            any_lanes: inputs,
            names: names.as_deref(),
            any_names: &borrowed(&self.any_names),
            unread: &[],
        };
        let file = self.source.file();
        let compare = |declared: &[Input<'_>]| {
            vertex::compare(file, declared, B::__BUFFERS, &exceptions).map_err(Mismatch::into_error)
        };
        verdict(self.source.read_inputs(entry_point, compare))
    }

    /// Checks the struct `name`, as [`assert_wgsl_struct!`](crate::assert_wgsl_struct) does.
    ///
    /// # Errors
    ///
    /// Returns the first mismatch.
    pub fn check_struct<T: Block>(&self, name: &str) -> Result<(), CheckError> {
        let compare = |block: &BlockLayout<'_>| self.compare(block, T::__INFO);
        verdict(self.source.read_struct(name, compare))
    }

    /// Checks the variable `name`, as [`assert_wgsl_binding!`](crate::assert_wgsl_binding) does.
    ///
    /// ```
    /// use vertex_layout::{StorageArray, shader::Shader};
    ///
    /// let shader = Shader::parse_wgsl("sum.wgsl", "@group(0) @binding(0) var<storage> points: array<vec3f>;")?;
    /// shader.check_binding::<StorageArray<[f32; 3]>>("points")?;
    /// # Ok::<(), vertex_layout::shader::CheckError>(())
    /// ```
    ///
    /// # Errors
    ///
    /// Returns the first mismatch.
    pub fn check_binding<T: Block>(&self, name: &str) -> Result<(), CheckError> {
        let compare = |block: &BlockLayout<'_>| self.compare(block, T::__INFO);
        verdict(self.source.read_binding(name, compare))
    }

    fn compare(
        &self,
        block: &BlockLayout<'_>,
        info: &'static StructInfo,
    ) -> Result<(), CheckError> {
        let names = self.name_entries();
        let exceptions = Exceptions {
            any_lanes: &[],
            names: names.as_deref(),
            any_names: &borrowed(&self.any_names),
            unread: &borrowed(&self.unread),
        };
        block::compare(block, info, &exceptions).map_err(Mismatch::into_error)
    }

    fn name_entries(&self) -> Option<Vec<(&str, &str)>> {
        let entries = self.names.as_ref()?.iter();
        Some(entries.map(|(shader, rust)| (&**shader, &**rust)).collect())
    }
}

fn borrowed(names: &[String]) -> Vec<&str> {
    names.iter().map(String::as_str).collect()
}

fn verdict(compared: Result<Result<(), CheckError>, Failure>) -> Result<(), CheckError> {
    compared.map_err(CheckError::unreadable)?
}

impl fmt::Debug for Shader {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Shader")
            .field("file", &self.source.file())
            .finish_non_exhaustive()
    }
}
