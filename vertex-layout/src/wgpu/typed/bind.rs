//! Using a typed buffer in a bind group, or as a vertex or index buffer.

use core::ops::{Range, RangeBounds};
use core::sync::atomic::{AtomicUsize, Ordering};

use super::RELEASE;
use super::buffer::TypedBuffer;
use super::wgpu::{
    BindGroupEntry, BindingResource, Buffer, BufferBinding, BufferSize, BufferSlice, IndexFormat,
};
use crate::block::HeldBy;
use crate::bytes::contents::WORD;
use crate::bytes::dynamic::dynamic_offset;
use crate::bytes::{Contents, TightArray};
use crate::error::Error;
use crate::object::BufferObject;
use crate::shader::{AddressSpace, Binding};
use crate::wgpu::fields::{BufferNeeds, TypedBufferField};

/// The bytes that stand for no elements. wgpu 30 panics on an empty slice, so there it is one byte,
/// which holds no index, and no vertex unless the vertex is a single byte.
const EMPTY_SLICE: Range<u64> = if RELEASE == 30 { 0..1 } else { 0..0 };

/// All buffers share one counter, so that putting a new buffer in an old one's place also changes
/// the generation.
pub(super) fn next_generation() -> u64 {
    static NEXT: AtomicUsize = AtomicUsize::new(1);
    NEXT.fetch_add(1, Ordering::Relaxed) as u64
}

impl<C: Contents> TypedBuffer<C> {
    /// A range of elements, for `set_vertex_buffer` or `set_index_buffer`. It may be empty.
    ///
    /// # Errors
    ///
    /// [`Error::OutOfBounds`].
    pub fn slice(&self, elements: impl RangeBounds<usize>) -> Result<BufferSlice<'_>, Error> {
        let bytes = self.slice_bytes(self.elements(elements)?);
        Ok(self.raw.slice(bytes))
    }

    fn slice_bytes(&self, elements: Range<usize>) -> Range<u64> {
        let Range { start, end } = self.bytes_of(elements);
        if start < end {
            start as u64..end as u64
        } else {
            EMPTY_SLICE
        }
    }

    /// The bind group entry that puts this buffer in a shader's variable. The `binding` comes from
    /// [`wgsl_binding!`](crate::wgsl_binding), and one for any other type does not compile. A
    /// buffer of `StorageArray<T>` also takes the binding of a single `T`.
    ///
    /// ```
    /// # use wgpu_31 as wgpu;
    /// use vertex_layout::{BufferObject, shader::Binding, wgpu_31::TypedBuffer};
    ///
    /// #[derive(BufferObject)]
    /// struct Gain(f32);
    ///
    /// fn bind(device: &wgpu::Device, layout: &wgpu::BindGroupLayout, gain: &TypedBuffer<Gain>, at: Binding<Gain>) {
    ///     device.create_bind_group(&wgpu::BindGroupDescriptor { label: None, layout, entries: &[gain.entry(at)] });
    /// }
    /// ```
    ///
    /// It covers what [`binding`](Self::binding) covers, but for a uniform only the elements that
    /// the variable holds. If the variable is an `array<T, N>` and the buffer has fewer than `N`
    /// elements, wgpu rejects the bind group.
    #[must_use]
    pub fn entry(&self, binding: Binding<impl HeldBy<C>>) -> BindGroupEntry<'_> {
        let size = self.size_for(BufferNeeds {
            min_size: binding.min_size(),
            is_uniform: binding.address_space() == AddressSpace::Uniform,
            is_dynamic: false,
        });
        BindGroupEntry {
            binding: binding.binding(),
            resource: self.resource(size),
        }
    }

    /// The elements and any header, for a bind group. [`generation`](Self::generation) says when it
    /// is out of date. For a buffer from [`with_dynamic_offsets`](Self::with_dynamic_offsets), it
    /// covers one element.
    ///
    /// wgpu binds whole 4-byte words, and at least one element. Zeros fill the rest, and
    /// `arrayLength` counts them.
    #[must_use]
    pub fn binding(&self) -> BindingResource<'_> {
        self.resource(self.bind())
    }

    /// A number that changes exactly when bind groups that use this buffer must be created again.
    ///
    /// That happens when [`set`](Self::set) replaces the underlying buffer. It also happens when
    /// `set` changes the length after a call to [`binding`](Self::binding) or
    /// [`entry`](Self::entry), because those cover the length. A call on a clone counts too, and
    /// so does a clone that still exists. Buffers that were created separately never have the same
    /// generation. The [type's example](Self) uses it.
    #[must_use]
    pub fn generation(&self) -> u64 {
        self.generation
    }

    /// The size of the binding for a variable.
    fn size_for(&self, needs: BufferNeeds) -> u64 {
        if needs.is_dynamic {
            let one_element = C::__ARRANGEMENT.min_binding_size.next_multiple_of(WORD) as u64;
            if needs.min_size > one_element {
                self.require_own_stride("an array in the shader");
            }
            return one_element.max(needs.min_size);
        }
        let size = self.bind();
        if !needs.is_uniform {
            return size;
        }
        let stride = self.stride.next_multiple_of(WORD) as u64;
        size.min(needs.min_size.next_multiple_of(stride))
    }

    /// Panics if dynamic offsets have spread the elements, because `reader` would read the gaps.
    fn require_own_stride(&self, reader: &str) {
        let own_stride = C::__ARRANGEMENT.stride;
        assert!(
            self.stride == own_stride,
            "{reader} has a stride of {own_stride}, but `with_dynamic_offsets` put the elements {} \
             bytes apart; create the buffer with `new`",
            self.stride
        );
    }

    /// Returns the size of a binding, and notes whether that depends on the length.
    fn bind(&self) -> u64 {
        if self.has_dynamic_offsets {
            return C::__ARRANGEMENT.stride.next_multiple_of(WORD) as u64;
        }
        self.is_bound.store(true, Ordering::Relaxed);
        // It cannot overflow, since the buffer is at least as large.
        C::__ARRANGEMENT
            .binding_size(self.len, self.stride)
            .unwrap_or_default() as u64
    }

    fn resource(&self, size: u64) -> BindingResource<'_> {
        BindingResource::Buffer(BufferBinding {
            buffer: &self.raw,
            offset: 0,
            size: BufferSize::new(size),
        })
    }
}

