//! The way in for other people's types.

use core::marker::PhantomData;

use super::{GpuData, ReadData};
use crate::convert::Kernel;
use crate::layout::Shape;
use crate::value::{Invalid, Out, Site};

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
    label = "derive `BufferObject` or `FieldType` for it, turn on its library's feature, or add `#[layout(skip)]`",
    note = "a struct of your own needs `#[derive(BufferObject)]`; an enum or a newtype needs `#[derive(FieldType)]`",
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
    const __SAME_BYTES: SameBytes<Self> = SameBytes(false, PhantomData);
}

/// Whether a `T` in memory is its `Repr`. Only unsafe code can say yes, so [`FieldType`] stays safe.
pub struct SameBytes<T>(bool, PhantomData<T>);

impl<T: FieldType> SameBytes<T> {
    /// Says yes if the sizes agree.
    ///
    /// # Safety
    ///
    /// If `T` is as large as its `Repr`, its bytes must be those of `to_repr()`.
    pub const unsafe fn if_same_size() -> Self {
        Self(size_of::<T>() == size_of::<T::Repr>(), PhantomData)
    }
}

// SAFETY: the shape is dense only if the memory is that of a dense `Repr`.
unsafe impl<T: FieldType> GpuData for T {
    const __SHAPE: Shape =
        Shape { kind: T::Repr::__SHAPE.kind, primitive: false, dense: T::Repr::__SHAPE.dense && T::__SAME_BYTES.0 };
    type __Nest = <T::Repr as GpuData>::__Nest;

    #[inline(always)]
    fn __write<S: Site, K: Kernel>(&self, out: Out<'_>) {
        // Copying first keeps a newtype around a large array off the stack.
        if const { Self::__SHAPE.dense && S::TYPE.is_verbatim() } {
            super::data::write_whole::<Self, S, K>(self, out);
        } else {
            write_repr::<T, S, K>(self, out);
        }
    }
}

#[cfg_attr(not(debug_assertions), inline(always))]
fn write_repr<T: FieldType, S: Site, K: Kernel>(value: &T, out: Out<'_>) {
    value.to_repr().__write::<S, K>(out);
}

impl<T: FieldType<Repr: ReadData>> ReadData for T {
    #[inline(always)]
    fn __read<S: Site, K: Kernel>(bytes: &[u8], invalid: &mut Invalid) -> Option<Self> {
        let value = T::from_repr(T::Repr::__read::<S, K>(bytes, invalid)?);
        if value.is_none() {
            *invalid = Invalid::at::<S>(bytes);
        }
        value
    }
}

/// Implements [`FieldType`] for a `repr(C)`, transparent or SIMD type whose lanes lie in its `Repr`'s order.
macro_rules! lanes_in_order {
    ($(impl$(<$param:ident: $bound:path>)? for $ty:ty: $repr:ty, $to:expr, $from:expr;)+) => {$(
        impl$(<$param: $bound + Copy>)? $crate::types::FieldType for $ty {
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

            // SAFETY: the lanes are in order, so with no room for padding the bytes are the same.
            const __SAME_BYTES: $crate::types::SameBytes<Self> = unsafe { $crate::types::SameBytes::if_same_size() };
        }
    )+};
}
pub(super) use lanes_in_order;
