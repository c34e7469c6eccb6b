//! The one writer behind every function that fills memory of the user's or of wgpu's, and the
//! checks of sizes that come before it.

use core::{mem, slice};

use super::contents::{Contents, ItemPlacement};
use super::values::Values;
use crate::codec::{self, GpuData, Out, Placement};
use crate::error::Error;

/// The bytes that `count` strides take after the first `start` bytes.
#[inline(always)]
pub(crate) fn total_size(start: usize, count: usize, stride: usize) -> Result<usize, Error> {
    let size = count.saturating_mul(stride).saturating_add(start);
    if size > isize::MAX as usize {
        return Err(Error::Overflow { count, stride });
    }
    Ok(size)
}

/// The first `needed` bytes of `out`.
#[inline(always)]
pub(super) fn first_bytes(out: Out<'_>, needed: usize) -> Result<Out<'_>, Error> {
    let available = out.len();
    if needed > available {
        return Err(Error::OutputTooShort { needed, available });
    }
    Ok(out.take(needed))
}

/// Fills `out`, which has one `stride` for each value. That is at least `P::STRIDE`, and the rest
/// of it is zero.
#[inline(always)]
pub(super) fn write_slice<T: GpuData, P: Placement>(values: &[T], stride: usize, out: Out<'_>) {
    if stride == P::STRIDE {
        return codec::write::<T, P>(values, out);
    }
    for (value, out) in values.iter().zip(out.chunks(stride)) {
        codec::write::<T, P>(slice::from_ref(value), out.take(P::STRIDE));
        out.skip(P::STRIDE).zero();
    }
}

/// Fills `out` with the contents of a whole buffer: any header, `count` elements that are `stride`
/// bytes apart, and zeros.
///
/// # Errors
///
/// [`Error::WrongLength`] if an iterator does not have `count` values.
#[inline]
pub(crate) fn write_contents<C: Contents, Kind>(
    write_header: impl FnOnce(Out<'_>),
    values: impl Values<C::Element, Kind>,
    count: usize,
    stride: usize,
    out: Out<'_>,
) -> Result<(), Error> {
    let offset = const { C::__ARRANGEMENT.offset };
    write_header(out.take(offset));
    write_items::<C, Kind>(values, count, stride, out.skip(offset))
}

/// [`write_contents`] without the header.
#[inline]
pub(crate) fn write_items<C: Contents, Kind>(
    values: impl Values<C::Element, Kind>,
    count: usize,
    stride: usize,
    out: Out<'_>,
) -> Result<(), Error> {
    let end = count * stride;
    out.skip(end).zero();
    let filled = values.__fill::<ItemPlacement<C>>(stride, out.take(end));
    filled.map_err(|seen| Error::WrongLength {
        promised: count,
        seen,
    })
}

/// Has `write` fill `out`. If that fails or panics, all of `out` is zero: wgpu sends its staging
/// memory whatever happens, and hands it out uninitialised.
#[inline]
pub(crate) fn all_or_zero(
    out: Out<'_>,
    write: impl FnOnce(Out<'_>) -> Result<(), Error>,
) -> Result<(), Error> {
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
