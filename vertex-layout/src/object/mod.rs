//! The traits that the derives implement.

pub(crate) mod gate;
pub(crate) mod warning;

use core::marker::PhantomData;
use core::slice;

use bytemuck::{Pod, Zeroable, bytes_of, bytes_of_mut};

use crate::codec::{self, GpuData, Out, Placement, ReadData, read_one};
use crate::error::Error;
use crate::layout::{FieldInfo, GpuType, HostType, Plan, StructInfo};

/// A struct with a layout on the GPU. Derive it with [`derive@crate::BufferObject`]; every
/// [`trait@crate::VertexObject`] is one too. Do not implement it by hand.
///
/// ```
/// use vertex_layout::BufferObject;
///
/// #[derive(BufferObject)]
/// struct Light { position: [f32; 3], color: [f32; 3] }
///
/// fn bytes_for<T: BufferObject>(count: usize) -> usize {
///     count * T::SIZE
/// }
/// assert_eq!((bytes_for::<Light>(10), Light::FIELDS[1].offset), (320, 16));
/// ```
#[diagnostic::on_unimplemented(
    message = "`{Self}` is not a struct with a GPU layout",
    label = "this needs a struct with `#[derive(BufferObject)]` or `#[derive(VertexObject)]`",
    note = "a bare number, vector or matrix has no layout rule that gives its stride; \
     use `TightArray` for vertices and indices, or `StorageArray` for a shader's `array`",
    note = "a padded twin already is the GPU's bytes; get them with `bytemuck::cast_slice` or `bytemuck::bytes_of`"
)]
pub trait BufferObject: GpuData + Derived {
    /// The size in bytes on the GPU. It is also the stride, and the size of the padded twin.
    const SIZE: usize = Self::INFO.size;
    /// The alignment on the GPU.
    const ALIGN: usize = Self::INFO.align;
    /// The name, offset and size of each field that reaches the GPU.
    const FIELDS: &'static [FieldInfo] = Self::INFO.fields;
    /// The whole layout. It prints as a table.
    const INFO: &'static StructInfo = &Self::__PLAN.info();

    /// The value as the GPU sees it, with zero in the padding that the rule adds.
    #[inline]
    fn to_padded(&self) -> Self::Twin
    where
        Self: HasTwin,
    {
        let mut twin = Zeroable::zeroed();
        let out = Out::new(bytes_of_mut(&mut twin));
        codec::write::<Self, StructPlacement<Self>>(slice::from_ref(self), out);
        twin
    }

    /// The value that a twin stands for. Skipped fields take their `Default`.
    ///
    /// # Errors
    ///
    /// [`Error::InvalidValue`] if a field holds what its type cannot, such as an unknown enum
    /// discriminant.
    #[inline]
    fn from_padded(twin: &Self::Twin) -> Result<Self, Error>
    where
        Self: HasTwin + Readable,
    {
        read_one::<Self, StructPlacement<Self>>(bytes_of(twin), 0, Some(0))
    }
}

/// What the derives implement below [`trait@BufferObject`]. It is not part of the public API.
#[diagnostic::on_unimplemented(
    message = "`BufferObject` cannot be implemented by hand",
    label = "remove this impl, and add `#[derive(BufferObject)]` to `{Self}`"
)]
pub trait Derived {
    /// The struct's layout.
    const __PLAN: &'static Plan;
}

/// The types of one field of a struct that has parameters. Generated code names them through this
/// trait, so that it reads their tokens only once.
pub trait FieldAt<const POSITION: usize> {
    /// The field's own type.
    type Declared;
    /// That type inside the wrapper for its adapter, if it has one.
    type Adapted;
}

/// A struct that has a padded twin: any derived struct but a generic one, which has a twin for
/// each entry of its `#[layout(padded_for(...))]`.
///
/// ```
/// use vertex_layout::{BufferObject, HasTwin};
///
/// #[derive(BufferObject)]
/// struct Light { color: [f32; 3] }
///
/// fn padded<T: HasTwin>(values: &[T]) -> Vec<T::Twin> {
///     values.iter().map(T::to_padded).collect()
/// }
/// let twins: Vec<LightPadded> = padded(&[Light { color: [1.0; 3] }]);
/// assert_eq!(size_of_val(&twins[0]), 16);
/// ```
#[diagnostic::on_unimplemented(
    message = "`{Self}` has no padded twin",
    label = "list `{Self}` in `#[layout(padded_for(...))]` on its struct",
    note = "stable Rust cannot size padding from a generic parameter; `to_bytes` and `write_bytes` need no twin"
)]
pub trait HasTwin: BufferObject {
    /// The `#[repr(C)]` struct whose memory is the GPU's bytes.
    type Twin: Pod;
}

/// A [`trait@BufferObject`] that can be read back: every one whose skipped fields have a `Default`.
///
/// ```
/// use vertex_layout::{Error, Readable, iter_bytes};
///
/// #[derive(vertex_layout::BufferObject, Debug, PartialEq)]
/// struct Cell { heat: f32 }
///
/// fn last<T: Readable>(bytes: &[u8]) -> Result<Option<T>, Error> {
///     iter_bytes(bytes)?.next_back().transpose()
/// }
/// assert_eq!(last(&[0; 8]), Ok(Some(Cell { heat: 0.0 })));
/// ```
#[diagnostic::on_unimplemented(
    message = "`{Self}` cannot be read back",
    label = "this needs a derived struct in which each skipped field implements `Default`"
)]
pub trait Readable: BufferObject + ReadData {}

#[diagnostic::do_not_recommend]
impl<T: BufferObject + ReadData> Readable for T {}

/// A derived struct's `__HOST_TYPE`. It is a function because rustc evaluates each constant that
/// generated code names, even for `cargo check`.
pub const fn host_type_of<T: BufferObject>() -> HostType {
    HostType::of_struct(T::INFO, size_of::<T>(), T::__OFFSETS)
}

/// `T::INFO`, as a function for the same reason.
pub const fn info_of<T: BufferObject>() -> &'static StructInfo {
    T::INFO
}

/// The placement of a whole `T`, under its own rule.
pub(crate) struct StructPlacement<T>(PhantomData<T>);

impl<T: BufferObject> Placement for StructPlacement<T> {
    const TYPE: GpuType = T::INFO.as_type();
    const SIZE: usize = T::INFO.size;
}
