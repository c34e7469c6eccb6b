//! The options `with` and `into`, and the conditions of those and of `cast` and `padding`.
//!
//! The derive first asks for a trait such as `Casts`, so that a field which does not fit gets that
//! trait's message.

use core::marker::PhantomData;

use bytemuck::Pod;

use super::Adapter;
use crate::codec::{GpuData, ReadData, StandIn, StandInBack, Via};

/// `with = A`
pub struct With<A>(PhantomData<A>);

/// The condition for the option `with`.
#[diagnostic::on_unimplemented(
    message = "`{Self}` is not an adapter for `{T}`",
    label = "give the field a type that `{Self}` takes, or write an adapter that implements `Adapter<{T}>`"
)]
pub trait Adapts<T> {
    /// The derive names this constant, which makes rustc check the trait.
    const HOLDS: bool = true;
}

#[diagnostic::do_not_recommend]
impl<T, A: Adapter<T>> Adapts<T> for A {}

impl<T, A: Adapter<T>> StandIn for Via<T, With<A>> {
    type Repr = A::Repr;
    const TRANSPOSES: bool = A::__TRANSPOSES;

    #[inline(always)]
    fn encode(&self) -> A::Repr {
        A::to_repr(&self.0)
    }
}

impl<T, A: Adapter<T, Repr: ReadData>> StandInBack for Via<T, With<A>> {
    #[inline(always)]
    fn decode(repr: A::Repr) -> Option<Self> {
        Some(Self(A::from_repr(repr)?, PhantomData))
    }
}

/// `into = R`
pub struct Convert<R>(PhantomData<R>);

/// The condition for the option `into`.
#[diagnostic::on_unimplemented(
    message = "`{Self}` cannot be converted into `{R}`",
    label = "`into` needs `Clone` and `Into<{R}>`; \
     name a field type that it converts into, or write an adapter and use `with`"
)]
pub trait ClonesInto<R> {
    /// The derive names this constant, which makes rustc check the trait.
    const HOLDS: bool = true;
}

#[diagnostic::do_not_recommend]
impl<T: Clone + Into<R>, R: GpuData> ClonesInto<R> for T {}

impl<T: Clone + Into<R>, R: GpuData> StandIn for Via<T, Convert<R>> {
    type Repr = R;

    #[inline(always)]
    fn encode(&self) -> R {
        self.0.clone().into()
    }
}

impl<T: Clone + Into<R>, R: ReadData + TryInto<T>> StandInBack for Via<T, Convert<R>> {
    #[inline(always)]
    fn decode(repr: R) -> Option<Self> {
        Some(Self(repr.try_into().ok()?, PhantomData))
    }
}

/// The condition for the option `cast`.
#[diagnostic::on_unimplemented(
    message = "`{Self}` cannot be cast to `{R}`: the field must be `Pod`, and the target a type that can be a field",
    label = "derive `bytemuck::Pod` for `{Self}` or turn on its library's `bytemuck` feature, or use \
     `into`, or write an adapter for `with`"
)]
pub trait Casts<R> {
    /// The derive names this constant, which makes rustc check the trait.
    const HOLDS: bool = true;
}

#[diagnostic::do_not_recommend]
impl<T: Pod, R: GpuData> Casts<R> for T {}

/// The condition for the option `padding`.
#[diagnostic::on_unimplemented(
    message = "`{Self}` is not `Pod`, so it cannot be padding",
    label = "use plain numbers, such as `[u32; 3]`"
)]
pub trait Pads {
    /// The derive names this constant, which makes rustc check the trait.
    const HOLDS: bool = true;
}

#[diagnostic::do_not_recommend]
impl<T: Pod> Pads for T {}
