//! Keeps a shader in step with a struct: generate the declarations, or check those written by hand.
//!
//! ```
//! use vertex_layout::{BufferObject, shader};
//!
//! #[derive(BufferObject)]
//! struct Light { position: [f32; 3], r#type: u32 }
//!
//! assert_eq!(shader::wgsl_struct::<Light>().to_string(), "\
//! struct Light {
//!     position: vec3<f32>,
//!     type_: u32,
//! }
//! ");
//! ```
//!
//! The checks at compile time need the feature `shader-macros`, and those at run time need
//! `shader-check`. The manual has pages on [checking
//! WGSL](crate::manual::shaders), [checking SPIR-V](crate::manual::spirv), [bindings and
//! constants](crate::manual::bindings) and [generating declarations](crate::manual::generating).

mod binding;
#[cfg(feature = "shader-macros")]
pub(crate) mod check;
mod generate;
#[cfg(not(feature = "shader-macros"))]
mod no_check;

pub use binding::{Access, AddressSpace, Binding};
#[cfg(feature = "shader-check")]
pub use check::{CheckError, CheckErrorKind, Shader};
pub use generate::{
    Inexpressible, Language, StructSource, VertexInputSource, glsl_struct, glsl_vertex_input,
    msl_struct, msl_vertex_input, wgsl_struct, wgsl_vertex_input,
};

pub use crate::block::{Block, Blocks};
