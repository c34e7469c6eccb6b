//! A wgpu buffer that knows its element type.

use alloc::string::ToString;
use alloc::vec::Vec;
use core::fmt;
use core::marker::PhantomData;
use core::ops::{Bound, Range, RangeBounds};
use std::sync::mpsc;

use wgpu::{BufferSize, BufferUsages, Device, Queue};
use wgpu_31 as wgpu;

use crate::bytes::{DynamicOffsets, dynamic_offset, read_all, total_size, write_all};
use crate::error::Error;
use crate::object::{BufferObject, Readable, Root};
use crate::value::Out;

/// wgpu maps and copies whole words.
const WORD: usize = wgpu::COPY_BUFFER_ALIGNMENT as usize;

/// A `wgpu::Buffer` of `T`s, indexed by element.
///
/// Values are written straight into wgpu's mapped or staging memory, with no `Vec` in between.
///
/// ```no_run
/// # use wgpu_31 as wgpu;
/// use vertex_layout::{BufferObject, wgpu_31::TypedBuffer};
///
/// #[derive(BufferObject)]
/// struct Particle { position: [f32; 3], age: f32 }
///
/// # fn run(device: &wgpu::Device, queue: &wgpu::Queue, particles: &[Particle]) -> Result<(), vertex_layout::Error> {
/// let buffer = TypedBuffer::new(device, particles, wgpu::BufferUsages::STORAGE)?;
/// buffer.write(queue, 10, &[Particle { position: [0.0; 3], age: 0.0 }])?;
/// let entry = wgpu::BindGroupEntry { binding: 0, resource: buffer.binding() };
/// let back: Vec<Particle> = buffer.read(device, queue)?;
/// # Ok(()) }
/// ```
pub struct TypedBuffer<T> {
    raw: wgpu::Buffer,
    len: usize,
    stride: usize,
    /// What the device asks of a dynamic offset into this buffer.
    alignment: u32,
    element: PhantomData<fn(T) -> T>,
}

impl<T: BufferObject> TypedBuffer<T> {
    /// Creates a buffer that holds `values`. `COPY_SRC` and `COPY_DST` are added to `usage`, which
    /// therefore cannot have a `MAP_` flag.
    ///
    /// With no values, the buffer has one zeroed element's bytes, so that it can still be bound.
    ///
    /// # Errors
    ///
    /// [`Error::MappedUsage`], [`Error::BufferTooLarge`], [`Error::Overflow`] or [`Error::Device`].
    pub fn new(device: &Device, values: &[T], usage: BufferUsages) -> Result<Self, Error> {
        Self::create(device, values, usage, T::SIZE)
    }

    /// Like [`new`](Self::new), but each value lies at a dynamic offset that `device` allows for
    /// `usage`. Bind it with [`element_binding`](Self::element_binding), and select a value with
    /// [`dynamic_offset`](Self::dynamic_offset).
    ///
    /// # Errors
    ///
    /// As for [`new`](Self::new).
    pub fn with_dynamic_offsets(device: &Device, values: &[T], usage: BufferUsages) -> Result<Self, Error> {
        Self::create(device, values, usage, DynamicOffsets::new(offset_alignment(device, usage))?.stride::<T>())
    }

    fn create(device: &Device, values: &[T], usage: BufferUsages, stride: usize) -> Result<Self, Error> {
        if usage.intersects(BufferUsages::MAP_READ | BufferUsages::MAP_WRITE) {
            return Err(Error::MappedUsage);
        }
        let size = total_size(0, values.len().max(1), stride)?.next_multiple_of(WORD) as u64;
        let limit = device.limits().max_buffer_size;
        if size > limit {
            return Err(Error::BufferTooLarge { size, limit });
        }
        let raw = device.create_buffer(&wgpu::BufferDescriptor {
            label: Some(T::INFO.name),
            size,
            usage: usage | BufferUsages::COPY_SRC | BufferUsages::COPY_DST,
            mapped_at_creation: true,
        });
        let mut memory = raw.get_mapped_range_mut(..).map_err(refused)?;
        write_all::<T, Root<T>>(values, stride, mapped(memory.slice(..)));
        drop(memory);
        raw.unmap();
        Ok(Self { raw, len: values.len(), stride, alignment: offset_alignment(device, usage), element: PhantomData })
    }

    /// Replaces the elements from `start` on, as of the queue's next submission.
    ///
    /// # Errors
    ///
    /// [`Error::OutOfBounds`] or [`Error::Device`]. If `T::SIZE` is no multiple of 4, also
    /// [`Error::UnalignedUpdate`] for a range that shares a word with an element outside it. In
    /// each case nothing is written.
    pub fn write(&self, queue: &Queue, start: usize, values: &[T]) -> Result<(), Error> {
        let Range { start, end } = self.bytes_of(start..start.saturating_add(values.len()))?;
        // After the last element there is only filler, which may be written too.
        let whole_end = if end == self.len * self.stride { end.next_multiple_of(WORD) } else { end };
        let Some(size) = BufferSize::new((whole_end - start) as u64).filter(|_| !values.is_empty()) else {
            return Ok(());
        };
        if !start.is_multiple_of(WORD) || !whole_end.is_multiple_of(WORD) {
            return Err(Error::UnalignedUpdate { start, end });
        }
        let staging = queue.write_buffer_with(&self.raw, start as u64, size);
        let mut staging = staging.ok_or_else(|| refused("no staging memory for the write"))?;
        write_all::<T, Root<T>>(values, self.stride, mapped(staging.slice(..)));
        Ok(())
    }

