//! Values to bytes.

use alloc::borrow::Cow;
use alloc::vec::Vec;
use core::marker::PhantomData;

use crate::codec::kernels::{Fallback, Job, Kernel};
use crate::codec::many::{assemble, run_for, write_many};
use crate::codec::unoptimised::IS_DEBUG;
use crate::codec::{GpuData, dense_bytes, tables};
use crate::codec::{Out, Site, Streaming};
use crate::error::Error;
use crate::layout::SMALL;
use crate::object::{BufferObject, Root};

/// The values as the GPU reads them, with all padding zero.
///
/// If the struct's memory already is those bytes, which is decided at compile time, they are
/// borrowed. Otherwise there is one allocation, of the exact size.
///
/// ```
/// use std::borrow::Cow;
/// use vertex_layout::VertexObject;
///
/// #[derive(VertexObject)]
/// #[repr(C)]
/// struct Vertex { position: [f32; 3], id: u32 }
///
/// let vertices = [Vertex { position: [1.0, 2.0, 3.0], id: 7 }];
/// assert!(matches!(vertex_layout::to_bytes(&vertices), Cow::Borrowed(_)));
/// ```
///
/// # Panics
///
/// As `Vec` does, if the bytes would exceed `isize::MAX`. [`byte_len`] tells beforehand.
#[must_use]
pub fn to_bytes<T: BufferObject>(values: &[T]) -> Cow<'_, [u8]> {
    if let Some(bytes) = dense_bytes(values) {
        return Cow::Borrowed(bytes);
    }
    let fill = |out: Out<'_>| write_to::<T, Root<T>>(values, Root::<T>::SIZE, out, true);
    // SAFETY: `write_to` writes every byte.
    Cow::Owned(unsafe { new_bytes(values.len(), Root::<T>::SIZE, &fill) })
}

/// # Safety
///
/// Unless it panics, `fill` must write every byte that it is given.
unsafe fn new_bytes(count: usize, stride: usize, fill: &dyn Fn(Out<'_>)) -> Vec<u8> {
    let len = total_size(0, count, stride).unwrap_or_else(|error| panic!("{error}"));
    let mut bytes = Vec::with_capacity(len);
    // SAFETY: this is the caller's promise.
    unsafe { Out::append(&mut bytes, len, fill) };
    bytes
}

/// Writes the values to the start of `out`, and returns the number of bytes.
///
/// It allocates nothing. `out` may be unaligned and may hold old data: padding is written as zero.
///
/// # Errors
///
/// [`Error::OutputTooShort`] or [`Error::Overflow`]. `out` is then untouched.
pub fn write_bytes<T: BufferObject>(values: &[T], out: &mut [u8]) -> Result<usize, Error> {
    let out = first_bytes(out, byte_len::<T>(values.len())?)?;
    write_all::<T, Root<T>>(values, Root::<T>::SIZE, out);
    Ok(out.len())
}

/// [`write_bytes`] as it runs where there are no vector instructions, for tests and benchmarks.
pub fn write_bytes_portably<T: BufferObject>(values: &[T], out: &mut [u8]) -> Result<usize, Error> {
    let out = first_bytes(out, byte_len::<T>(values.len())?)?;
    write_many::<T, Root<T>, Fallback>(values, Root::<T>::SIZE, out);
    Ok(out.len())
}

/// The bytes that `count` values take.
///
/// # Errors
///
/// [`Error::Overflow`] if that exceeds `isize::MAX`, the most that a slice can hold.
pub fn byte_len<T: BufferObject>(count: usize) -> Result<usize, Error> {
    total_size(0, count, T::SIZE)
}

#[inline]
pub(crate) fn total_size(start: usize, count: usize, stride: usize) -> Result<usize, Error> {
    let size = count.checked_mul(stride).and_then(|size| size.checked_add(start));
    size.filter(|&size| isize::try_from(size).is_ok()).ok_or(Error::Overflow { count, stride })
}

#[inline]
pub(super) fn first_bytes(out: &mut [u8], needed: usize) -> Result<Out<'_>, Error> {
    let available = out.len();
    out.get_mut(..needed).map(Out::new).ok_or(Error::OutputTooShort { needed, available })
}

/// Writes one value every `stride` bytes, and zero to every other byte of `out`.
#[inline]
pub(crate) fn write_all<T: GpuData, S: Site>(values: &[T], stride: usize, out: Out<'_>) {
    write_to::<T, S>(values, stride, out, false);
}

/// `is_fresh` says that `out` was allocated just now.
#[inline]
fn write_to<T: GpuData, S: Site>(values: &[T], stride: usize, out: Out<'_>, is_fresh: bool) {
    fn by_table<T: GpuData, S: Site>(values: &[T], stride: usize, out: Out<'_>, _: bool) {
        tables::write::<T, S>(values, stride, out);
    }
    #[inline(always)]
    fn by_field<T: GpuData, S: Site>(values: &[T], stride: usize, out: Out<'_>, is_fresh: bool) {
        run_for::<S, _>(Write::<T, S> { values, stride, out, is_fresh, site: PhantomData });
    }
    let write: fn(&[T], usize, Out<'_>, bool) =
        const { if tables::writes::<T, S>() { by_table::<T, S> } else { by_field::<T, S> } };
    write(values, stride, out, is_fresh);
}

struct Write<'a, T, S> {
    values: &'a [T],
    stride: usize,
    out: Out<'a>,
    is_fresh: bool,
    site: PhantomData<S>,
}

impl<T: GpuData, S: Site> Job for Write<'_, T, S> {
    type Output = ();

    #[inline(always)]
    fn run<K: Kernel>(self) {
        let Self { values, stride, out, is_fresh, .. } = self;
        if const { !IS_DEBUG && S::ROOM <= SMALL && !(T::__SHAPE.memory.is_dense && S::TYPE.is_verbatim()) }
            && stride == S::ROOM
            && let Some(streaming) = Streaming::if_faster(stride, size_of_val(values), out, is_fresh)
        {
            out.skip(values.len() * stride).zero();
            assemble::<T, S, K>(values, out, &streaming);
        } else {
            write_many::<T, S, K>(values, stride, out);
        }
    }
}
