//! The traits for structs that are read from vertex buffers.

use crate::bytes::TightArray;
use crate::bytes::contents::SealedContents;
use crate::codec::GpuData;
use crate::layout::{Buffers, FieldInfo, Requirements, StructInfo};
use crate::message::{Message, message};
use crate::object::BufferObject;

/// A struct that a vertex stage can fetch. Derive it with [`derive@crate::VertexObject`].
///
/// The derive repeats the items of [`trait@BufferObject`] on the struct itself, so that this one
/// import is enough for `Vertex::SIZE` and `vertex.to_padded()`.
///
/// ```
/// use vertex_layout::VertexObject;
///
/// #[derive(VertexObject)]
/// struct Vertex { position: [f32; 3], uv: [f32; 2] }
///
/// assert_eq!(Vertex::LAYOUT.array_stride, 32);
/// assert_eq!(Vertex::LAYOUT.attributes[1].shader_location, 1);
/// ```
///
/// For a release of wgpu that has no constant here, use [`wgpu_layouts!`](crate::wgpu_layouts).
#[diagnostic::on_unimplemented(
    message = "`{Self}` has no vertex layout",
    label = "this needs a struct with `#[derive(VertexObject)]`"
)]
pub trait VertexObject: BufferObject {
    crate::wgpu::layout_constants!();

    /// The device features and limits that are needed to draw from this struct.
    const REQUIREMENTS: Requirements = Requirements::vertex::<Self>();
}

/// The layout of one vertex buffer, for macros.
pub const fn vertex_info<T: VertexBuffer>() -> &'static StructInfo {
    T::__VERTEX_INFO
}

/// What one vertex buffer can hold. It is not part of the public API.
#[diagnostic::on_unimplemented(
    message = "`{Self}` has no vertex layout",
    label = "this needs a struct with `#[derive(VertexObject)]`, or a `TightArray`"
)]
pub trait VertexBuffer {
    /// The layout of one element.
    const __VERTEX_INFO: &'static StructInfo;
}

#[diagnostic::do_not_recommend]
impl<T: VertexObject> VertexBuffer for T {
    const __VERTEX_INFO: &'static StructInfo = {
        assert!(
            T::INFO.step_mode.is_some(),
            "`VertexObject` cannot be implemented by hand; derive it"
        );
        T::INFO
    };
}

#[diagnostic::do_not_recommend]
impl<T: GpuData> VertexBuffer for TightArray<T> {
    const __VERTEX_INFO: &'static StructInfo =
        &StructInfo::of_stream(Self::NAME.as_str(), Self::STREAM_FIELD, Self::STRIDE);
}

impl<T: GpuData> TightArray<T> {
    const NAME: &'static Message = &message!("TightArray<{}>", T::__HOST_TYPE.kind.name());
    const STREAM_FIELD: &'static [FieldInfo; 1] =
        &[FieldInfo::of_stream(Self::__ARRANGEMENT.element)];
}

/// The vertex buffers of a pipeline: a struct with [the derive](derive@crate::VertexBuffers), one
/// buffer's type, or a tuple of up to sixteen.
///
/// A buffer's type is a [`trait@VertexObject`], or a [`TightArray`] for a stream of bare values. A
/// stream has one attribute, or one for each column of a matrix.
///
/// Locations are assigned as in [`wgpu_layouts!`](crate::wgpu_layouts). The trait cannot be
/// implemented by hand.
///
/// ```
/// use vertex_layout::{Requirements, VertexBuffers, VertexObject};
///
/// #[derive(VertexObject)]
/// struct Vertex { position: [f32; 3] }
///
/// #[derive(VertexObject)]
/// struct Placement { model: [[f32; 4]; 4] }
///
/// fn locations<B: VertexBuffers>() -> usize {
///     Requirements::vertex::<B>().vertex_attributes
/// }
/// assert_eq!((locations::<Vertex>(), locations::<(Vertex, Placement)>()), (1, 5));
/// ```
#[diagnostic::on_unimplemented(
    message = "`{Self}` has no vertex layout",
    label = "this needs a struct with `#[derive(VertexObject)]`, a `TightArray`, or a tuple of them"
)]
pub trait VertexBuffers: sealed::SealedVertexBuffers {}

pub(crate) mod sealed {
    use crate::layout::Buffers;

    /// What the derive implements below `VertexBuffers`. It is not part of the public API.
    pub trait SealedVertexBuffers {
        /// The buffers, with their locations.
        const __BUFFERS: Buffers;
    }
}
pub(crate) use sealed::SealedVertexBuffers;

#[diagnostic::do_not_recommend]
impl<T: VertexBuffer> VertexBuffers for T {}

impl<T: VertexBuffer> SealedVertexBuffers for T {
    const __BUFFERS: Buffers = Buffers::new(&[vertex_info::<T>()]);
}

/// Calls `$implement!` with the type parameters of each tuple of one to sixteen elements.
macro_rules! for_tuples {
    ($implement:ident) => { for_tuples!($implement: A B C D E F G H I J K L M N O P); };
    ($implement:ident:) => {};
    ($implement:ident: $first:ident $($rest:ident)*) => {
        $implement!($first $($rest)*);
        for_tuples!($implement: $($rest)*);
    };
}
pub(crate) use for_tuples;

macro_rules! tuple_of_buffers {
    ($($name:ident)+) => {
        #[doc(hidden)]
        impl<$($name: VertexBuffer),+> VertexBuffers for ($($name,)+) {}

        impl<$($name: VertexBuffer),+> SealedVertexBuffers for ($($name,)+) {
            const __BUFFERS: Buffers = Buffers::new(&[$(vertex_info::<$name>()),+]);
        }
    };
}
for_tuples!(tuple_of_buffers);
