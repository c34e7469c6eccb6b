//! The typed buffer, and how one is created.

use alloc::sync::Arc;
use core::fmt;
use core::marker::PhantomData;
use core::ops::{Bound, Range, RangeBounds};
use core::sync::atomic::{AtomicBool, Ordering};

use super::bind::next_generation;
use super::device::{binding_limit, create_buffer, offset_alignment, rejected};
use super::wgpu::{self, BufferUsages, Device};
use crate::bytes::contents::WORD;
use crate::bytes::output::SealedByteOutput;
use crate::bytes::writer::write_items;
use crate::bytes::{Contents, DynamicOffsets, Values};
use crate::error::Error;
use crate::object::BufferObject;

/// A `wgpu::Buffer` that is indexed by element, and has a length and a capacity as a `Vec` does.
///
/// `C` is a derived struct, or other [`Contents`]. Values are written straight into wgpu's mapped
/// or staging memory, with no `Vec` in between.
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
/// let bound = buffer.generation();
/// buffer.set(device, queue, particles)?;
/// if buffer.generation() != bound {
///     // Create the bind group again, with `buffer.binding()` or `buffer.entry(..)`.
/// }
/// buffer.write(queue, 10, &[Particle { position: [0.0; 3], age: 0.0 }])?;
/// let back: Vec<Particle> = buffer.read(device, queue)?;
/// # Ok(()) }
/// ```
///
/// For a buffer that a shader fills, use [`zeroed`](Self::zeroed). Only the CPU can change the
/// length.
///
/// # Errors from the device
///
/// A failed creation or read is an [`Error::Device`]. wgpu reports two failures too late for that,
/// so they go to the device's error handler: a failed write, and on WebGPU a failed creation.
pub struct TypedBuffer<C> {
    pub(super) raw: wgpu::Buffer,
    pub(super) len: usize,
    capacity: usize,
    pub(super) stride: usize,
    /// The alignment that the device requires of a dynamic offset into this buffer.
    pub(super) alignment: u32,
    label: Arc<str>,
    /// It came from `with_dynamic_offsets`, so a binding covers one element.
    pub(super) has_dynamic_offsets: bool,
    /// A binding of all the elements has been handed out, so a bind group may depend on the length.
    /// All handles to one `raw` share this.
    pub(super) is_bound: Arc<AtomicBool>,
    pub(super) generation: u64,
    /// It has only a capacity so far: nothing has given it a length, not even zero.
    pub(super) is_unset: bool,
    /// Asynchronous reads poll the device.
    pub(super) polls_device: bool,
    contents: PhantomData<fn(C) -> C>,
}

/// What a buffer is created from.
struct Descriptor {
    label: Arc<str>,
    capacity: usize,
    stride: usize,
    usage: BufferUsages,
}

impl Descriptor {
    fn new<C: Contents>(capacity: usize, usage: BufferUsages) -> Self {
        Self {
            label: C::__ARRANGEMENT.name.into(),
            capacity,
            stride: C::__ARRANGEMENT.stride,
            usage,
        }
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

    /// Like [`new`](Self::new), but each value is at a dynamic offset that `device` allows for
    /// `usage`. [`binding`](Self::binding) and [`entry`](Self::entry) then cover one element, and
    /// [`dynamic_offset`](Self::dynamic_offset) selects which.
    ///
    /// # Errors
    ///
    /// The same as for [`new`](Self::new).
    pub fn with_dynamic_offsets(
        device: &Device,
        values: &[T],
        usage: BufferUsages,
    ) -> Result<Self, Error> {
        let stride = DynamicOffsets::new(offset_alignment(device, usage))?.stride::<T>();
        let descriptor = Descriptor {
            stride,
            ..Descriptor::new::<T>(values.len(), usage)
        };
        Ok(Self {
            has_dynamic_offsets: true,
            ..Self::filled(device, descriptor, values)?
        })
    }
}

impl<C: Contents<Header = ()>> TypedBuffer<C> {
    /// Like [`new`](Self::new), for bare values and for iterators too. The type has to be named, as
    /// in `TypedBuffer::<TightArray<u16>>::init`.
    ///
    /// # Errors
    ///
    /// The same as for [`new`](Self::new), and [`Error::WrongLength`].
    pub fn init<Kind>(
        device: &Device,
        values: impl Values<C::Element, Kind>,
        usage: BufferUsages,
    ) -> Result<Self, Error> {
        let descriptor = Descriptor::new::<C>(values.__count(), usage);
        Self::filled(device, descriptor, values)
    }

