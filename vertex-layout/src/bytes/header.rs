//! A header followed by a runtime-sized array.

use alloc::vec;
use alloc::vec::Vec;
use core::marker::PhantomData;

use super::contents::{Arrangement, Contents, ItemPlacement, SealedContents};
use super::output::{ByteOutput, write_to_output};
use super::reader::{Spacing, read_values};
use super::values::Values;
use super::writer::total_size;
use crate::codec::{ElementPlacement, GpuData, Placement, ReadData, read_one, write_one};
use crate::error::Error;
use crate::layout::{
    Composition, FieldInfo, GpuType, Rule, StructInfo, TypeKind, max, require_plain_strides,
    require_wgsl_scalars, round_up,
};
use crate::message::message;
use crate::object::{BufferObject, Readable, StructPlacement};

/// A block that has the fields of `H`, then any number of `T`.
///
/// The array is one more member of `H`, under `H`'s rule, so it starts after the last field and not
/// after `H`'s trailing padding. `T` is any type that a field can have. The type has no values. It
/// names the layout, for its own functions, for a typed buffer, and in [`crate::shader`].
///
/// ```
/// use vertex_layout::{BufferObject, HeaderAndArray};
///
/// // struct Samples { origin: vec3<f32>, items: array<f32> }
/// #[derive(BufferObject, Debug, PartialEq)]
/// struct Samples { origin: [f32; 3] }
/// type Block = HeaderAndArray<Samples, f32>;
///
/// let header = Samples { origin: [0.0; 3] };
/// let bytes = Block::to_bytes(&header, &[0.5, 1.5])?;
/// assert_eq!((Block::ARRAY_OFFSET, bytes.len()), (12, 20));
/// assert_eq!(Block::from_bytes(&bytes)?, (header, vec![0.5, 1.5]));
///
/// // To upload, take these. wgpu binds room for at least one element.
/// assert_eq!(Block::to_binding_bytes(&Samples { origin: [0.0; 3] }, &[])?.len(), 16);
/// # Ok::<(), vertex_layout::Error>(())
/// ```
pub struct HeaderAndArray<H, T>(pub(super) PhantomData<(H, T)>);

/// The placement of the array.
struct ArrayPlacement<H, T>(PhantomData<(H, T)>);

impl<H: BufferObject, T: GpuData> Placement for ArrayPlacement<H, T> {
    const TYPE: GpuType = HeaderAndArray::<H, T>::ITEMS.ty;
}

impl<H: BufferObject, T: GpuData> Contents for HeaderAndArray<H, T> {
    type Element = T;
    type Header = H;
}

impl<H: BufferObject, T: GpuData> SealedContents for HeaderAndArray<H, T> {
    const __ARRANGEMENT: Arrangement = Arrangement {
        name: H::INFO.name,
        header: Some(StructPlacement::<H>::TYPE),
        element: ElementPlacement::<ArrayPlacement<H, T>>::TYPE,
        offset: Self::ARRAY_OFFSET,
        stride: Self::STRIDE,
        min_binding_size: Self::MIN_BINDING_SIZE,
    };
}

impl<H: BufferObject, T: GpuData> HeaderAndArray<H, T> {
    const ITEMS: &'static FieldInfo = &items(H::INFO, &T::__HOST_TYPE.kind);

