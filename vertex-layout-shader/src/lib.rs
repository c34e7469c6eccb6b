//! The WGSL and SPIR-V reader of `vertex-layout`. Depend on that crate instead.
//!
//! It turns a shader into plain data that a `const fn` can walk, for the macros while compiling and
//! for `Shader` at run time. naga is the only judge of WGSL's types and offsets.
//!
//! ```text
//! a whole file -> tokens -> limits ----------------------> naga -> inputs, or types -> data
//! parts        -> tokens -> conditions -> declarations -> those that are needed -^
//! SPIR-V       -> tables -> the decorations, which state each offset --------------------> data
//! ```

#![cfg_attr(not(feature = "reader"), no_std)]

mod data;

pub use data::{BlockLayout, Cause, Input, Member, Node, SourceLine, Unportable, Usage};

#[cfg(feature = "reader")]
mod address_space;
#[cfg(feature = "reader")]
mod advice;
#[cfg(feature = "reader")]
mod block;
#[cfg(feature = "reader")]
mod direct3d;
#[cfg(feature = "reader")]
mod failure;
#[cfg(feature = "reader")]
mod front_end;
#[cfg(feature = "reader")]
mod inputs;
#[cfg(feature = "reader")]
mod limits;
#[cfg(feature = "reader")]
mod module;
#[cfg(feature = "reader")]
mod numbers;
#[cfg(feature = "reader")]
mod opengl;
#[cfg(feature = "reader")]
mod parts;
#[cfg(feature = "reader")]
mod portable;
#[cfg(feature = "reader")]
mod resources;
#[cfg(feature = "reader")]
mod slang;
#[cfg(feature = "reader")]
mod source;
#[cfg(feature = "reader")]
mod spirv;
#[cfg(feature = "reader")]
mod stack;
#[cfg(feature = "reader")]
mod tokens;
#[cfg(feature = "reader")]
mod types;

#[cfg(feature = "reader")]
pub use {
    failure::Failure,
    limits::{LARGEST_SOURCE, check_size},
    module::Module,
    naga,
    numbers::BufferBinding,
    parts::{Part, Parts},
    resources::{
        EntryPointName, Resource, ResourceKind, SampleType, Stages, UsedVariables, Variable,
    },
    source::ParsedShader,
    spirv::{LARGEST_SPIRV, Spirv, SpirvWarning, WarningCondition, check_spirv_size},
};
