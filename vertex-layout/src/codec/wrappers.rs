//! The types that the derive lists in a field's place. Each has the size of the field and needs no
//! more alignment, so the walk can take the field for one.

use core::marker::PhantomData;
use core::mem::{self, MaybeUninit};
use core::slice;

use bytemuck::Pod;

use super::numbers::dense_bytes;
use super::{
    Decode, GpuData, Kernel, Placement, ReadData, ReadResult, SameBytes, StandIn, StandInBack,
};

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

/// Whether the bytes of any `T` are an `R`, and the reverse. The plan rejects a field for which
/// they are not. This does not ask for `R: Pod`, so a maths library needs no `bytemuck` feature.
const fn casts<T: Pod, R: GpuData>() -> bool {
    size_of::<T>() == size_of::<R>()
        && R::__HOST_TYPE.memory.is_dense
        && R::__HOST_TYPE.memory.takes_any_bits
}

impl<T: Pod, R: GpuData> StandIn for Via<T, Cast<R>> {
    type Repr = R;
    // `Via` is transparent, and `casts` shows that the bytes of either type are a value of the
    // other.
    const SAME_BYTES: SameBytes<Self, R> = if casts::<T, R>() {
        SameBytes::BOTH_WAYS
    } else {
        SameBytes::UNKNOWN
    };

    #[inline(always)]
    fn encode(&self) -> R {
        assert!(const { casts::<T, R>() });
        // SAFETY: a `Pod` value is initialised bytes. An `R` has as many, and any bits are a valid
        // one.
        unsafe { mem::transmute_copy(&self.0) }
    }
}

impl<T: Pod, R: ReadData> StandInBack for Via<T, Cast<R>> {
    #[inline(always)]
    fn decode(repr: R) -> Option<Self> {
        let bytes = dense_bytes(slice::from_ref(&repr));
        let value = bytemuck::pod_read_unaligned(bytes);
        Some(Self(value, PhantomData))
    }
}

/// A field with `padding`. It goes as bytes, whatever its type.
#[derive(Clone, Copy)]
#[repr(transparent)]
pub struct Padding<T>(T);

/// A field of a `repr(packed)` struct, which is copied before it is used if it is not aligned.
#[repr(C, packed)]
pub struct Unaligned<T: Copy>(T);

impl<T: GpuData + Copy> StandIn for Unaligned<T> {
    type Repr = T;
    // A packed struct of one field has exactly that field's bytes.
    const SAME_BYTES: SameBytes<Self, T> = SameBytes::BOTH_WAYS;

    #[inline(always)]
    fn encode(&self) -> T {
        self.0
    }
}

impl<T: ReadData + Copy> StandInBack for Unaligned<T> {
    #[inline(always)]
    fn decode(repr: T) -> Option<Self> {
        Some(Self(repr))
    }
}

/// A field with `skip`. It is packed because its struct may be.
#[repr(C, packed)]
pub struct Skipped<T>(T);

// SAFETY: `__read` writes a whole default value before it returns `Ok`.
unsafe impl<T: Default> Decode for Skipped<T> {
    #[inline(always)]
    fn __read<P: Placement, K: Kernel>(
        _: &[u8],
        value: &mut MaybeUninit<Self>,
        _: K,
    ) -> ReadResult {
        value.write(Self(T::default()));
        Ok(())
    }
}
