//! Reads a shader at compile time, and writes what it declares as constant data. The runtime crate
//! compares that with a struct.
//!
//! ```text
//! arguments, strings -> load (file, cache) -> macros -------------------------------> data, numbers
//!                                          -> attribute -> bind_group, vertex_buffers -^
//! ```

mod arguments;
mod attribute;
mod bind_group;
mod cache;
mod data;
mod file;
mod load;
mod macros;
mod numbers;
mod strings;
mod vertex_buffers;

pub(crate) use bind_group::bind_group;
pub(crate) use macros::expand;
pub(crate) use vertex_buffers::vertex_buffers;
