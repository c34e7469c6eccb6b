//! The README and the manual, so that their code runs as doctests.
#![cfg(doctest)]

#[doc = include_str!("../../README.md")]
mod readme {}
#[doc = include_str!("../../docs/rules.md")]
mod rules {}
#[doc = include_str!("../../docs/types.md")]
mod types {}
#[doc = include_str!("../../docs/options.md")]
mod options {}
#[doc = include_str!("../../docs/buffers.md")]
mod buffers {}
#[doc = include_str!("../../docs/shaders.md")]
mod shaders {}
#[doc = include_str!("../../docs/migrating.md")]
mod migrating {}
#[doc = include_str!("../../docs/generating.md")]
mod generating {}
