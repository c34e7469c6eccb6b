//! The stores of any processor.

use super::Store;
use crate::codec::Out;

pub(crate) struct Cached;

impl Store for Cached {
    #[inline(always)]
    fn store(&self, element: &[u8], out: Out<'_>) {
        out.put(0, element);
    }
}

/// Nothing here stores past the caches.
pub(crate) type Streaming = Cached;

impl Streaming {
    #[inline(always)]
    pub(crate) fn if_faster(_size: usize, _input: usize, _out: Out<'_>, _is_fresh: bool) -> Option<Self> {
        None
    }
}
