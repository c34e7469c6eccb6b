//! A wgpu buffer that knows its element type: creating it, and binding it.

use alloc::sync::Arc;
use core::fmt;
use core::marker::PhantomData;
use core::ops::{Bound, Range, RangeBounds};
use core::sync::atomic::{AtomicBool, Ordering};

use super::RELEASE;
use super::device::{create_buffer, offset_alignment, refused};
use super::wgpu::{self, BufferSize, BufferUsages, Device};
use crate::bytes::contents::{Item, WORD};
use crate::bytes::dynamic::dynamic_offset;
use crate::bytes::values::write_values;
use crate::bytes::{ByteOutput, Contents, DynamicOffsets, TightArray, Values};
use crate::error::Error;
use crate::object::BufferObject;

/// The bytes that stand for no elements. wgpu 30 panics on an empty slice, so there it is one byte, which holds no
/// index, and no vertex unless the vertex is a single byte.
const EMPTY_SLICE: Range<u64> = if RELEASE == 30 { 0..1 } else { 0..0 };

/// A `wgpu::Buffer` that is indexed by element, and has a length and a capacity as a `Vec` does.
///
/// `C` is a derived struct, or other [`Contents`]. Values are written straight into wgpu's mapped or staging memory,
/// with no `Vec` in between.
///
/// ```no_run
/// # use wgpu_31 as wgpu;
/// use vertex_layout::{BufferObject, wgpu_31::TypedBuffer};
///
/// #[derive(BufferObject)]
/// struct Particle { position: [f32; 3], age: f32 }
///
/// # fn run(device: &wgpu::Device, queue: &wgpu::Queue, particles: &[Particle]) -> Result<(), vertex_layout::Error> {
/// let mut buffer = TypedBuffer::<Particle>::with_capacity(device, 64, wgpu::BufferUsages::STORAGE)?;
/// if buffer.set(device, queue, particles)? {
///     // Make the bind group anew, with `buffer.binding()`.
/// }
/// buffer.write(queue, 10, &[Particle { position: [0.0; 3], age: 0.0 }])?;
/// let back: Vec<Particle> = buffer.read(device, queue)?;
/// # Ok(()) }
/// ```
///
/// # What the device refuses
///
/// A failed creation or read is an [`Error::Device`]. wgpu tells two things too late for that, and sends them to
/// the device's error handler: a failed write, and on WebGPU a failed creation.
pub struct TypedBuffer<C> {
    pub(super) raw: wgpu::Buffer,
    pub(super) len: usize,
    capacity: usize,
    pub(super) stride: usize,
    /// What the device asks of a dynamic offset into this buffer.
    alignment: u32,
    label: Arc<str>,
    /// `binding` has been called, so a bind group may depend on the length.
    is_bound: AtomicBool,
    contents: PhantomData<fn(C) -> C>,
}

/// What a buffer is made from.
struct Descriptor {
    label: Arc<str>,
    capacity: usize,
    stride: usize,
    usage: BufferUsages,
}

impl Descriptor {
    fn new<C: Contents>(capacity: usize, usage: BufferUsages) -> Self {
        Self { label: C::__ARRANGEMENT.name.into(), capacity, stride: C::__ARRANGEMENT.stride, usage }
    }
}

impl<T: BufferObject> TypedBuffer<T> {
    /// Creates a buffer that holds `values`. `COPY_SRC` and `COPY_DST` are added to `usage`, which
    /// therefore cannot have a `MAP_` flag.
    ///
    /// # Errors
    ///
    /// [`Error::MappedUsage`], [`Error::BufferTooLarge`], [`Error::Overflow`] or [`Error::Device`].
    pub fn new(device: &Device, values: &[T], usage: BufferUsages) -> Result<Self, Error> {
        Self::init(device, values, usage)
    }

    /// Like [`new`](Self::new), but each value lies at a dynamic offset that `device` allows for
    /// `usage`. Bind it with [`element_binding`](Self::element_binding), and select a value with
    /// [`dynamic_offset`](Self::dynamic_offset).
    ///
    /// # Errors
    ///
    /// As for [`new`](Self::new).
    pub fn with_dynamic_offsets(device: &Device, values: &[T], usage: BufferUsages) -> Result<Self, Error> {
        let stride = DynamicOffsets::new(offset_alignment(device, usage))?.stride::<T>();
        Self::filled(device, Descriptor { stride, ..Descriptor::new::<T>(values.len(), usage) }, values)
    }

