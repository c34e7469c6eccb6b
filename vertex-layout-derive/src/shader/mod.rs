//! Reads a shader at compile time, and writes what it declares as constant data. The runtime crate
//! compares that with a struct.
//!
//! ```text
//! arguments, strings -> load (file, cache) -> macros -> data, numbers
//! ```

mod arguments;
mod cache;
mod data;
mod file;
mod load;
mod macros;
mod numbers;
mod strings;

pub(crate) use macros::expand;
