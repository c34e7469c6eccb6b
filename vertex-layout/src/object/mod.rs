//! The traits that the derives implement.

mod field;
pub(crate) mod gate;
pub(crate) mod warning;

use core::marker::PhantomData;

use bytemuck::{Pod, Zeroable, bytes_of, bytes_of_mut};
pub use field::Field;

use crate::error::Error;
use crate::layout::{Buffers, DEFAULT_MAX_ATTRIBUTES, FieldInfo, GpuType, HostType, Plan, Requirements, StructInfo};
use crate::types::{GpuData, ReadData, read_one, write_one};
use crate::value::{Out, Site};

/// A struct with a layout on the GPU. Derive it with [`derive@crate::BufferObject`]; every
/// [`trait@VertexObject`] is one too. It cannot be implemented by hand.
#[diagnostic::on_unimplemented(
    message = "`{Self}` is not a struct with a GPU layout",
    label = "this needs a struct with `#[derive(BufferObject)]` or `#[derive(VertexObject)]`",
    note = "a bare number, vector or matrix has no rule to give its stride; \
     use `TightArray` for vertices and indices, or `StorageArray` for a shader's `array`"
)]
pub trait BufferObject: GpuData {
    /// The size in bytes on the GPU. It is also the stride, and the size of the padded twin.
    const SIZE: usize = Self::INFO.size;
    /// The alignment on the GPU.
    const ALIGN: usize = Self::INFO.align;
    /// The name, offset and size of each field that reaches the GPU.
    const FIELDS: &'static [FieldInfo] = Self::INFO.fields;
    /// The whole layout. It prints as a table.
    const INFO: &'static StructInfo = &Self::__PLAN.info();

    #[doc(hidden)]
    const __PLAN: &'static Plan;

    /// The value as the GPU sees it, with all padding zero.
    #[inline]
    fn to_padded(&self) -> Self::Twin
    where
        Self: HasTwin,
    {
        let mut twin = Zeroable::zeroed();
        write_one::<Self, Root<Self>>(self, Out::new(bytes_of_mut(&mut twin)));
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
        read_one::<Self, Root<Self>>(bytes_of(twin), bytes_of(twin), Some(0))
    }
}

/// A struct that a vertex stage can fetch. Derive it with [`derive@crate::VertexObject`].
///
/// The derive repeats the items of [`trait@BufferObject`] on the struct itself, so that this one
/// import is enough for `Vertex::SIZE` and `vertex.to_padded()`.
#[diagnostic::on_unimplemented(
    message = "`{Self}` has no vertex layout",
    label = "this needs a struct with `#[derive(VertexObject)]`"
)]
pub trait VertexObject: BufferObject {
    /// The vertex buffer layout for wgpu 31. For several buffers, use [`crate::vertex_buffers!`].
    #[cfg(feature = "wgpu-31")]
    const LAYOUT: wgpu_31::VertexBufferLayout<'static> = <Self::__Attributes as Layouts>::WGPU_31;
    /// [`LAYOUT`](Self::LAYOUT), under the name that says its release.
    #[cfg(feature = "wgpu-31")]
    const LAYOUT_31: wgpu_31::VertexBufferLayout<'static> = Self::LAYOUT;
    /// The vertex buffer layout for wgpu 30.
    #[cfg(feature = "wgpu-30")]
    const LAYOUT_30: wgpu_30::VertexBufferLayout<'static> = <Self::__Attributes as Layouts>::WGPU_30;
    /// The vertex buffer layout for wgpu 29.
    #[cfg(feature = "wgpu-29")]
    const LAYOUT_29: wgpu_29::VertexBufferLayout<'static> = <Self::__Attributes as Layouts>::WGPU_29;
    /// The device features and limits that drawing from this struct needs.
    const REQUIREMENTS: Requirements = Requirements::of_buffers(Buffers::new(&[Self::INFO]));

    /// `INFO`, but only for a `VertexObject`.
    #[doc(hidden)]
    const __VERTEX_INFO: &'static StructInfo = Self::INFO;
    #[doc(hidden)]
    type __Attributes: Layouts;
}

/// Room for `N` attributes of `T`. A trait cannot size an array from its own constants, so the
/// derive supplies the number.
pub struct Attributes<T, const N: usize = { attribute_room(DEFAULT_MAX_ATTRIBUTES) }>(PhantomData<T>);

