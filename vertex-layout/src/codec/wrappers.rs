//! The types that the derive lists in a field's place. Each has the size of the field and needs no more alignment, so
//! the walk can take the field for one.

use core::marker::PhantomData;
use core::mem::{self, MaybeUninit};
use core::slice;

use bytemuck::Pod;

use super::numbers::dense_bytes;
use super::stand_in::read_value;
use super::{Decode, Encode, GpuData, Kernel, Out, Place, ReadData, ReadResult, SameBytes, StandIn, StandInBack};
use crate::layout::HostType;

/// A field with `cast`, `into` or `with`. `A` says which.
#[repr(transparent)]
pub struct Via<T, A>(pub(crate) T, pub(crate) PhantomData<fn() -> A>);

impl<T: Copy, A> Copy for Via<T, A> {}

impl<T: Copy, A> Clone for Via<T, A> {
    fn clone(&self) -> Self {
        *self
    }
}

/// `cast = R`
pub struct Cast<R>(PhantomData<R>);

/// Whether the bytes of any `T` are an `R`, and the reverse. The plan rejects a field for which they are not. This
/// does not ask for `R: Pod`, so a maths library needs no `bytemuck` feature.
const fn casts<T: Pod, R: GpuData>() -> bool {
    size_of::<T>() == size_of::<R>() && R::__HOST_TYPE.memory.is_dense && R::__HOST_TYPE.memory.takes_any_bits
}

impl<T: Pod, R: GpuData> StandIn for Via<T, Cast<R>> {
    type Repr = R;
    const SAME_BYTES: SameBytes<Self, R> = if casts::<T, R>() { SameBytes::BOTH_WAYS } else { SameBytes::UNKNOWN };

    #[inline(always)]
    fn encode(&self) -> R {
        assert!(const { casts::<T, R>() });
        // SAFETY: a `Pod` value is initialised bytes. An `R` has as many, and any bits are a valid one.
        unsafe { mem::transmute_copy(&self.0) }
    }
}

impl<T: Pod, R: ReadData> StandInBack for Via<T, Cast<R>> {
    #[inline(always)]
    fn decode(repr: R) -> Option<Self> {
        Some(Self(bytemuck::pod_read_unaligned(dense_bytes(slice::from_ref(&repr))), PhantomData))
    }
}

/// A field with `padding`. It goes as bytes, whatever its type.
#[derive(Clone, Copy)]
#[repr(transparent)]
pub struct Padding<T>(T);

/// A field of a `repr(packed)` struct, which is copied to an aligned place before it is used.
#[repr(C, packed)]
pub struct Unaligned<T: Copy>(T);

// SAFETY: it has the memory of a `T`, and the `T` fills the output.
#[doc(hidden)]
unsafe impl<T: Encode + Copy> Encode for Unaligned<T> {
    const __HOST_TYPE: HostType = T::__HOST_TYPE;
    type __Dimensions = T::__Dimensions;

    #[inline(always)]
    fn __write<P: Place, K: Kernel>(&self, out: Out<'_>, kernel: K) {
        { self.0 }.__write::<P, K>(out, kernel);
    }
}

// SAFETY: it writes the value if it succeeds.
unsafe impl<T: Decode + Copy> Decode for Unaligned<T> {
    #[inline(always)]
    fn __read<P: Place, K: Kernel>(bytes: &[u8], value: &mut MaybeUninit<Self>, kernel: K) -> ReadResult {
        value.write(Self(read_value::<T, P, K>(bytes, kernel)?));
        Ok(())
    }
}

/// A field with `skip`. It is packed because its struct may be.
#[repr(C, packed)]
pub struct Skipped<T>(T);

// SAFETY: it always writes the value.
unsafe impl<T: Default> Decode for Skipped<T> {
    #[inline(always)]
    fn __read<P: Place, K: Kernel>(_: &[u8], value: &mut MaybeUninit<Self>, _: K) -> ReadResult {
        value.write(Self(T::default()));
        Ok(())
    }
}
