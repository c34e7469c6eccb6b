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
//! The checks need the feature `shader-check`. `docs/shaders.md` describes both ways.

#[cfg(feature = "shader-check")]
pub(crate) mod check;
#[cfg(not(feature = "shader-check"))]
mod no_check;
mod text;

#[cfg(feature = "shader-check")]
pub use check::{CheckError, CheckErrorKind, Shader};
pub use text::{
    Inexpressible, Language, StructSource, VertexInputSource, glsl_struct, glsl_vertex_input, msl_struct,
    msl_vertex_input, wgsl_struct, wgsl_vertex_input,
};

use crate::object::for_tuples_of;
use crate::{BufferObject, GpuData, HeaderAndArray, StructInfo};

/// What a shader declares as one struct: a [`trait@BufferObject`] or a [`HeaderAndArray`].
///
/// Name it in bounds; only this crate implements it.
#[diagnostic::on_unimplemented(
    message = "`{Self}` has no layout on the GPU",
    label = "this needs a struct with `#[derive(BufferObject)]` or `#[derive(VertexObject)]`, or a `HeaderAndArray`"
)]
pub trait Block {
    #[doc(hidden)]
    const __INFO: &'static StructInfo;
}

#[diagnostic::do_not_recommend]
impl<T: BufferObject> Block for T {
    const __INFO: &'static StructInfo = T::INFO;
}

impl<H: BufferObject, T: GpuData> Block for HeaderAndArray<H, T> {
    const __INFO: &'static StructInfo = Self::INFO;
}

/// One [`Block`], or a tuple of up to sixteen whose shared parts are declared once.
///
/// Name it in bounds; only this crate implements it.
#[diagnostic::on_unimplemented(
    message = "`{Self}` has no layout on the GPU",
    label = "this needs a struct with `#[derive(BufferObject)]` or `#[derive(VertexObject)]`, a \
     `HeaderAndArray`, or a tuple of them"
)]
pub trait Blocks {
    #[doc(hidden)]
    const __STRUCTS: &'static [&'static StructInfo];
}

#[diagnostic::do_not_recommend]
impl<T: Block> Blocks for T {
    const __STRUCTS: &'static [&'static StructInfo] = &[T::__INFO];
}

for_tuples_of!(Block::__INFO: Blocks);
