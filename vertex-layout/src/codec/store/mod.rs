//! How an assembled element reaches memory.

#[cfg_attr(all(target_arch = "x86_64", target_feature = "sse2", not(miri)), path = "sse2.rs")]
#[cfg_attr(not(all(target_arch = "x86_64", target_feature = "sse2", not(miri))), path = "plain.rs")]
mod processor;

pub(crate) use processor::{Cached, Streaming};

use super::Out;

pub(crate) trait Store {
    fn store(&self, element: &[u8], out: Out<'_>);
}
