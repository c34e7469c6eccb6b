//! A buffer that knows its element type.

mod bind;
mod buffer;
mod device;
mod read;
mod write;

pub use buffer::TypedBuffer;

use super::{RELEASE, wgpu};