    /// One element's worth of the buffer, for a bind group whose entry has a dynamic offset.
    #[must_use]
    pub fn element_binding(&self) -> wgpu::BindingResource<'_> {
        self.binding_of(T::SIZE.next_multiple_of(WORD))
    }

    /// The offset of element `index`, for `set_bind_group`.
    ///
    /// # Errors
    ///
    /// [`Error::OutOfBounds`], [`Error::UnalignedStride`], or [`Error::Overflow`] if it does not fit
    /// a `u32`.
    pub fn dynamic_offset(&self, index: usize) -> Result<u32, Error> {
        self.elements(index..=index)?;
        if !self.stride.is_multiple_of(self.alignment as usize) {
            return Err(Error::UnalignedStride { stride: self.stride, alignment: self.alignment });
        }
        dynamic_offset(index, self.stride)
    }
}

impl<C: Contents<Header = ()>> TypedBuffer<C> {
    /// Like [`new`](Self::new), for bare values and for iterators too. The type has to be named, as in
    /// `TypedBuffer::<TightArray<u16>>::init`.
    ///
    /// # Errors
    ///
    /// As for [`new`](Self::new), and [`Error::WrongLength`].
    pub fn init<Kind>(
        device: &Device,
        values: impl Values<C::Element, Kind>,
        usage: BufferUsages,
    ) -> Result<Self, Error> {
        Self::filled(device, Descriptor::new::<C>(values.__count(), usage), values)
    }

    fn filled<Kind>(
        device: &Device,
        descriptor: Descriptor,
        values: impl Values<C::Element, Kind>,
    ) -> Result<Self, Error> {
        let mut buffer = Self::create(device, descriptor, true)?;
        buffer.len = buffer.capacity;
        let mut view = buffer.raw.get_mapped_range_mut(..).map_err(refused)?;
        write_values::<_, Item<C>, _>(values, buffer.len, buffer.stride, view.slice(..).__out())?;
        drop(view);
        buffer.raw.unmap();
        Ok(buffer)
    }
}

impl<C: Contents> TypedBuffer<C> {
    /// Creates an empty buffer with room for `capacity` elements. A header starts as zeros.
    ///
    /// # Errors
    ///
    /// As for [`new`](Self::new).
    pub fn with_capacity(device: &Device, capacity: usize, usage: BufferUsages) -> Result<Self, Error> {
        Self::create(device, Descriptor::new::<C>(capacity, usage), false)
    }

    /// Like [`with_capacity`](Self::with_capacity), with the label that wgpu's errors and graphics debuggers show.
    /// It lasts as the buffer grows. Other buffers are labelled with their type's name.
    ///
    /// # Errors
    ///
    /// As for [`new`](Self::new).
    pub fn with_capacity_and_label(
        device: &Device,
        capacity: usize,
        label: &str,
        usage: BufferUsages,
    ) -> Result<Self, Error> {
        Self::create(device, Descriptor { label: label.into(), ..Descriptor::new::<C>(capacity, usage) }, false)
    }

    fn create(device: &Device, descriptor: Descriptor, mapped_at_creation: bool) -> Result<Self, Error> {
        let Descriptor { label, capacity, stride, usage } = descriptor;
        let size = C::__ARRANGEMENT.binding_size(capacity, stride)? as u64;
        let raw =
            create_buffer(device, wgpu::BufferDescriptor { label: Some(&label), size, usage, mapped_at_creation })?;
        let (alignment, is_bound) = (offset_alignment(device, usage), AtomicBool::new(false));
        Ok(Self { raw, len: 0, capacity, stride, alignment, label, is_bound, contents: PhantomData })
    }

    /// An empty buffer like this one, with room for `len` elements, and for twice as many as this if the device allows.
    pub(super) fn grown(&self, device: &Device, len: usize) -> Result<Self, Error> {
        let limit = usize::try_from(device.limits().max_buffer_size).unwrap_or(usize::MAX).min(isize::MAX as usize);
        let most = (limit - limit % WORD).saturating_sub(C::__ARRANGEMENT.offset) / self.stride;
        let capacity = self.capacity.saturating_mul(2).min(most).max(len);
        let descriptor =
            Descriptor { label: self.label.clone(), capacity, stride: self.stride, usage: self.raw.usage() };
        Ok(Self { is_bound: self.is_bound().into(), ..Self::create(device, descriptor, false)? })
    }

