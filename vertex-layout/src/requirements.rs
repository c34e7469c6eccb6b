//! The requirements of a type.

use crate::layout::Requirements;
use crate::object::{BufferObject, VertexBuffers};

impl Requirements {
    /// To draw from one struct or from a tuple of them.
    #[must_use]
    pub const fn vertex<B: VertexBuffers>() -> Self {
        Self::of_buffers(B::__BUFFERS)
    }

    /// To bind a `T` as a uniform.
    #[must_use]
    pub const fn uniform<T: BufferObject>() -> Self {
        Self { uniform_binding_size: T::SIZE, ..Self::of_block(T::INFO) }
    }

    /// To bind a `T` as storage.
    #[must_use]
    pub const fn storage<T: BufferObject>() -> Self {
        Self { storage_binding_size: T::SIZE, ..Self::of_block(T::INFO) }
    }
}
