//! Slices and iterators, as input.

use alloc::vec::Vec;
use core::borrow::Borrow;
use core::mem::{self, MaybeUninit};
use core::{ptr, slice};

use super::write::write_all;
use crate::codec::GpuData;
use crate::codec::kernels::Baseline;
use crate::codec::many::write_many;
use crate::codec::{Out, Site};
use crate::error::Error;

/// A known number of `T`s: a slice, an array, a `Vec`, or an `ExactSizeIterator` of `T` or `&T`.
///
/// `Kind` keeps those apart, and is always inferred. Only this crate implements the trait.
#[diagnostic::on_unimplemented(
    message = "`{Self}` is not a known number of `{T}`",
    label = "this needs a slice, or an `ExactSizeIterator`",
    note = "after `filter` or `flat_map` the length is unknown; collect into a `Vec` that you reuse"
)]
pub trait Values<T, Kind>: Sized {
    #[doc(hidden)]
    fn __count(&self) -> usize;

    /// Fills `out`, which is a whole number of strides. If there are more or fewer values than that, it returns the
    /// number that it saw.
    #[doc(hidden)]
    fn __fill<S: Site>(self, stride: usize, out: Out<'_>) -> Result<(), usize>;
}

/// The kind of values that lie in a row.
pub struct Slice;
/// The kind of an iterator of values.
pub struct Owned;
/// The kind of an iterator of references.
pub struct Borrowed;

macro_rules! slices {
    ($([$($parameters:tt)*] $values:ty;)+) => {$(
        #[diagnostic::do_not_recommend]
        impl<T: GpuData, $($parameters)*> Values<T, Slice> for $values {
            fn __count(&self) -> usize {
                AsRef::<[T]>::as_ref(self).len()
            }

            #[inline]
            fn __fill<S: Site>(self, stride: usize, out: Out<'_>) -> Result<(), usize> {
                write_all::<T, S>(self.as_ref(), stride, out);
                Ok(())
            }
        }
    )+};
}

slices! {
    [A: AsRef<[T]> + ?Sized] &A;
    [const N: usize] [T; N];
    [] Vec<T>;
}

#[diagnostic::do_not_recommend]
impl<'a, T: GpuData + 'a, I: ExactSizeIterator<Item = &'a T>> Values<T, Borrowed> for I {
    fn __count(&self) -> usize {
        self.len()
    }

    #[inline]
    fn __fill<S: Site>(self, stride: usize, out: Out<'_>) -> Result<(), usize> {
        fill_one_by_one::<T, S>(self, stride, out)
    }
}

#[diagnostic::do_not_recommend]
impl<T: GpuData, I: ExactSizeIterator<Item = T>> Values<T, Owned> for I {
    fn __count(&self) -> usize {
        self.len()
    }

    #[inline]
    fn __fill<S: Site>(self, stride: usize, out: Out<'_>) -> Result<(), usize> {
        // A batch shares the choice of a vector kernel. It costs a copy, and has to be small on the stack.
        if const { S::TYPE.converts() && size_of::<T>() <= 256 } {
            fill_in_batches::<T, S>(self, stride, out)
        } else {
            fill_one_by_one::<T, S>(self, stride, out)
        }
    }
}

#[inline]
fn fill_one_by_one<T: GpuData, S: Site>(
    mut values: impl Iterator<Item: Borrow<T>>,
    stride: usize,
    out: Out<'_>,
) -> Result<(), usize> {
    for (index, out) in out.chunks(stride).enumerate() {
        let value = values.next().ok_or(index)?;
        let value = slice::from_ref(value.borrow());
        if const { S::TYPE.converts() } {
            write_all::<T, S>(value, S::SIZE, out.take(S::SIZE));
        } else {
            // With a constant stride the write is a few stores, and choosing a kernel would cost more.
            write_many::<T, S, Baseline>(value, S::SIZE, out.take(S::SIZE));
        }
        if stride > S::SIZE {
            out.skip(S::SIZE).zero();
        }
    }
    require_end(values, out.len() / stride)
}

#[inline]
fn fill_in_batches<T: GpuData, S: Site>(
    mut values: impl Iterator<Item = T>,
    stride: usize,
    out: Out<'_>,
) -> Result<(), usize> {
    const BATCH: usize = 32;

    let count = out.len() / stride;
    let mut slots = [const { MaybeUninit::uninit() }; BATCH];
    for start in (0..count).step_by(BATCH) {
        let wanted = BATCH.min(count - start);
        let batch = Batch::new(&mut slots[..wanted], &mut values);
        if batch.len < wanted {
            return Err(start + batch.len);
        }
        write_all::<T, S>(batch.values(), stride, out.skip(start * stride).take(wanted * stride));
    }
    require_end(values, count)
}

/// An iterator that goes on may never end, so it is asked for only one more.
fn require_end(mut values: impl Iterator, count: usize) -> Result<(), usize> {
    values.next().map_or(Ok(()), |_| Err(count + 1))
}

/// Slots, of which the first `len` are filled. It owns those values.
struct Batch<'a, T> {
    slots: &'a mut [MaybeUninit<T>],
    len: usize,
}

impl<'a, T> Batch<'a, T> {
    #[inline]
    fn new(slots: &'a mut [MaybeUninit<T>], values: impl Iterator<Item = T>) -> Self {
        let mut batch = Self { slots, len: 0 };
        for (slot, value) in batch.slots.iter_mut().zip(values) {
            slot.write(value);
            batch.len += 1;
        }
        batch
    }

    fn values(&self) -> &[T] {
        // SAFETY: the first `len` slots are filled.
        unsafe { slice::from_raw_parts(self.slots.as_ptr().cast(), self.len) }
    }
}

impl<T> Drop for Batch<'_, T> {
    fn drop(&mut self) {
        // SAFETY: the first `len` slots are filled, and nothing else drops or reads them afterwards.
        unsafe { ptr::drop_in_place(ptr::slice_from_raw_parts_mut(self.slots.as_mut_ptr().cast::<T>(), self.len)) }
    }
}

/// Writes `count` values, one every `stride` bytes, and zero to every other byte of `out`.
///
/// # Errors
///
/// [`Error::WrongLength`].
#[inline]
pub(crate) fn write_values<T, S: Site, Kind>(
    values: impl Values<T, Kind>,
    count: usize,
    stride: usize,
    out: Out<'_>,
) -> Result<(), Error> {
    out.skip(count * stride).zero();
    values.__fill::<S>(stride, out.take(count * stride)).map_err(|seen| Error::WrongLength { promised: count, seen })
}

/// Has `write` fill `out`. If that fails or panics, all of `out` is zero: wgpu sends its staging memory whatever
/// happens, and hands it out uninitialised.
#[inline]
pub(crate) fn all_or_zero(out: Out<'_>, write: impl FnOnce(Out<'_>) -> Result<(), Error>) -> Result<(), Error> {
    struct ZeroOnDrop<'a>(Out<'a>);

    impl Drop for ZeroOnDrop<'_> {
        fn drop(&mut self) {
            self.0.zero();
        }
    }

    let guard = ZeroOnDrop(out);
    write(out)?;
    mem::forget(guard);
    Ok(())
}