    /// A range of elements, for `set_vertex_buffer` or `set_index_buffer`. It may be empty.
    ///
    /// # Errors
    ///
    /// [`Error::OutOfBounds`].
    pub fn slice(&self, elements: impl RangeBounds<usize>) -> Result<wgpu::BufferSlice<'_>, Error> {
        let Range { start, end } = self.bytes_of(self.elements(elements)?);
        Ok(self.raw.slice(if start < end { start as u64..end as u64 } else { EMPTY_SLICE }))
    }

    /// The elements and any header, for a bind group. [`set`](Self::set) says when it is out of date.
    ///
    /// wgpu binds whole words, and room for at least one element. Zeros make that up, and `arrayLength` counts them.
    #[must_use]
    pub fn binding(&self) -> wgpu::BindingResource<'_> {
        self.is_bound.store(true, Ordering::Relaxed);
        // It cannot overflow, since the buffer is at least as large.
        self.binding_of(C::__ARRANGEMENT.binding_size(self.len, self.stride).unwrap_or_default())
    }

    fn binding_of(&self, size: usize) -> wgpu::BindingResource<'_> {
        wgpu::BindingResource::Buffer(wgpu::BufferBinding {
            buffer: &self.raw,
            offset: 0,
            size: BufferSize::new(size as u64),
        })
    }

    /// The number of elements.
    #[must_use]
    pub fn len(&self) -> usize {
        self.len
    }

    /// Whether there are no elements.
    #[must_use]
    pub fn is_empty(&self) -> bool {
        self.len == 0
    }

    /// The number of elements that [`set`](Self::set) can take without growing.
    #[must_use]
    pub fn capacity(&self) -> usize {
        self.capacity
    }

    /// The buffer underneath. Growing replaces it.
    #[must_use]
    pub fn raw(&self) -> &wgpu::Buffer {
        &self.raw
    }

    pub(super) fn is_bound(&self) -> bool {
        self.is_bound.load(Ordering::Relaxed)
    }

    pub(super) fn elements(&self, elements: impl RangeBounds<usize>) -> Result<Range<usize>, Error> {
        let start = match elements.start_bound() {
            Bound::Included(&start) => start,
            Bound::Excluded(&start) => start.saturating_add(1),
            Bound::Unbounded => 0,
        };
        let end = match elements.end_bound() {
            Bound::Included(&last) => last.saturating_add(1),
            Bound::Excluded(&end) => end,
            Bound::Unbounded => self.len,
        };
        if start <= end && end <= self.len {
            Ok(start..end)
        } else {
            Err(Error::OutOfBounds { start, end, len: self.len })
        }
    }

    pub(super) fn bytes_of(&self, Range { start, end }: Range<usize>) -> Range<usize> {
        let offset = const { C::__ARRANGEMENT.offset };
        offset + start * self.stride..offset + end * self.stride
    }
}

impl TypedBuffer<TightArray<u16>> {
    /// `Uint16`, for `set_index_buffer`.
    #[must_use]
    pub fn index_format(&self) -> wgpu::IndexFormat {
        wgpu::IndexFormat::Uint16
    }
}

impl TypedBuffer<TightArray<u32>> {
    /// `Uint32`, for `set_index_buffer`.
    #[must_use]
    pub fn index_format(&self) -> wgpu::IndexFormat {
        wgpu::IndexFormat::Uint32
    }
}

/// Another handle to the same buffer, as with `wgpu::Buffer`. It has a length of its own, and does not follow when
/// the other one grows.
impl<C> Clone for TypedBuffer<C> {
    fn clone(&self) -> Self {
        let is_bound = self.is_bound.load(Ordering::Relaxed).into();
        Self { raw: self.raw.clone(), label: self.label.clone(), is_bound, ..*self }
    }
}

impl<C> fmt::Debug for TypedBuffer<C> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let mut fields = f.debug_struct("TypedBuffer");
        fields.field("label", &self.label).field("len", &self.len).field("capacity", &self.capacity);
        fields.field("stride", &self.stride).finish_non_exhaustive()
    }
}
