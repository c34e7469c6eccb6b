//! Everything that names a wgpu type.
//!
//! Each release that has a feature gets a module here, and the same files are compiled in each of
//! them. Those files know their release as `super::wgpu`. Vertex buffer layouts come from the
//! macros in `macros.rs`, which also serve a release that has no feature.
//!
//! This is the only source file that lists the releases. A new one needs a module, a constant and
//! a macro here, and a feature in `Cargo.toml`.

#![allow(clippy::duplicate_mod, reason = "one source serves several releases")]

pub(crate) mod fields;
mod macros;
mod vertex_state;
#[cfg(all(feature = "std", any(feature = "wgpu-30", feature = "wgpu-31")))]
mod wait;

/// Each release's constant in the trait `VertexObject`.
macro_rules! layout_constants {
    () => {
        /// The vertex buffer layout for wgpu 31. For several buffers, use
        /// [`crate::vertex_buffers!`].
        #[cfg(feature = "wgpu-31")]
        const LAYOUT: ::wgpu_31::VertexBufferLayout<'static> =
            crate::wgpu_31::__layouts::layout_of::<Self>();
        /// The same as [`LAYOUT`](Self::LAYOUT), with the release in its name.
        #[cfg(feature = "wgpu-31")]
        const LAYOUT_31: ::wgpu_31::VertexBufferLayout<'static> = Self::LAYOUT;
        /// The vertex buffer layout for wgpu 30.
        #[cfg(feature = "wgpu-30")]
        const LAYOUT_30: ::wgpu_30::VertexBufferLayout<'static> =
            crate::wgpu_30::__layouts::layout_of::<Self>();
        /// The vertex buffer layout for wgpu 29.
        #[cfg(feature = "wgpu-29")]
        const LAYOUT_29: ::wgpu_29::VertexBufferLayout<'static> =
            crate::wgpu_29::__layouts::layout_of::<Self>();
    };
}
pub(crate) use layout_constants;

/// Items for wgpu 31: vertex buffer layouts, bind group layout entries, device requirements and a
/// typed buffer.
///
/// The names with no version in them, `LAYOUT` and `vertex_buffers!`, are also for this release.
#[cfg(feature = "wgpu-31")]
#[path = "."]
pub mod wgpu_31 {
    use ::wgpu_31 as wgpu;
    const RELEASE: u32 = 31;

    #[doc(hidden)]
    #[path = "layouts.rs"]
    pub mod __layouts;
    mod descriptors;
    mod typed;
    mod write_only;

    pub use descriptors::*;
    pub use typed::TypedBuffer;

    #[doc(inline)]
    pub use crate::vertex_buffers;
}

/// Items for wgpu 30: vertex buffer layouts, bind group layout entries, device requirements and,
/// with the feature `std`, a typed buffer. For one vertex buffer, use
/// [`LAYOUT_30`](crate::VertexObject::LAYOUT_30).
#[cfg(feature = "wgpu-30")]
#[path = "."]
pub mod wgpu_30 {
    use ::wgpu_30 as wgpu;
    #[cfg(feature = "std")]
    const RELEASE: u32 = 30;

    #[doc(hidden)]
    #[path = "layouts.rs"]
    pub mod __layouts;
    mod descriptors;
    #[cfg(feature = "std")]
    mod typed;
    mod write_only;

    pub use descriptors::*;
    #[cfg(feature = "std")]
    pub use typed::TypedBuffer;

    #[doc(inline)]
    pub use crate::__vertex_buffers_30 as vertex_buffers;
}

/// [`vertex_buffers!`](crate::vertex_buffers) for wgpu 30.
#[cfg(feature = "wgpu-30")]
#[doc(hidden)]
#[macro_export]
macro_rules! __vertex_buffers_30 {
    ($($buffers:tt)*) => { $crate::__layouts!(@slice wgpu_30 optional $($buffers)*) };
}

/// Items for wgpu 29: vertex buffer layouts, bind group layout entries and device requirements. For
/// one vertex buffer, use [`LAYOUT_29`](crate::VertexObject::LAYOUT_29).
#[cfg(feature = "wgpu-29")]
#[path = "."]
pub mod wgpu_29 {
    use ::wgpu_29 as wgpu;

    #[doc(hidden)]
    #[path = "layouts.rs"]
    pub mod __layouts;
    mod descriptors;

    pub use descriptors::*;

    #[doc(inline)]
    pub use crate::__vertex_buffers_29 as vertex_buffers;
}

/// [`vertex_buffers!`](crate::vertex_buffers) for wgpu 29. Its `buffers` holds no `Option`s, so no
/// slot can be empty.
#[cfg(feature = "wgpu-29")]
#[doc(hidden)]
#[macro_export]
macro_rules! __vertex_buffers_29 {
    ($($buffers:tt)*) => { $crate::__layouts!(@slice wgpu_29 plain $($buffers)*) };
}
