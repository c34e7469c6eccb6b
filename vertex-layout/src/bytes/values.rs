//! Slices and iterators, as input.

use alloc::vec::Vec;
use core::borrow::Borrow;
use core::slice;

use super::writer::write_slice;
use crate::codec::{GpuData, Out, Placement};

/// A known number of `T`s: a slice, an array, a `Vec`, or an `ExactSizeIterator` of `T` or `&T`.
///
/// `Kind` keeps those apart, and is always inferred. Only this crate implements the trait.
///
/// ```
/// use vertex_layout::{Error, Values, write_iter};
///
/// #[derive(vertex_layout::BufferObject, Debug, PartialEq)]
/// struct Cell { heat: f32 }
///
/// fn send<Kind>(cells: impl Values<Cell, Kind>) -> Result<usize, Error> {
///     write_iter(cells, &mut [0; 64])
/// }
/// assert_eq!(send(&[Cell { heat: 1.0 }]), Ok(4));
/// assert_eq!(send((0..3).map(|_| Cell { heat: 1.0 })), Ok(12));
/// ```
#[diagnostic::on_unimplemented(
    message = "`{Self}` is not a known number of `{T}`",
    label = "this needs a slice, or an `ExactSizeIterator`",
    note = "after `filter` or `flat_map` the length is unknown; collect into a `Vec` that you reuse"
)]
pub trait Values<T, Kind>: SealedValues<T, Kind> {}

#[diagnostic::do_not_recommend]
impl<T, Kind, V: SealedValues<T, Kind>> Values<T, Kind> for V {}

pub trait SealedValues<T, Kind>: Sized {
    fn __count(&self) -> usize;

    /// Fills `out`, which is a whole number of strides. If there are more or fewer values than
    /// that, it returns the number that it saw.
    fn __fill<P: Placement>(self, stride: usize, out: Out<'_>) -> Result<(), usize>;
}

/// The kind of values in a slice.
pub struct Slice;
/// The kind of an iterator of values.
pub struct Owned;
/// The kind of an iterator of references.
pub struct Borrowed;

macro_rules! slices {
    ($([$($parameters:tt)*] $values:ty;)+) => {$(
        impl<T: GpuData, $($parameters)*> SealedValues<T, Slice> for $values {
            fn __count(&self) -> usize {
                AsRef::<[T]>::as_ref(self).len()
            }

            #[inline]
            fn __fill<P: Placement>(self, stride: usize, out: Out<'_>) -> Result<(), usize> {
                write_slice::<T, P>(self.as_ref(), stride, out);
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

impl<'a, T: GpuData + 'a, I: ExactSizeIterator<Item = &'a T>> SealedValues<T, Borrowed> for I {
    fn __count(&self) -> usize {
        self.len()
    }

    #[inline]
    fn __fill<P: Placement>(self, stride: usize, out: Out<'_>) -> Result<(), usize> {
        fill_one_by_one::<T, P>(self, stride, out)
    }
}

impl<T: GpuData, I: ExactSizeIterator<Item = T>> SealedValues<T, Owned> for I {
    fn __count(&self) -> usize {
        self.len()
    }

    #[inline]
    fn __fill<P: Placement>(self, stride: usize, out: Out<'_>) -> Result<(), usize> {
        fill_one_by_one::<T, P>(self, stride, out)
    }
}

#[inline]
fn fill_one_by_one<T: GpuData, P: Placement>(
    mut values: impl Iterator<Item: Borrow<T>>,
    stride: usize,
    out: Out<'_>,
) -> Result<(), usize> {
    for (index, out) in out.chunks(stride).enumerate() {
        let value = values.next().ok_or(index)?;
        write_slice::<T, P>(slice::from_ref(value.borrow()), stride, out);
    }
    // An iterator that goes on may never end, so it is asked for only one more.
    match values.next() {
        None => Ok(()),
        Some(_) => Err(out.len() / stride + 1),
    }
}