    fn filled<Kind>(
        device: &Device,
        descriptor: Descriptor,
        values: impl Values<C::Element, Kind>,
    ) -> Result<Self, Error> {
        let mut buffer = Self::create(device, descriptor, true)?;
        buffer.len = buffer.capacity;
        let mut view = buffer.raw.get_mapped_range_mut(..).map_err(rejected)?;
        write_items::<C, Kind>(values, buffer.len, buffer.stride, view.slice(..).__out())?;
        drop(view);
        buffer.raw.unmap();
        Ok(buffer)
    }
}

impl<C: Contents> TypedBuffer<C> {
    /// Creates a buffer of `len` elements whose bytes are all zero, as is any header. Use it for a
    /// shader's output.
    ///
    /// ```no_run
    /// # use wgpu_31 as wgpu;
    /// # use vertex_layout::{StorageArray, wgpu_31::TypedBuffer};
    /// # fn run(device: &wgpu::Device, queue: &wgpu::Queue) -> Result<(), vertex_layout::Error> {
    /// let sums = TypedBuffer::<StorageArray<f32>>::zeroed(device, 8, wgpu::BufferUsages::STORAGE)?;
    /// // Bind it, and submit the compute pass that fills it.
    /// assert_eq!(sums.read(device, queue)?.len(), 8);
    /// # Ok(()) }
    /// ```
    ///
    /// # Errors
    ///
    /// The same as for [`new`](Self::new).
    pub fn zeroed(device: &Device, len: usize, usage: BufferUsages) -> Result<Self, Error> {
        Ok(Self {
            len,
            is_unset: false,
            ..Self::with_capacity(device, len, usage)?
        })
    }

    /// Creates an empty buffer with room for `capacity` elements, for [`set`](Self::set) to fill. A
    /// header starts as zeros.
    ///
    /// Its length is 0, and bindings and reads cover only the length. A shader cannot change that,
    /// so for a buffer that a shader fills, use [`zeroed`](Self::zeroed).
    ///
    /// # Errors
    ///
    /// The same as for [`new`](Self::new).
    pub fn with_capacity(
        device: &Device,
        capacity: usize,
        usage: BufferUsages,
    ) -> Result<Self, Error> {
        Self::create(device, Descriptor::new::<C>(capacity, usage), false)
    }

    /// Like [`with_capacity`](Self::with_capacity), with the label that wgpu's errors and graphics
    /// debuggers show. The label stays when the buffer grows. Other buffers are labelled with their
    /// type's name.
    ///
    /// # Errors
    ///
    /// The same as for [`new`](Self::new).
    pub fn with_capacity_and_label(
        device: &Device,
        capacity: usize,
        label: &str,
        usage: BufferUsages,
    ) -> Result<Self, Error> {
        let descriptor = Descriptor {
            label: label.into(),
            ..Descriptor::new::<C>(capacity, usage)
        };
        Self::create(device, descriptor, false)
    }

