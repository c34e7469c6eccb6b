//! Values to bytes, and back.

mod assemble;
mod dynamic;
mod header;
mod out;
mod read;
mod site;
#[cfg(all(target_arch = "x86_64", target_feature = "sse2", not(miri)))]
mod sse2;
mod write;

pub use dynamic::DynamicOffsets;
pub use header::HeaderAndArray;
pub use out::Out;
pub(crate) use read::from_twin;
pub use read::{Elements, Invalid, extend_from_bytes, from_bytes, iter_bytes, skip};
pub(crate) use site::{Element, Root, digits};
pub use site::{Member, Site};
pub(crate) use write::to_twin;
pub use write::{byte_len, to_bytes, write_bytes, write_bytes_portably};
#[cfg(feature = "wgpu-31")]
pub(crate) use {
    dynamic::dynamic_offset,
    read::read_all,
    write::{total_size, write_all},
};
