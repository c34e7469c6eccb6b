//! Generates shader declarations from layouts.

mod language;
mod limits;
mod names;
mod reserved;
mod structs;
mod vertex_input;

use alloc::string::{String, ToString};
use core::fmt;

pub use language::Language;
pub use structs::StructSource;
pub use vertex_input::VertexInputSource;

use crate::block::Blocks;
use crate::layout::FieldError;
use crate::vertex::VertexBuffers;

macro_rules! entry_points {
    ($($language:ident $name:literal $structs:ident $member:literal $inputs:ident $input:literal,)+) => {$(
        #[doc = concat!("Declares `T` and the structs inside it in ", $name, ", each once and before its first use.")]
        ///
        /// ```
        /// #[derive(vertex_layout::BufferObject)]
        /// struct Light { color: [f32; 4] }
        ///
        #[doc = concat!("let source = vertex_layout::shader::", stringify!($structs), "::<Light>().to_string();")]
        #[doc = concat!("assert!(source.contains(\"", $member, "\"));")]
        /// ```
        ///
        /// A field that the language cannot express is a compile error that names the field.
        /// [`Language::try_struct`] returns it as a value instead.
        #[must_use]
        pub const fn $structs<T: Blocks>() -> StructSource {
            const { require(limits::check_structs(Language::$language, T::__STRUCTS)) };
            StructSource::new(Language::$language, T::__STRUCTS)
        }

        #[doc = concat!("Declares the vertex inputs in ", $name, ", for one struct or a tuple of one for each buffer.")]
        ///
        /// ```
        /// #[derive(vertex_layout::VertexObject)]
        /// struct Vertex { uv: [f32; 2] }
        ///
        #[doc = concat!("let source = vertex_layout::shader::", stringify!($inputs), "::<Vertex>().to_string();")]
        #[doc = concat!("assert!(source.contains(\"", $input, "\"));")]
        /// ```
        ///
        /// A field that the language cannot express is a compile error that names the field.
        /// [`Language::try_vertex_input`] returns it as a value instead.
        #[must_use]
        pub const fn $inputs<B: VertexBuffers>() -> VertexInputSource<'static> {
            const { require(limits::check_inputs(Language::$language, B::__BUFFERS)) };
            VertexInputSource::new(Language::$language, B::__BUFFERS)
        }
    )+};
}

entry_points! {
    Wgsl "WGSL" wgsl_struct "color: vec4<f32>," wgsl_vertex_input "@location(0) uv: vec2<f32>,",
    Glsl "GLSL" glsl_struct "vec4 color;" glsl_vertex_input "layout(location = 0) in vec2 uv;",
    Msl "MSL" msl_struct "float4 color;" msl_vertex_input "float2 uv [[attribute(0)]];",
}

#[track_caller]
const fn require(result: Result<(), FieldError>) {
    if let Err(error) = result {
        error.panic();
    }
}

impl Language {
    /// Does what [`wgsl_struct`] does, for a language that is chosen at run time.
    ///
    /// # Errors
    ///
    /// Returns [`Inexpressible`] if the language cannot express a field.
    pub fn try_struct<T: Blocks>(self) -> Result<StructSource, Inexpressible> {
        limits::check_structs(self, T::__STRUCTS).map_err(Inexpressible::new)?;
        Ok(StructSource::new(self, T::__STRUCTS))
    }

    /// Does what [`wgsl_vertex_input`] does, for a language that is chosen at run time.
    ///
    /// # Errors
    ///
    /// Returns [`Inexpressible`] if the language cannot express a field.
    pub fn try_vertex_input<B: VertexBuffers>(
        self,
    ) -> Result<VertexInputSource<'static>, Inexpressible> {
        limits::check_inputs(self, B::__BUFFERS).map_err(Inexpressible::new)?;
        Ok(VertexInputSource::new(self, B::__BUFFERS))
    }
}

/// The error for a field that a shader language cannot declare.
///
/// ```
/// use vertex_layout::{BufferObject, shader::Language};
///
/// #[derive(BufferObject)]
/// struct Body { mass: f64 }
///
/// assert!(Language::Glsl.try_struct::<Body>().is_ok());
/// assert_eq!(Language::Msl.try_struct::<Body>().unwrap_err().field(), "Body.mass");
/// ```
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Inexpressible {
    field: String,
    reason: String,
}

impl Inexpressible {
    fn new(error: FieldError) -> Self {
        Self {
            field: error.path.to_string(),
            reason: error.text.to_string(),
        }
    }

    /// The path to the field, such as `Scene.lights.kind`.
    #[must_use]
    pub fn field(&self) -> &str {
        &self.field
    }
}

impl fmt::Display for Inexpressible {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "`{}` {}", self.field, self.reason)
    }
}

impl core::error::Error for Inexpressible {}
