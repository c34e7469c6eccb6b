//! The requirements of a type.

use crate::bytes::Contents;
use crate::layout::Requirements;
use crate::object::BufferObject;
use crate::vertex::VertexBuffers;

impl Requirements {
    /// The requirements for drawing from one struct or from a tuple of them.
    #[must_use]
    pub const fn vertex<B: VertexBuffers>() -> Self {
        Self::of_buffers(B::__BUFFERS)
    }

    /// The requirements for binding a `T` as a uniform.
    #[must_use]
    pub const fn uniform<T: BufferObject>() -> Self {
        Self {
            uniform_binding_size: T::SIZE,
            ..Self::of_member(&T::INFO.as_type())
        }
    }

    /// The requirements for binding a struct, a `HeaderAndArray` or a `StorageArray` as storage,
    /// with one element.
    #[must_use]
    pub const fn storage<C: Contents>() -> Self {
        let contents = &C::__ARRANGEMENT;
        let needs = Self {
            storage_binding_size: contents.min_binding_size,
            ..Self::of_member(&contents.element)
        };
        match &contents.header {
            Some(header) => needs.union(Self::of_member(header)),
            None => needs,
        }
    }
}
