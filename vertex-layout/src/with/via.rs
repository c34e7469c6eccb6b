//! The types that the derive puts in a field's place for `cast`, `into`, `with` and `padding`.
//!
//! Each has a trait, such as `Casts`, that the derive asks first, so that a field which does not fit gets
//! that trait's message.

use core::marker::PhantomData;
use core::mem::{self, MaybeUninit};

use bytemuck::Pod;

use super::Adapter;
use crate::codec::data::{read_whole, write_whole};
use crate::codec::kernels::Kernel;
use crate::codec::stand_in::{self, Decode, Encode};
use crate::codec::{GpuData, One, ReadData, SameBytes};
use crate::codec::{Invalid, Out, Site};
use crate::layout::HostType;

/// A `T` that goes by way of `E`. It is transparent, so a field can be taken for one.
#[repr(transparent)]
pub struct Via<T, E>(T, PhantomData<fn() -> E>);

impl<T: Copy, E> Copy for Via<T, E> {}

impl<T: Copy, E> Clone for Via<T, E> {
    fn clone(&self) -> Self {
        *self
    }
}

// SAFETY: the shape claims of the memory only what `SameBytes` does.
unsafe impl<T, E: Encode<T>> GpuData for Via<T, E> {
    const __SHAPE: HostType = stand_in::shape::<T, E>();
    type __Nest = <E::Repr as GpuData>::__Nest;

    #[inline(always)]
    fn __write<S: Site, K: Kernel>(&self, out: Out<'_>) {
        stand_in::write::<Self, T, E, S, K>(self, &self.0, out);
    }
}

// SAFETY: `stand_in::read` fills the value if it succeeds.
unsafe impl<T, E: Decode<T>> ReadData for Via<T, E> {
    #[inline(always)]
    fn __read<S: Site, K: Kernel>(bytes: &[u8], value: &mut MaybeUninit<Self>, invalid: &mut Invalid) -> bool {
        // SAFETY: the wrapper is transparent.
        unsafe { stand_in::read::<Self, T, E, S, K>(bytes, value, invalid) }
    }
}

/// `with = A`
pub struct With<A>(PhantomData<A>);

/// What `with` asks.
#[diagnostic::on_unimplemented(
    message = "`{Self}` is no adapter for `{T}`",
    label = "give the field a type that `{Self}` takes, or write an adapter that implements `Adapter<{T}>`"
)]
pub trait Adapts<T> {
    /// Naming it asks for the trait.
    const HOLDS: bool = true;
}

#[diagnostic::do_not_recommend]
impl<T, A: Adapter<T>> Adapts<T> for A {}

impl<T, A: Adapter<T>> Encode<T> for With<A> {
    type Repr = A::Repr;
    const TRANSPOSES: bool = A::__TRANSPOSES;

    #[inline(always)]
    fn encode(value: &T) -> A::Repr {
        A::to_repr(value)
    }
}

impl<T, A: Adapter<T, Repr: ReadData>> Decode<T> for With<A> {
    #[inline(always)]
    fn decode(repr: A::Repr) -> Option<T> {
        A::from_repr(repr)
    }
}

/// `into = R`
pub struct Convert<R>(PhantomData<R>);

/// What `into` asks.
#[diagnostic::on_unimplemented(
    message = "`{Self}` cannot go to a GPU as a `{R}`",
    label = "`into` needs `Clone` and `Into<{R}>`; \
     name a field type that it converts into, or write an adapter and use `with`"
)]
pub trait ClonesInto<R> {
    /// Naming it asks for the trait.
    const HOLDS: bool = true;
}

#[diagnostic::do_not_recommend]
impl<T: Clone + Into<R>, R: GpuData> ClonesInto<R> for T {}

impl<T: Clone + Into<R>, R: GpuData> Encode<T> for Convert<R> {
    type Repr = R;

    #[inline(always)]
    fn encode(value: &T) -> R {
        value.clone().into()
    }
}

impl<T: Clone + Into<R>, R: ReadData + TryInto<T>> Decode<T> for Convert<R> {
    #[inline(always)]
    fn decode(repr: R) -> Option<T> {
        repr.try_into().ok()
    }
}

/// `cast = R`
pub struct Cast<R>(PhantomData<R>);

/// What `cast` asks.
#[diagnostic::on_unimplemented(
    message = "`{Self}` cannot be cast to `{R}`: the first must be `Pod`, and the second a field type",
    label = "derive `bytemuck::Pod` for `{Self}` or turn on its library's `bytemuck` feature, or use \
     `into`, or write an adapter for `with`"
)]
pub trait Casts<R> {
    /// Naming it asks for the trait.
    const HOLDS: bool = true;
}

#[diagnostic::do_not_recommend]
impl<T: Pod, R: GpuData> Casts<R> for T {}

/// Whether the bytes of any `T` are an `R`, and the reverse. The plan refuses a field for which they
/// are not. Asking the shape, and not for `R: Pod`, spares a maths library its `bytemuck` feature.
const fn casts<T: Pod, R: GpuData>() -> bool {
    size_of::<T>() == size_of::<R>() && R::__SHAPE.memory.is_dense && R::__SHAPE.memory.takes_any_bits
}

impl<T: Pod, R: GpuData> Encode<T> for Cast<R> {
    type Repr = R;
    // SAFETY: see `casts`.
    const SAME_BYTES: SameBytes<T, R> = if casts::<T, R>() { unsafe { SameBytes::both_ways() } } else { SameBytes::NO };

    #[inline(always)]
    fn encode(value: &T) -> R {
        assert!(const { casts::<T, R>() });
        // SAFETY: see `casts`.
        unsafe { mem::transmute_copy(value) }
    }
}

impl<T: Pod, R: ReadData> Decode<T> for Cast<R> {
    #[inline(always)]
    fn decode(repr: R) -> Option<T> {
        assert!(const { casts::<T, R>() });
        // SAFETY: see `casts`.
        Some(unsafe { mem::transmute_copy(&repr) })
    }
}

/// A field that is hand-written padding: bytes, whatever its type.
#[derive(Clone, Copy)]
#[repr(transparent)]
pub struct Padding<T>(T);

/// What `padding` asks.
#[diagnostic::on_unimplemented(
    message = "`{Self}` is not `Pod`, so it cannot be padding",
    label = "use plain numbers, such as `[u32; 3]`"
)]
pub trait Pads {
    /// Naming it asks for the trait.
    const HOLDS: bool = true;
}

#[diagnostic::do_not_recommend]
impl<T: Pod> Pads for T {}

// SAFETY: a `Pod` type is initialised bytes, and any will do.
unsafe impl<T: Pod> GpuData for Padding<T> {
    const __SHAPE: HostType = HostType::bytes(size_of::<T>());
    type __Nest = One<()>;

    #[inline(always)]
    fn __write<S: Site, K: Kernel>(&self, out: Out<'_>) {
        write_whole::<Self, S, K>(self, out);
    }
}

// SAFETY: `read_whole` fills the value.
unsafe impl<T: Pod> ReadData for Padding<T> {
    #[inline(always)]
    fn __read<S: Site, K: Kernel>(bytes: &[u8], value: &mut MaybeUninit<Self>, _: &mut Invalid) -> bool {
        read_whole::<Self, S, K>(bytes, value)
    }
}
