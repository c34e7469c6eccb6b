//! The way in for other people's types.

use core::mem::MaybeUninit;

use super::stand_in::{self, Decode, Encode, SameBytes};
use super::{GpuData, ReadData};
use crate::codec::kernels::Kernel;
use crate::codec::{Invalid, Out, Site};
use crate::layout::HostType;

/// A type that stands for a scalar, a vector, a matrix or an array.
///
/// The GPU sees only [`Repr`](Self::Repr); the type's own size and alignment never matter.
/// [`derive@crate::FieldType`] implements this for newtypes and for fieldless enums.
///
/// ```
/// use vertex_layout::{FieldType, VertexObject};
///
/// struct Rgb { r: f32, g: f32, b: f32 }
///
/// impl FieldType for Rgb {
///     type Repr = [f32; 3];
///     fn to_repr(&self) -> [f32; 3] { [self.r, self.g, self.b] }
///     fn from_repr([r, g, b]: [f32; 3]) -> Option<Self> { Some(Self { r, g, b }) }
/// }
///
/// #[derive(VertexObject)]
/// #[layout(packed)]
/// struct Vertex { #[layout(format = Unorm8x4)] color: Rgb }
///
/// let padded = Vertex { color: Rgb { r: 1.0, g: 0.0, b: 0.2 } }.to_padded();
/// assert_eq!(padded.color, [255, 0, 51, 0]);
/// ```
#[diagnostic::on_unimplemented(
    message = "`{Self}` cannot go to a GPU",
    label = "if it is your own, derive `BufferObject` or `FieldType` for it; \
     if not, write `cast`, `into` or `with` on the field",
    note = "a struct of your own needs `#[derive(BufferObject)]`; an enum or a newtype needs `#[derive(FieldType)]`",
    note = "another crate's type goes through `#[layout(cast = ...)]`, `into = ...` or `with = ...`; \
     `skip` keeps a field on the CPU",
    note = "a glam, mint or nalgebra type needs the feature for its release, such as `glam-034`"
)]
pub trait FieldType: Sized {
    /// What the type stands for.
    type Repr: GpuData;

    /// The value to send to the GPU.
    fn to_repr(&self) -> Self::Repr;

    /// The value that came back. `None` becomes an [`Error::InvalidValue`](crate::Error::InvalidValue).
    fn from_repr(repr: Self::Repr) -> Option<Self>;

    #[doc(hidden)]
    const __SAME_BYTES: SameBytes<Self, Self::Repr> = SameBytes::NO;
}

/// The adapter that a type has by default.
struct Own;

impl<T: FieldType> Encode<T> for Own {
    type Repr = T::Repr;
    const SAME_BYTES: SameBytes<T, T::Repr> = T::__SAME_BYTES;

    #[inline(always)]
    fn encode(value: &T) -> T::Repr {
        value.to_repr()
    }
}

impl<T: FieldType<Repr: ReadData>> Decode<T> for Own {
    #[inline(always)]
    fn decode(repr: T::Repr) -> Option<T> {
        T::from_repr(repr)
    }
}

// SAFETY: the shape claims of the memory only what `SameBytes` does.
unsafe impl<T: FieldType> GpuData for T {
    const __SHAPE: HostType = stand_in::shape::<T, Own>();
    type __Nest = <T::Repr as GpuData>::__Nest;

    #[inline(always)]
    fn __write<S: Site, K: Kernel>(&self, out: Out<'_>) {
        stand_in::write::<T, T, Own, S, K>(self, self, out);
    }
}

// SAFETY: `stand_in::read` fills the value if it succeeds.
unsafe impl<T: FieldType<Repr: ReadData>> ReadData for T {
    #[inline(always)]
    fn __read<S: Site, K: Kernel>(bytes: &[u8], value: &mut MaybeUninit<T>, invalid: &mut Invalid) -> bool {
        // SAFETY: the two types are one.
        unsafe { stand_in::read::<T, T, Own, S, K>(bytes, value, invalid) }
    }
}

/// Implements [`FieldType`] for a `repr(C)`, transparent or SIMD type whose components lie in its `Repr`'s order.
macro_rules! lanes_in_order {
    ($(impl$(<$param:ident: $bound:path>)? for $ty:ty: $repr:ty, $to:expr, $from:expr;)+) => {
        $crate::codec::field_type::lanes_in_order! {
            @as both_ways() $(impl$(<$param: $bound>)? for $ty: $repr, $to, $from;)+
        }
    };
    (
        @as $claim:ident $arguments:tt
        $(impl$(<$param:ident: $bound:path>)? for $ty:ty: $repr:ty, $to:expr, $from:expr;)+
    ) => {$(
        impl$(<$param: $bound + Copy>)? $crate::codec::FieldType for $ty {
            type Repr = $repr;

            #[inline(always)]
            fn to_repr(&self) -> $repr {
                let to: fn(&Self) -> $repr = $to;
                to(self)
            }

            #[inline(always)]
            fn from_repr(repr: $repr) -> Option<Self> {
                let from: fn($repr) -> Self = $from;
                Some(from(repr))
            }

            const __SAME_BYTES: $crate::codec::SameBytes<Self, $repr> =
                // SAFETY: the components are in order, and every value of them is one of the type.
                unsafe { $crate::codec::SameBytes::$claim $arguments };
        }
    )+};
}
pub(crate) use lanes_in_order;