    pub(crate) const INFO: &'static StructInfo = &StructInfo {
        size: Self::MIN_BINDING_SIZE,
        nested_size: Self::MIN_BINDING_SIZE,
        align: max(H::ALIGN, Self::ITEMS.align),
        tail: Some(Self::ITEMS),
        ..*H::INFO
    };

    /// The offset of the first element.
    pub const ARRAY_OFFSET: usize = Self::ITEMS.offset;
    /// The distance between elements.
    pub const STRIDE: usize = ElementPlacement::<ArrayPlacement<H, T>>::STRIDE;
    /// The smallest size that wgpu lets you bind: the header and one element, rounded up to their
    /// alignment.
    pub const MIN_BINDING_SIZE: usize = round_up(
        Self::ARRAY_OFFSET + Self::STRIDE,
        max(H::ALIGN, Self::ITEMS.align),
    );

    /// The bytes that the header and `count` elements take. They are not rounded up.
    ///
    /// # Errors
    ///
    /// [`Error::Overflow`].
    pub fn byte_len(count: usize) -> Result<usize, Error> {
        total_size(Self::ARRAY_OFFSET, count, Self::STRIDE)
    }

    /// The bytes for a buffer that wgpu will bind: those of [`to_bytes`](Self::to_bytes), then
    /// zeros up to [`MIN_BINDING_SIZE`](Self::MIN_BINDING_SIZE) and to a multiple of 4.
    ///
    /// `arrayLength` counts every element that fits, those zeros included. If a shader needs the
    /// true count of a short array or of 2-byte elements, put it in the header.
    ///
    /// # Errors
    ///
    /// [`Error::Overflow`].
    pub fn to_binding_bytes(header: &H, items: &[T]) -> Result<Vec<u8>, Error> {
        let size = Self::__ARRANGEMENT.binding_size(items.len(), Self::STRIDE)?;
        let mut bytes = vec![0; size];
        Self::write_bytes(header, items, &mut bytes)?;
        Ok(bytes)
    }

    /// Like [`crate::to_bytes`]: exactly the header and the elements, as
    /// [`from_bytes`](Self::from_bytes) takes them. They can be too few to bind; to upload, use
    /// [`to_binding_bytes`](Self::to_binding_bytes).
    ///
    /// # Errors
    ///
    /// [`Error::Overflow`].
    pub fn to_bytes(header: &H, items: &[T]) -> Result<Vec<u8>, Error> {
        let mut bytes = vec![0; Self::byte_len(items.len())?];
        Self::write_bytes(header, items, &mut bytes)?;
        Ok(bytes)
    }

    /// Like [`crate::write_bytes`].
    ///
    /// # Errors
    ///
    /// [`Error::OutputTooShort`] or [`Error::Overflow`]. `out` is then untouched.
    pub fn write_bytes(header: &H, items: &[T], out: &mut [u8]) -> Result<usize, Error> {
        Self::write_iter(header, items, out)
    }

    /// Like [`crate::write_iter`].
    ///
    /// # Errors
    ///
    /// [`Error::OutputTooShort`], [`Error::Overflow`] or [`Error::WrongLength`].
    pub fn write_iter<Kind>(
        header: &H,
        items: impl Values<T, Kind>,
        out: impl ByteOutput,
    ) -> Result<usize, Error> {
        write_to_output::<Self, Kind>(
            |out| write_one::<H, StructPlacement<H>>(header, out),
            items,
            out,
        )
    }

    /// Like [`crate::from_bytes`]. The length of `bytes` gives the number of elements.
    ///
    /// # Errors
    ///
    /// [`Error::InputTooShort`], [`Error::PartialElement`] or [`Error::InvalidValue`].
    pub fn from_bytes(bytes: &[u8]) -> Result<(H, Vec<T>), Error>
    where
        H: Readable,
        T: ReadData,
    {
        if bytes.len() < Self::ARRAY_OFFSET {
            return Err(Error::InputTooShort {
                needed: Self::ARRAY_OFFSET,
                available: bytes.len(),
            });
        }
        let header = read_one::<H, StructPlacement<H>>(bytes, 0, None)?;
        let spacing = Spacing::whole_strides(Self::ARRAY_OFFSET, Self::STRIDE);
        let items = read_values::<T, ItemPlacement<Self>>(bytes, spacing)?;
        Ok((header, items))
    }
}

/// The array as one more field of `header`. It rejects elements that the header's rule cannot hold.
#[track_caller]
const fn items(header: &StructInfo, element: &'static TypeKind) -> FieldInfo {
    let one_element = TypeKind::Array {
        element,
        len: 1,
        host_stride: 0,
    };
    if one_element.is_empty_array() {
        message!(
            "the array after `{}` has elements of `{}`, which take no bytes",
            header.name,
            element.name()
        )
        .panic();
    }
    if let TypeKind::Struct(inner) = element.innermost() {
        if let Err(why) = inner.require_rule(header.rule, header.name) {
            why.panic();
        }
    }
    let ty = GpuType::new(TypeKind::RuntimeArray { element }, header.rule);
    let mut field = FieldInfo::unplaced("items", ty);
    if matches!(header.rule, Rule::Wgsl) {
        require_wgsl_scalars(&field);
    }
    if let (Rule::Host, Composition::Array { element, .. }) = (header.rule, field.ty.composition())
    {
        if let Err(why) = require_plain_strides(&field, &element) {
            why.panic();
        }
    }
    field.align = field.ty.extent().align;
    field.offset = round_up(header.end(), field.align);
    field
}
