//! Slices of values to bytes, and back. The crate's root exports all that is `pub` here.

mod bare;
pub(crate) mod contents;
pub(crate) mod dynamic;
mod header;
mod markers;
pub(crate) mod output;
pub(crate) mod read;
pub(crate) mod values;
pub(crate) mod write;

pub use bare::{StorageArray, TightArray};
pub use contents::Contents;
pub use dynamic::DynamicOffsets;
pub use header::HeaderAndArray;
pub use output::{ByteOutput, from_strided_bytes, immediates, write_iter};
pub use read::{Elements, extend_from_bytes, from_bytes, iter_bytes};
pub use values::Values;
pub use write::{byte_len, to_bytes, write_bytes};
