//! Lets values be written to one release's write-only memory.

use super::wgpu::WriteOnly;
use crate::bytes::output::SealedByteOutput;
use crate::codec::Out;

impl SealedByteOutput for WriteOnly<'_, [u8]> {
    fn __out(&mut self) -> Out<'_> {
        self.into()
    }
}