    /// Reads every element back, once the work already submitted is done. It blocks, which a browser
    /// cannot: there, map a copy yourself and call [`crate::from_bytes`].
    ///
    /// # Errors
    ///
    /// [`Error::InvalidValue`] or [`Error::Device`].
    pub fn read(&self, device: &Device, queue: &Queue) -> Result<Vec<T>, Error>
    where
        T: Readable,
    {
        let view = download(&self.raw, device, queue)?;
        read_all::<T, Root<T>>(&view[..self.len * self.stride], 0, self.stride)
    }

    /// A range of elements, for `set_vertex_buffer`.
    ///
    /// # Errors
    ///
    /// [`Error::OutOfBounds`].
    pub fn slice(&self, elements: impl RangeBounds<usize>) -> Result<wgpu::BufferSlice<'_>, Error> {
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
        let bytes = self.bytes_of(start..end)?;
        // wgpu cannot bind a slice of no bytes, so an empty buffer offers its zeroed element.
        Ok(if self.is_empty() { self.raw.slice(..) } else { self.raw.slice(bytes.start as u64..bytes.end as u64) })
    }

    /// The whole buffer, for a bind group.
    #[must_use]
    pub fn binding(&self) -> wgpu::BindingResource<'_> {
        self.raw.as_entire_binding()
    }

    /// One element's worth of the buffer, for a bind group whose entry has a dynamic offset.
    #[must_use]
    pub fn element_binding(&self) -> wgpu::BindingResource<'_> {
        let size = BufferSize::new(T::SIZE.next_multiple_of(WORD) as u64);
        wgpu::BindingResource::Buffer(wgpu::BufferBinding { buffer: &self.raw, offset: 0, size })
    }

    /// The offset of element `index`, for `set_bind_group`.
    ///
    /// # Errors
    ///
    /// [`Error::OutOfBounds`], [`Error::UnalignedStride`], or [`Error::Overflow`] if it does not fit
    /// a `u32`.
    pub fn dynamic_offset(&self, index: usize) -> Result<u32, Error> {
        self.bytes_of(index..index.saturating_add(1))?;
        if !self.stride.is_multiple_of(self.alignment as usize) {
            return Err(Error::UnalignedStride { stride: self.stride, alignment: self.alignment });
        }
        dynamic_offset(index, self.stride)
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

    /// The buffer underneath.
    #[must_use]
    pub fn raw(&self) -> &wgpu::Buffer {
        &self.raw
    }

    fn bytes_of(&self, Range { start, end }: Range<usize>) -> Result<Range<usize>, Error> {
        if start <= end && end <= self.len {
            Ok(start * self.stride..end * self.stride)
        } else {
            Err(Error::OutOfBounds { start, end, len: self.len })
        }
    }
}

/// Another handle to the same buffer, as with `wgpu::Buffer`.
impl<T> Clone for TypedBuffer<T> {
    fn clone(&self) -> Self {
        Self { raw: self.raw.clone(), ..*self }
    }
}

impl<T> fmt::Debug for TypedBuffer<T> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("TypedBuffer").field("len", &self.len).field("stride", &self.stride).finish_non_exhaustive()
    }
}

fn offset_alignment(device: &Device, usage: BufferUsages) -> u32 {
    let limits = device.limits();
    match (usage.contains(BufferUsages::UNIFORM), usage.contains(BufferUsages::STORAGE)) {
        (true, false) => limits.min_uniform_buffer_offset_alignment,
        (false, true) => limits.min_storage_buffer_offset_alignment,
        _ => limits.min_uniform_buffer_offset_alignment.max(limits.min_storage_buffer_offset_alignment),
    }
}

fn download(source: &wgpu::Buffer, device: &Device, queue: &Queue) -> Result<wgpu::BufferView, Error> {
    let copy = device.create_buffer(&wgpu::BufferDescriptor {
        label: Some("vertex-layout read-back"),
        size: source.size(),
        usage: BufferUsages::MAP_READ | BufferUsages::COPY_DST,
        mapped_at_creation: false,
    });
    let mut encoder = device.create_command_encoder(&wgpu::CommandEncoderDescriptor::default());
    encoder.copy_buffer_to_buffer(source, 0, &copy, 0, source.size());
    queue.submit([encoder.finish()]);

    let (sender, receiver) = mpsc::channel();
    copy.map_async(wgpu::MapMode::Read, .., move |result| drop(sender.send(result)));
    device.poll(wgpu::PollType::wait_indefinitely()).map_err(refused)?;
    receiver.recv().map_err(refused)?.map_err(refused)?;
    copy.get_mapped_range(..).map_err(refused)
}

fn mapped(mut memory: wgpu::WriteOnly<'_, [u8]>) -> Out<'_> {
    // SAFETY: the view is an exclusive borrow of writable bytes, and is given up for this one.
    unsafe { Out::from_raw(memory.as_raw_element_ptr().as_ptr(), memory.len()) }
}

fn refused(reason: impl ToString) -> Error {
    Error::Device { reason: reason.to_string() }
}