/// The `N` of [`Attributes`] for `max_attributes = limit`.
pub const fn attribute_room(limit: u32) -> usize {
    limit as usize
}

/// The layout in each wgpu release. The derive cannot know which are enabled; this does.
pub trait Layouts {
    #[cfg(feature = "wgpu-31")]
    const WGPU_31: wgpu_31::VertexBufferLayout<'static>;
    #[cfg(feature = "wgpu-30")]
    const WGPU_30: wgpu_30::VertexBufferLayout<'static>;
    #[cfg(feature = "wgpu-29")]
    const WGPU_29: wgpu_29::VertexBufferLayout<'static>;
}

macro_rules! layouts {
    ($($feature:literal $wgpu:ident $name:ident,)+) => {
        impl<T: VertexObject, const N: usize> Layouts for Attributes<T, N> {$(
            #[cfg(feature = $feature)]
            const $name: $wgpu::VertexBufferLayout<'static> = {
                use crate::attributes::$wgpu::{attributes, layout};
                layout(T::__BUFFERS, 0, &const { attributes::<N>(T::__BUFFERS) }, None)
            };
        )+}
    };
}

layouts! {
    "wgpu-31" wgpu_31 WGPU_31,
    "wgpu-30" wgpu_30 WGPU_30,
    "wgpu-29" wgpu_29 WGPU_29,
}

/// A struct that has a padded twin: any derived struct but a generic one, which has a twin for
/// each entry of its `#[layout(padded_for(...))]`.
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
#[diagnostic::on_unimplemented(
    message = "`{Self}` cannot be read back",
    label = "this needs a derived struct in which each skipped field implements `Default`"
)]
pub trait Readable: BufferObject + ReadData {}

#[diagnostic::do_not_recommend]
impl<T: BufferObject + ReadData> Readable for T {}

/// A derived struct's `__SHAPE`. It is a function because rustc evaluates each constant that generated
/// code names, even for `cargo check`.
pub const fn shape_of<T: BufferObject>() -> HostType {
    HostType::of_struct(T::INFO, size_of::<T>(), T::__OFFSETS)
}

/// `T::INFO`, as a function for the same reason.
pub const fn info_of<T: BufferObject>() -> &'static StructInfo {
    T::INFO
}

/// The site of a whole `T`.
pub(crate) struct Root<T>(PhantomData<T>);

impl<T: BufferObject> Site for Root<T> {
    const TYPE: GpuType = T::INFO.as_type();
    const SIZE: usize = T::INFO.size;
}

/// The vertex buffers of a pipeline: one [`trait@VertexObject`], or a tuple of up to sixteen.
///
/// Locations are assigned as in [`crate::vertex_buffers!`]. Only this crate implements it.
#[diagnostic::on_unimplemented(
    message = "`{Self}` has no vertex layout",
    label = "this needs a struct with `#[derive(VertexObject)]`, or a tuple of them"
)]
pub trait VertexBuffers {
    #[doc(hidden)]
    const __STRUCTS: &'static [&'static StructInfo];
    #[doc(hidden)]
    const __BUFFERS: Buffers = Buffers::new(Self::__STRUCTS);
}

#[diagnostic::do_not_recommend]
impl<T: VertexObject> VertexBuffers for T {
    const __STRUCTS: &'static [&'static StructInfo] = &[T::INFO];
}

/// Implements `$trait` for each tuple of one to sixteen `$bound`s, by listing their `$info`s.
macro_rules! for_tuples_of {
    ($bound:ident::$info:ident: $trait:ident) => {
        $crate::object::for_tuples_of!($bound::$info: $trait, A B C D E F G H I J K L M N O P);
    };
    ($bound:ident::$info:ident: $trait:ident,) => {};
    ($bound:ident::$info:ident: $trait:ident, $first:ident $($rest:ident)*) => {
        #[doc(hidden)]
        impl<$first: $bound, $($rest: $bound),*> $trait for ($first, $($rest),*) {
            const __STRUCTS: &'static [&'static StructInfo] = &[$first::$info, $($rest::$info),*];
        }
        $crate::object::for_tuples_of!($bound::$info: $trait, $($rest)*);
    };
}
pub(crate) use for_tuples_of;

for_tuples_of!(VertexObject::INFO: VertexBuffers);
