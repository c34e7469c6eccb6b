//! Values to bytes, and back.

mod dynamic;
mod header;
mod out;
mod read;
mod site;
mod write;

pub use dynamic::DynamicOffsets;
pub use header::HeaderAndArray;
pub use out::Out;
pub(crate) use read::from_twin;
pub use read::{Elements, Invalid, extend_from_bytes, from_bytes, iter_bytes, skip};
pub(crate) use site::{Element, Root};
pub use site::{Member, Site};
pub(crate) use write::to_twin;
pub use write::{byte_len, to_bytes, write_bytes, write_bytes_portably};
#[cfg(feature = "wgpu-31")]
pub(crate) use {
    dynamic::dynamic_offset,
    read::read_all,
    write::{total_size, write_all},
};
