//! Slices of bare numbers, vectors and matrices.

use alloc::borrow::Cow;
use alloc::vec::Vec;
use core::marker::PhantomData;

use super::contents::{Arrangement, Contents, ItemPlacement, SealedContents};
use super::output::{ByteOutput, write_to_output};
use super::reader::{Spacing, read_values};
use super::values::Values;
use super::write::bytes_of;
use crate::codec::{GpuData, ReadData};
use crate::error::Error;
use crate::layout::{Composition, FieldInfo, GpuType, Rule, TypeKind, require_wgsl_scalars};
use crate::message::message;

/// Any number of `T` with no padding at all, as a vertex stream or an index buffer has them.
///
/// A `Vec3` takes 12 bytes, a `Mat3` 36 and a `u16` 2. The type has no values. It names the layout,
/// for its own functions, for a typed buffer, and in a [list of vertex
/// buffers](trait@crate::VertexBuffers).
///
/// ```
/// use vertex_layout::TightArray;
///
/// let positions = [[1.0_f32, 2.0, 3.0], [4.0, 5.0, 6.0]];
/// let bytes = TightArray::to_bytes(&positions)?;
/// assert_eq!(bytes.len(), 24);
/// assert_eq!(TightArray::<[f32; 2]>::from_strided_bytes(&bytes, 12)?, [[1.0, 2.0], [4.0, 5.0]]);
/// # Ok::<(), vertex_layout::Error>(())
/// ```
///
/// A derived struct has a stride of its own, so this does not compile:
///
/// ```compile_fail,E0080
/// #[derive(vertex_layout::VertexObject)]
/// struct Vertex { position: [f32; 3] }
///
/// let bytes = vertex_layout::TightArray::to_bytes(&[Vertex { position: [0.0; 3] }]);
/// ```
pub struct TightArray<T>(pub(super) PhantomData<T>);

/// Any number of `T`, as WGSL's `array<T>` in storage has them.
///
/// A `Vec3` takes 16 bytes and a `Mat3` 48. The type has no values. It names the layout, for its
/// own functions and for a typed buffer.
///
/// ```
/// let bytes = vertex_layout::StorageArray::to_bytes(&[[1.0_f32, 2.0, 3.0], [4.0, 5.0, 6.0]])?;
/// assert_eq!(bytes.len(), 32);
/// # Ok::<(), vertex_layout::Error>(())
/// ```
///
/// WGSL has no 8-bit or 16-bit integers, so this does not compile:
///
/// ```compile_fail,E0080
/// let bytes = vertex_layout::StorageArray::to_bytes(&[1_u16, 2]);
/// ```
pub struct StorageArray<T>(pub(super) PhantomData<T>);

/// The arrangement of the `TightArray` or `StorageArray` called `name`, whose type is `array`. It
/// rejects elements that such an array cannot hold.
#[track_caller]
const fn arrange(name: &'static str, array: GpuType) -> Arrangement {
    let Composition::Array {
        element, stride, ..
    } = array.composition()
    else {
        unreachable!()
    };
    if stride == 0 {
        message!(
            "`{}` has elements of `{}`, which take no bytes",
            name,
            element.kind.name()
        )
        .panic();
    }
    if let TypeKind::Struct(inner) = element.kind.innermost() {
        message!(
            "`{}` is for bare numbers, vectors and matrices, but `{}` has a rule of its own; use it without `{}`",
            name,
            inner.name,
            name
        )
        .panic();
    }
    if matches!(array.rule, Rule::Wgsl) {
        require_wgsl_scalars(&FieldInfo::unplaced(name, array));
    }
    Arrangement::plain(name, element, stride)
}

macro_rules! bare_array {
    ($name:ident: $rule:ident, packed: $packed:literal) => {
        impl<T: GpuData> Contents for $name<T> {
            type Element = T;
            type Header = ();
        }

        impl<T: GpuData> SealedContents for $name<T> {
            const __ARRANGEMENT: Arrangement = arrange(stringify!($name), Self::TYPE);
        }

        impl<T: GpuData> $name<T> {
            pub(crate) const TYPE: GpuType = GpuType {
                packed: $packed,
                ..GpuType::new(
                    TypeKind::RuntimeArray {
                        element: &T::__HOST_TYPE.kind,
                    },
                    Rule::$rule,
                )
            };
            /// The distance between elements.
            pub const STRIDE: usize = Self::__ARRANGEMENT.stride;

            /// Like [`crate::to_bytes`], it borrows if the values already are these bytes.
            ///
            /// # Errors
            ///
            /// [`Error::Overflow`].
            pub fn to_bytes(values: &[T]) -> Result<Cow<'_, [u8]>, Error> {
                bytes_of::<T, ItemPlacement<Self>>(values)
            }

            /// Like [`crate::write_iter`].
            ///
            /// # Errors
            ///
            /// [`Error::OutputTooShort`], [`Error::Overflow`] or [`Error::WrongLength`].
            pub fn write_iter<Kind>(
                values: impl Values<T, Kind>,
                out: impl ByteOutput,
            ) -> Result<usize, Error> {
                write_to_output::<Self, Kind>(|_| {}, values, out)
            }
        }

        impl<T: ReadData> $name<T> {
            /// Like [`crate::from_bytes`].
            ///
            /// # Errors
            ///
            /// [`Error::PartialElement`] or [`Error::InvalidValue`].
            pub fn from_bytes(bytes: &[u8]) -> Result<Vec<T>, Error> {
                let spacing = Spacing::whole_strides(0, Self::STRIDE);
                read_values::<T, ItemPlacement<Self>>(bytes, spacing)
            }

            /// Like [`crate::from_strided_bytes`].
            ///
            /// # Errors
            ///
            /// [`Error::StrideTooSmall`], [`Error::PartialElement`] or [`Error::InvalidValue`].
            pub fn from_strided_bytes(bytes: &[u8], stride: usize) -> Result<Vec<T>, Error> {
                let spacing = Spacing::strided::<ItemPlacement<Self>>(stride)?;
                read_values::<T, ItemPlacement<Self>>(bytes, spacing)
            }
        }
    };
}

bare_array!(TightArray: Packed, packed: true);
bare_array!(StorageArray: Wgsl, packed: false);
