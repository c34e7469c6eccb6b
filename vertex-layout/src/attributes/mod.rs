//! Vertex buffer layouts in the types of each wgpu release.

#[cfg(any(feature = "wgpu-29", feature = "wgpu-30", feature = "wgpu-31"))]
mod release;

#[cfg(feature = "wgpu-31")]
pub mod wgpu_31 {
    //! wgpu 31.
    super::release::release!(wgpu_31, has_newer_formats);
}

#[cfg(feature = "wgpu-30")]
pub mod wgpu_30 {
    //! wgpu 30.
    super::release::release!(wgpu_30, lacks_newer_formats);
}

#[cfg(feature = "wgpu-29")]
pub mod wgpu_29 {
    //! wgpu 29.
    super::release::release!(wgpu_29, lacks_newer_formats);
}
