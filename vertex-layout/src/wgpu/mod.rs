//! The edge that faces wgpu: a module for each supported release.

#[cfg(feature = "wgpu-31")]
mod buffer;
mod release;

use release::release;

/// wgpu 31: layouts for several buffers, device requirements, and a typed buffer.
///
/// The crate's unversioned names, `LAYOUT` and `vertex_buffers!`, are this release's.
#[cfg(feature = "wgpu-31")]
pub mod wgpu_31 {
    pub use super::buffer::TypedBuffer;
    #[doc(inline)]
    pub use crate::vertex_buffers;

    super::release!(wgpu_31);
}

/// wgpu 30: layouts for several buffers, and device requirements. For one buffer, use
/// [`LAYOUT_30`](crate::VertexObject::LAYOUT_30).
#[cfg(feature = "wgpu-30")]
pub mod wgpu_30 {
    #[doc(inline)]
    pub use crate::__vertex_buffers_30 as vertex_buffers;

    super::release!(wgpu_30);
}

/// wgpu 29: layouts for several buffers, and device requirements. For one buffer, use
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
        const __BUFFERS: $crate::__private::Buffers =
            $crate::__private::Buffers::new(&[$(<$buffer as $crate::VertexObject>::__VERTEX_INFO),+]);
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
