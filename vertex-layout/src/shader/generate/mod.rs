//! Shader text from layout data.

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
use crate::layout::Complaint;
use crate::vertex::VertexBuffers;

macro_rules! entry_points {
    ($($language:ident $name:literal $structs:ident $inputs:ident,)+) => {$(
        #[doc = concat!("`T` and the structs inside it in ", $name, ", each declared once and before its first use.")]
        ///
        /// What the language cannot express stops the build, with the field's name.
        /// [`Language::try_struct`] returns that as an error instead.
        #[must_use]
        pub const fn $structs<T: Blocks>() -> StructSource {
            const {
                if let Err(complaint) = limits::check_structs(Language::$language, T::__STRUCTS) {
                    complaint.refuse();
                }
            }
            StructSource::new(Language::$language, T::__STRUCTS)
        }

        #[doc = concat!("The vertex inputs in ", $name, ", for one struct or a tuple with one for each buffer.")]
        ///
        /// What the language cannot express stops the build, with the field's name.
        /// [`Language::try_vertex_input`] returns that as an error instead.
        #[must_use]
        pub const fn $inputs<B: VertexBuffers>() -> VertexInputSource<'static> {
            const {
                if let Err(complaint) = limits::check_inputs(Language::$language, B::__BUFFERS) {
                    complaint.refuse();
                }
            }
            VertexInputSource::new(Language::$language, B::__BUFFERS)
        }
    )+};
}

entry_points! {
    Wgsl "WGSL" wgsl_struct wgsl_vertex_input,
    Glsl "GLSL" glsl_struct glsl_vertex_input,
    Msl "Metal's shading language" msl_struct msl_vertex_input,
}

impl Language {
    /// [`wgsl_struct`] and its kin, for a language that is chosen at run time.
    ///
    /// # Errors
    ///
    /// If the language cannot express a field.
    pub fn try_struct<T: Blocks>(self) -> Result<StructSource, Inexpressible> {
        limits::check_structs(self, T::__STRUCTS).map_err(Inexpressible::new)?;
        Ok(StructSource::new(self, T::__STRUCTS))
    }

    /// [`wgsl_vertex_input`] and its kin, for a language that is chosen at run time.
    ///
    /// # Errors
    ///
    /// If the language cannot express a field.
    pub fn try_vertex_input<B: VertexBuffers>(self) -> Result<VertexInputSource<'static>, Inexpressible> {
        limits::check_inputs(self, B::__BUFFERS).map_err(Inexpressible::new)?;
        Ok(VertexInputSource::new(self, B::__BUFFERS))
    }
}

/// A field that a shader language cannot declare.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Inexpressible {
    field: String,
    reason: String,
}

impl Inexpressible {
    fn new(complaint: Complaint) -> Self {
        Self { field: complaint.path.to_string(), reason: complaint.text.to_string() }
    }

    /// The way to the field, such as `Scene.lights.kind`.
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
