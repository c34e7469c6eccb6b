//! The loop that writes a slice, one element at a time.

use core::marker::PhantomData;

use crate::convert::{Job, Kernel};
use crate::types::GpuData;
use crate::value::{Cached, Out, Site, Store, Streaming};

/// Up to this size an element is assembled in registers, so that each byte is stored once.
const SMALL: usize = 256;

/// Fills `out` with one value every `stride` bytes, and with zero between them.
pub(super) struct Assemble<'a, T, S> {
    values: &'a [T],
    stride: usize,
    out: Out<'a>,
    /// `out` was allocated just now.
    is_fresh: bool,
    site: PhantomData<S>,
}

impl<T: GpuData, S: Site> Job for Assemble<'_, T, S> {
    type Output = ();

    #[inline(always)]
    fn run<K: Kernel>(self) {
        if const { S::SIZE <= SMALL } && self.stride == S::SIZE {
            if let Some(streaming) = Streaming::if_faster(S::SIZE, size_of_val(self.values), self.out, self.is_fresh) {
                self.with::<K>(&streaming);
            } else {
                self.with::<K>(&Cached);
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
    fn with<K: Kernel>(self, store: &impl Store) {
        for (value, out) in self.values.iter().zip(self.out.chunks(S::SIZE)) {
            let mut element = [0; SMALL];
            value.__write::<S, K>(Out::new(&mut element));
            store.store(&element[..S::SIZE], out);
        }
    }
}
