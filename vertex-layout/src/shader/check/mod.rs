//! Compares a shader with Rust structs.
//!
//! `vertex-layout-shader` turns a shader into plain data. The macros do that while compiling and
//! `Shader` at run time; both then call the same `const fn`s, in `vertex` and `block`.

/// `?` on an `Option`, for a `const fn`.
macro_rules! some {
    ($option:expr) => {
        match $option {
            Some(value) => value,
            None => return None,
        }
    };
}

mod block;
mod cursor;
mod error;
mod exact;
mod exceptions;
mod likeness;
mod locate;
mod macros;
mod memo;
mod names;
mod numbers;
mod pipeline;
#[cfg(feature = "shader-check")]
mod run_time;
mod spirv;
mod tree;
mod vertex;

#[cfg(feature = "shader-check")]
pub use {
    error::CheckErrorKind,
    run_time::{CheckError, Shader},
};

/// What the macros' output names.
pub(crate) mod private {
    pub use vertex_layout_derive::__shader_macro as shader_macro;
    pub use vertex_layout_shader::{
        BlockLayout, Cause, Input, Member, Node, SourceLine, Unportable, Usage,
    };

    pub use super::block::row_major::{has_column_at, has_columns};
    pub use super::exceptions::Exceptions;
    pub use super::macros::{assert_block, assert_vertex};
    pub use super::pipeline::*;
    #[cfg(feature = "shader-check")]
    pub use super::run_time::{
        CheckError, CompiledField, CompiledGroup, ConstantType, ListedShader, Shader,
        check_bind_group, check_vertex_buffers,
    };
}
