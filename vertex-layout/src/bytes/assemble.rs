//! The loop that writes a slice, one element at a time.

use core::marker::PhantomData;

use super::{Out, Site};
use crate::GpuData;
use crate::convert::{Job, Kernel};

/// Up to this size an element is assembled in registers, so that each byte is stored once.
const SMALL: usize = 256;

/// Fills `out` with one value every `stride` bytes, and with zero between them.
pub(super) struct Assemble<'a, T, S> {
    pub(super) values: &'a [T],
    stride: usize,
    pub(super) out: Out<'a>,
    /// `out` was allocated just now.
    #[cfg_attr(not(all(target_arch = "x86_64", target_feature = "sse2", not(miri))), expect(dead_code))]
    pub(super) is_fresh: bool,
    site: PhantomData<S>,
}

/// A way for a small element to reach memory.
pub(super) trait Store {
    #[inline(always)]
    fn store(&self, element: &[u8], out: Out<'_>) {
        out.put(0, element);
    }
}

impl<T: GpuData, S: Site> Job for Assemble<'_, T, S> {
    type Output = ();

    #[inline(always)]
    fn run<K: Kernel>(self) {
        if const { S::SIZE <= SMALL } && self.stride == S::SIZE {
            cfg_select! {
                all(target_arch = "x86_64", target_feature = "sse2", not(miri)) => {
                    super::sse2::run::<T, S, K>(self);
                }
                _ => {
                    struct Plain;
                    impl Store for Plain {}
                    self.with::<K>(&Plain);
                }
            }
        } else {
            for (value, out) in self.values.iter().zip(self.out.chunks(self.stride)) {
                out.zero();
                value.__write::<S, K>(out);
            }
        }
    }
}

impl<'a, T: GpuData, S: Site> Assemble<'a, T, S> {
    #[inline(always)]
    pub(super) fn new(values: &'a [T], stride: usize, out: Out<'a>) -> Self {
        Self { values, stride, out, is_fresh: false, site: PhantomData }
    }

    /// The same job, for an `out` that was allocated just now.
    #[inline(always)]
    pub(super) fn fresh(self) -> Self {
        Self { is_fresh: true, ..self }
    }

    #[inline(always)]
    pub(super) fn with<K: Kernel>(self, store: &impl Store) {
        for (value, out) in self.values.iter().zip(self.out.chunks(S::SIZE)) {
            let mut element = [0; SMALL];
            value.__write::<S, K>(Out::new(&mut element));
            store.store(&element[..S::SIZE], out);
        }
    }
}