#[doc(hidden)]
#[diagnostic::do_not_recommend]
impl<C: Contents> TypedBufferField<Buffer> for TypedBuffer<C> {
    type Contents = C;

    fn binding(&self, needs: BufferNeeds) -> (&Buffer, u64) {
        (&self.raw, self.size_for(needs))
    }

    fn elements(&self) -> (&Buffer, Range<u64>) {
        self.require_own_stride("the vertex buffer layout");
        (&self.raw, self.slice_bytes(0..self.len))
    }
}

impl<T: BufferObject> TypedBuffer<T> {
    /// One element of the buffer, for a bind group whose entry has a dynamic offset.
    #[must_use]
    pub fn element_binding(&self) -> BindingResource<'_> {
        self.resource(T::SIZE.next_multiple_of(WORD) as u64)
    }

    /// The offset of element `index`, for `set_bind_group`.
    ///
    /// # Errors
    ///
    /// [`Error::OutOfBounds`], [`Error::UnalignedStride`], or [`Error::Overflow`] if it does not
    /// fit a `u32`.
    pub fn dynamic_offset(&self, index: usize) -> Result<u32, Error> {
        self.elements(index..=index)?;
        if !self.stride.is_multiple_of(self.alignment as usize) {
            return Err(Error::UnalignedStride {
                stride: self.stride,
                alignment: self.alignment,
            });
        }
        dynamic_offset(index, self.stride)
    }
}

impl TypedBuffer<TightArray<u16>> {
    /// `Uint16`, for `set_index_buffer`.
    #[must_use]
    pub fn index_format(&self) -> IndexFormat {
        IndexFormat::Uint16
    }
}

impl TypedBuffer<TightArray<u32>> {
    /// `Uint32`, for `set_index_buffer`.
    #[must_use]
    pub fn index_format(&self) -> IndexFormat {
        IndexFormat::Uint32
    }
}