    fn create(
        device: &Device,
        descriptor: Descriptor,
        mapped_at_creation: bool,
    ) -> Result<Self, Error> {
        let Descriptor {
            label,
            capacity,
            stride,
            usage,
        } = descriptor;
        let size = C::__ARRANGEMENT.binding_size(capacity, stride)? as u64;
        let raw = create_buffer(
            device,
            wgpu::BufferDescriptor {
                label: Some(&label),
                size,
                usage,
                mapped_at_creation,
            },
        )?;
        Ok(Self {
            raw,
            len: 0,
            capacity,
            stride,
            alignment: offset_alignment(device, usage),
            label,
            has_dynamic_offsets: false,
            is_bound: Arc::default(),
            generation: next_generation(),
            is_unset: !mapped_at_creation && capacity > 0,
            polls_device: true,
            contents: PhantomData,
        })
    }

    /// The buffer that has to replace this one to hold `len` elements, if any. It has room for
    /// twice as many as this one, if the device allows.
    pub(super) fn grown(&self, device: &Device, len: usize) -> Result<Option<Self>, Error> {
        if len <= self.len || (len <= self.capacity && !self.is_bound()) {
            return Ok(None);
        }
        // Elements at the device's alignment can be bound one at a time, however many there are.
        let is_bound_whole =
            self.is_bound() || !self.stride.is_multiple_of(self.alignment as usize);
        let binding_usage = if is_bound_whole {
            self.raw.usage()
        } else {
            BufferUsages::empty()
        };
        let limit = binding_limit(device, binding_usage);
        let size = C::__ARRANGEMENT.binding_size(len, self.stride)? as u64;
        if size > limit {
            return Err(Error::BufferTooLarge { size, limit });
        }
        if len <= self.capacity {
            return Ok(None);
        }

        let limit = limit.min(isize::MAX as u64) as usize;
        let whole_words = limit - limit % WORD;
        let most = whole_words.saturating_sub(C::__ARRANGEMENT.offset) / self.stride;
        let doubled = self.capacity.saturating_mul(2);
        let capacity = doubled.min(most).max(len);
        let descriptor = Descriptor {
            label: self.label.clone(),
            capacity,
            stride: self.stride,
            usage: self.raw.usage(),
        };
        Ok(Some(Self {
            raw: Self::create(device, descriptor, false)?.raw,
            capacity,
            is_bound: Arc::new(self.is_bound().into()),
            ..self.clone()
        }))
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

    /// The underlying wgpu buffer. It is replaced when this one grows.
    #[must_use]
    pub fn raw(&self) -> &wgpu::Buffer {
        &self.raw
    }

    pub(super) fn is_bound(&self) -> bool {
        self.is_bound.load(Ordering::Relaxed)
    }

    /// Whether a bind group can have this generation and the present length: one was made from any
    /// handle, or a clone can still make one.
    pub(super) fn may_be_bound(&self) -> bool {
        let has_clones = Arc::strong_count(&self.is_bound) > 1;
        self.is_bound() || (has_clones && !self.has_dynamic_offsets)
    }

    pub(super) fn elements(
        &self,
        elements: impl RangeBounds<usize>,
    ) -> Result<Range<usize>, Error> {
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
            Err(Error::OutOfBounds {
                start,
                end,
                len: self.len,
            })
        }
    }

    pub(super) fn bytes_of(&self, Range { start, end }: Range<usize>) -> Range<usize> {
        let offset = const { C::__ARRANGEMENT.offset };
        offset + start * self.stride..offset + end * self.stride
    }
}

/// A clone is another handle to the same buffer, as with `wgpu::Buffer`. It has a length of its
/// own, and it keeps the old buffer when the other handle grows. So a handle whose length changes
/// gets a new [`generation`](TypedBuffer::generation) if any handle was bound, or still could be.
impl<C> Clone for TypedBuffer<C> {
    fn clone(&self) -> Self {
        Self {
            raw: self.raw.clone(),
            label: self.label.clone(),
            is_bound: self.is_bound.clone(),
            ..*self
        }
    }
}

impl<C> fmt::Debug for TypedBuffer<C> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("TypedBuffer")
            .field("label", &self.label)
            .field("len", &self.len)
            .field("capacity", &self.capacity)
            .field("stride", &self.stride)
            .finish_non_exhaustive()
    }
}
