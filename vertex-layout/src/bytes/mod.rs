//! Slices of values to bytes, and back. The crate's root exports all that is `pub` here.

mod assemble;
mod dynamic;
mod header;
pub(crate) mod read;
pub(crate) mod write;

pub use dynamic::DynamicOffsets;
pub use header::HeaderAndArray;
pub use read::{Elements, extend_from_bytes, from_bytes, iter_bytes};
pub use write::{byte_len, to_bytes, write_bytes};
#[cfg(feature = "wgpu-31")]
pub(crate) use {
    dynamic::dynamic_offset,
    read::read_all,
    write::{total_size, write_all},
};
