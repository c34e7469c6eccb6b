//! The WGSL and SPIR-V reader of `vertex-layout`. Depend on that crate, with its feature
//! `shader-check`.
//!
//! It turns a shader into plain data that a `const fn` can walk, for the macros while compiling and
//! for `Shader` at run time. naga is the only judge of WGSL's types and offsets.
//!
//! ```text
//! a whole file -> tokens -> limits ----------------------> naga -> inputs, or types -> data
//! parts        -> tokens -> conditions -> declarations -> those that are needed -^
//! SPIR-V       -> tables -> the decorations, which state each offset --------------------> data
//! ```

mod address_space;
mod advice;
mod block;
mod data;
mod direct3d;
mod failure;
mod front_end;
mod inputs;
mod limits;
mod module;
mod numbers;
mod opengl;
mod parts;
mod portable;
mod resources;
mod slang;
mod source;
mod spirv;
mod stack;
mod tokens;
mod types;

pub use data::{BlockLayout, Cause, Input, Member, Node, SourceLine, Unportable, Usage};
pub use failure::Failure;
pub use limits::{LARGEST_SOURCE, check_size};
pub use module::Module;
pub use naga;
pub use numbers::BufferBinding;
pub use parts::{Part, Parts};
pub use resources::{
    EntryPointName, Resource, ResourceKind, SampleType, Stages, UsedVariables, Variable,
};
pub use source::ParsedShader;
pub use spirv::{LARGEST_SPIRV, Spirv, SpirvWarning, WarningCondition, check_spirv_size};
