//! The edge that faces wgpu: a module for each supported release.

mod release;
#[cfg(all(feature = "std", any(feature = "wgpu-30", feature = "wgpu-31")))]
mod wait;

use release::release;

// The files in `typed` are compiled once for each release, which they know as `super::wgpu`.
#[cfg(feature = "wgpu-31")]
#[path = "typed"]
mod typed_31 {
    use ::wgpu_31 as wgpu;

    pub(super) mod buffer;
    mod device;
    mod read;
    mod write;

    /// The bytes that stand for no elements.
    const EMPTY_SLICE: core::ops::Range<u64> = 0..0;
}

#[cfg(all(feature = "wgpu-30", feature = "std"))]
#[path = "typed"]
#[allow(clippy::duplicate_mod, reason = "it is one source for two releases")]
mod typed_30 {
    use ::wgpu_30 as wgpu;

    pub(super) mod buffer;
    mod device;
    mod read;
    mod write;

    /// This release panics on binding no bytes. One byte is no index, and no vertex but one that is a single byte.
    const EMPTY_SLICE: core::ops::Range<u64> = 0..1;
}

/// Lets values be written to the release's write-only memory.
#[cfg(any(feature = "wgpu-30", feature = "wgpu-31"))]
macro_rules! write_only {
    ($wgpu:ident) => {
        impl crate::bytes::ByteOutput for ::$wgpu::WriteOnly<'_, [u8]> {
            fn __out(&mut self) -> crate::value::Out<'_> {
                // SAFETY: the view is an exclusive borrow of writable bytes, and stays borrowed for as long.
                unsafe { crate::value::Out::from_raw(self.as_raw_element_ptr().as_ptr(), self.len()) }
            }
        }
    };
}

/// wgpu 31: layouts for several buffers and for bind groups, device requirements, and a typed buffer.
///
/// The crate's unversioned names, `LAYOUT` and `vertex_buffers!`, are this release's.
#[cfg(feature = "wgpu-31")]
pub mod wgpu_31 {
    pub use super::typed_31::buffer::TypedBuffer;
    #[doc(inline)]
    pub use crate::vertex_buffers;

    super::release!(wgpu_31);
    write_only!(wgpu_31);
}

/// wgpu 30: layouts for several buffers and for bind groups, device requirements, and with the feature `std` a
/// typed buffer. For one vertex buffer, use [`LAYOUT_30`](crate::VertexObject::LAYOUT_30).
#[cfg(feature = "wgpu-30")]
pub mod wgpu_30 {
    #[cfg(feature = "std")]
    pub use super::typed_30::buffer::TypedBuffer;
    #[doc(inline)]
    pub use crate::__vertex_buffers_30 as vertex_buffers;

    super::release!(wgpu_30);
    write_only!(wgpu_30);
}

/// wgpu 29: layouts for several buffers and for bind groups, and device requirements. For one vertex buffer, use
/// [`LAYOUT_29`](crate::VertexObject::LAYOUT_29).
#[cfg(feature = "wgpu-29")]
pub mod wgpu_29 {
    #[doc(inline)]
    pub use crate::__vertex_buffers_29 as vertex_buffers;

    super::release!(wgpu_29);
}

/// The layouts of a pipeline's vertex buffers, as a constant slice for `VertexState::buffers`.
///
/// A struct that names no location continues after the highest location of the one before it.
/// `Type as instance` or `Type as vertex` overrides the struct's own step mode. A clash, or a
/// location past the limit, is a compile error.
///
/// ```
/// # use wgpu_31 as wgpu;
/// use vertex_layout::{VertexObject, vertex_buffers};
///
/// #[derive(VertexObject)]
/// struct Vertex { position: [f32; 3], uv: [f32; 2] }
///
/// #[derive(VertexObject)]
/// struct Placement { model: [[f32; 4]; 4] }
///
/// const BUFFERS: &[Option<wgpu::VertexBufferLayout>] = vertex_buffers![Vertex, Placement as instance];
///
/// let second = BUFFERS[1].as_ref().unwrap();
/// assert_eq!(second.attributes[0].shader_location, 2);
/// assert_eq!(second.step_mode, wgpu::VertexStepMode::Instance);
/// ```
///
/// The checks run in a `const` item, so that `cargo check` sees them. The types can therefore not
/// be generic parameters, or `Self`.
#[cfg(feature = "wgpu-31")]
#[macro_export]
macro_rules! vertex_buffers {
    ($($buffers:tt)*) => { $crate::__vertex_buffers!(wgpu_31 optional_layouts: $($buffers)*) };
}

/// [`vertex_buffers!`](crate::vertex_buffers) for wgpu 30.
#[cfg(feature = "wgpu-30")]
#[doc(hidden)]
#[macro_export]
macro_rules! __vertex_buffers_30 {
    ($($buffers:tt)*) => { $crate::__vertex_buffers!(wgpu_30 optional_layouts: $($buffers)*) };
}

/// [`vertex_buffers!`](crate::vertex_buffers) for wgpu 29, whose `buffers` holds no `Option`s.
#[cfg(feature = "wgpu-29")]
#[doc(hidden)]
#[macro_export]
macro_rules! __vertex_buffers_29 {
    ($($buffers:tt)*) => { $crate::__vertex_buffers!(wgpu_29 layouts: $($buffers)*) };
}

#[doc(hidden)]
#[macro_export]
macro_rules! __vertex_buffers {
    ($wgpu:ident $list:ident:) => {
        $crate::__private::compile_error!(
            "name at least one struct, or write `&[]` for a pipeline with no vertex buffers"
        )
    };
    ($wgpu:ident $list:ident: $($buffer:ty $(as $step:ident)?),+ $(,)?) => {{
        use $crate::__private::$wgpu as __wgpu;
        const __STRUCTS: &[&$crate::StructInfo] = &[$(<$buffer as $crate::VertexObject>::__VERTEX_INFO),+];
        const __BUFFERS: $crate::__private::Gated<
            $crate::__private::Buffers,
            { __wgpu::check($crate::__private::Buffers::new(__STRUCTS)) },
        > = $crate::__private::Buffers::new(__STRUCTS);
        const __ATTRIBUTES: &[__wgpu::VertexAttribute] =
            &__wgpu::attributes::<{ __BUFFERS.attribute_count() }>(__BUFFERS);
        const __LAYOUTS: &[$crate::__vertex_buffers!(@entry $list __wgpu::Layout)] =
            &__wgpu::$list(__BUFFERS, __ATTRIBUTES, [$($crate::__vertex_buffers!(@step $($step)?)),+]);
        __LAYOUTS
    }};
    (@entry layouts $layout:ty) => { $layout };
    (@entry optional_layouts $layout:ty) => { $crate::__private::Option<$layout> };
    (@step) => { $crate::__private::None };
    (@step vertex) => { $crate::__private::Some($crate::StepMode::Vertex) };
    (@step instance) => { $crate::__private::Some($crate::StepMode::Instance) };
    (@step $other:ident) => {
        $crate::__private::compile_error!("unknown step mode; write `as vertex` or `as instance`")
    };
}
