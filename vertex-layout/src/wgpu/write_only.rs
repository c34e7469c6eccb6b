//! Lets values be written to one release's write-only memory.

use core::ptr;

use super::wgpu::WriteOnly;
use crate::bytes::output::SealedByteOutput;
use crate::codec::{Out, WriteOnlyBytes};

#[expect(unsafe_code, reason = "the engine cannot name each release's type")]
// SAFETY: wgpu documents `WriteOnly` as an exclusive borrow of writable memory, like `&mut [u8]`
// without reading. Borrowing it mutably keeps every other use away from those bytes.
unsafe impl WriteOnlyBytes for WriteOnly<'_, [u8]> {
    fn as_raw(&mut self) -> *mut [u8] {
        let start = self.as_raw_element_ptr().as_ptr();
        ptr::slice_from_raw_parts_mut(start, self.len())
    }
}

impl SealedByteOutput for WriteOnly<'_, [u8]> {
    fn __out(&mut self) -> Out<'_> {
        self.as_out()
    }
}
