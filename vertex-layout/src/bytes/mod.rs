//! Slices of values to bytes, and back. The crate's root exports all that is `pub` here.
//!
//! The public functions differ in where the first value starts and in the stride. They all read
//! through `reader` and write through `writer`.

mod bare;
pub(crate) mod contents;
pub(crate) mod dynamic;
mod header;
mod immediates;
mod markers;
pub(crate) mod output;
mod read;
pub(crate) mod reader;
mod values;
pub(crate) mod write;
pub(crate) mod writer;

pub use bare::{StorageArray, TightArray};
pub use contents::Contents;
pub use dynamic::DynamicOffsets;
pub use header::HeaderAndArray;
pub use immediates::immediates;
pub use output::ByteOutput;
pub use read::{Elements, extend_from_bytes, from_bytes, from_strided_bytes, iter_bytes};
pub use values::Values;
pub use write::{byte_len, check_ranges, to_bytes, write_bytes, write_iter};
