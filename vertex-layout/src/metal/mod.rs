//! Builds Metal's vertex descriptor from vertex structs, for version 0.3 of `objc2-metal`.
//!
//! This module exists only on Apple targets. It is type-checked for `aarch64-apple-darwin`, but it
//! has not run on Apple hardware.

#[cfg(all(feature = "objc2-metal-03", target_vendor = "apple"))]
mod descriptor;
mod formats;
mod plan;

#[cfg(all(feature = "objc2-metal-03", target_vendor = "apple"))]
pub use descriptor::vertex_descriptor;
pub use plan::DescriptorError;
