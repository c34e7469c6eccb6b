//! The trait that lets any type be a field.

use super::{GpuData, SameBytes};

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
    message = "`{Self}` cannot be stored in a GPU buffer",
    label = "if it is from glam, mint or nalgebra, turn on vertex-layout's feature for your release, \
     such as `glam-030` for glam 0.30; if it is your own, derive `BufferObject` or `FieldType` for it",
    note = "a field is a number of fixed width, a `bool`, an array, a struct that derives `BufferObject`, \
     or an enum or a newtype that derives `FieldType`",
    note = "for another crate's type, add `#[layout(cast = ...)]`, `into = ...` or `with = ...` to the field",
    note = "to keep the field on the CPU, add `#[layout(skip)]`"
)]
pub trait FieldType: Sized {
    /// What the type stands for.
    type Repr: GpuData;

    /// The value to send to the GPU.
    fn to_repr(&self) -> Self::Repr;

    /// The value that came back. `None` becomes an
    /// [`Error::InvalidValue`](crate::Error::InvalidValue).
    fn from_repr(repr: Self::Repr) -> Option<Self>;

    /// Set by the derive. A supertrait cannot hold it, because users implement this trait by hand.
    #[doc(hidden)]
    const __SAME_BYTES: SameBytes<Self, Self::Repr> = SameBytes::UNKNOWN;
}

/// Implements [`FieldType`] for each row of a table, and vouches for the memory of its type.
///
/// A row has the type, its `Repr`, and the conversions to and from that. It may end in `if` and a
/// constant condition. Where that is false, the row claims nothing and the conversions are used.
///
/// # Safety
///
/// Wherever its condition is true, each row must meet the requirements of the `SameBytes`
/// constructor that the table names first.
macro_rules! unsafe_field_types {
    (
        $claim:ident $arguments:tt:
        $(
            impl$(<$param:ident: $bound:path>)? for $ty:ty: $repr:ty, $to:expr, $from:expr
            $(, if $condition:expr)?;
        )+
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
                let from: fn($repr) -> _ = $from;
                from(repr).into()
            }

            #[allow(unsafe_code)]
            const __SAME_BYTES: $crate::codec::SameBytes<Self, $repr> = {
                // SAFETY: these are this macro's own requirements, and the comment on each table
                // says why its rows meet them. A claim whose condition is false is dropped unused.
                let claim = unsafe { $crate::codec::SameBytes::$claim $arguments };
                claim$(.only_if($condition))?
            };
        }
    )+};
}
pub(crate) use unsafe_field_types;
