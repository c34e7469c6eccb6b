//! The README and the manual, so that their code runs as doctests.
//! `cargo test --workspace --doc` runs them.
#![cfg(all(doctest, feature = "manual"))]

#[doc = include_str!("../../README.md")]
mod readme {}
#[doc = include_str!("../../vertex-layout/docs/rules.md")]
mod rules {}
#[doc = include_str!("../../vertex-layout/docs/types.md")]
mod types {}
#[doc = include_str!("../../vertex-layout/docs/options.md")]
mod options {}
#[doc = include_str!("../../vertex-layout/docs/buffers.md")]
mod buffers {}
#[doc = include_str!("../../vertex-layout/docs/pipelines.md")]
mod pipelines {}
#[doc = include_str!("../../vertex-layout/docs/shaders.md")]
mod shaders {}
#[doc = include_str!("../../vertex-layout/docs/composing.md")]
mod composing {}
#[doc = include_str!("../../vertex-layout/docs/migrating.md")]
mod migrating {}
#[doc = include_str!("../../vertex-layout/docs/generating.md")]
mod generating {}
#[doc = include_str!("../../vertex-layout/docs/bindings.md")]
mod bindings {}
#[doc = include_str!("../../vertex-layout/docs/spirv.md")]
mod spirv {}
