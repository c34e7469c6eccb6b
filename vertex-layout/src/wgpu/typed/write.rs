//! Changing what a typed buffer holds. Each change takes effect with the queue's next submission.

use core::ops::Range;

use super::bind::next_generation;
use super::buffer::TypedBuffer;
use super::device::rejected;
use super::wgpu::{BufferSize, Device, Queue};
use crate::bytes::contents::WORD;
use crate::bytes::output::SealedByteOutput;
use crate::bytes::writer::{all_or_zero, write_contents, write_items};
use crate::bytes::{Contents, HeaderAndArray, Values};
use crate::codec::{Field, GpuData, Out, write_one};
use crate::error::Error;
use crate::layout::TypeKind;
use crate::object::{BufferObject, StructPlacement};

impl<C: Contents<Header = ()>> TypedBuffer<C> {
    /// Replaces all elements with those of a slice or an iterator, as of the queue's next
    /// submission.
    ///
    /// If they do not fit, a new buffer takes this one's place, with twice the capacity or as much
    /// as they need. Otherwise this crate allocates nothing. A buffer does not grow past the
    /// device's `max_buffer_size`, nor, if it is a uniform or storage buffer that is bound whole,
    /// past the limit on the size of such a binding.
    ///
    /// It returns `true` if [`generation`](Self::generation) changed, which means that bind groups
    /// must be created again. The result is easy to drop by mistake, so prefer to compare
    /// generations where you use the bind group.
    ///
    /// # Errors
    ///
    /// After [`Error::BufferTooLarge`], [`Error::Overflow`] or [`Error::Device`] nothing has
    /// changed. After [`Error::WrongLength`], as after a panic in the iterator, the elements are
    /// zeros if they were being overwritten; the length is the old one.
    pub fn set<Kind>(
        &mut self,
        device: &Device,
        queue: &Queue,
        values: impl Values<C::Element, Kind>,
    ) -> Result<bool, Error> {
        self.replace(device, queue, |_| {}, values)
    }
}

impl<H: BufferObject, T: GpuData> TypedBuffer<HeaderAndArray<H, T>> {
    /// Replaces the header and all elements, as `set` does for a buffer with no header.
    ///
    /// # Errors
    ///
    /// The same as for a buffer with no header.
    pub fn set<Kind>(
        &mut self,
        device: &Device,
        queue: &Queue,
        header: &H,
        items: impl Values<T, Kind>,
    ) -> Result<bool, Error> {
        self.replace(
            device,
            queue,
            |out| write_one::<H, StructPlacement<H>>(header, out),
            items,
        )
    }

    /// Replaces the header alone, as of the queue's next submission.
    ///
    /// # Errors
    ///
    /// [`Error::Device`], or [`Error::UnalignedUpdate`] if it shares a word with the first element.
    pub fn write_header(&self, queue: &Queue, header: &H) -> Result<(), Error> {
        let end = HeaderAndArray::<H, T>::ARRAY_OFFSET;
        self.send(queue, self.with_filler(0..end), |out| {
            write_one::<H, StructPlacement<H>>(header, out);
            Ok(())
        })
    }
}

impl<C: Contents> TypedBuffer<C> {
    /// Replaces the elements from `start` on, as of the queue's next submission. The length stays.
    ///
    /// # Errors
    ///
    /// [`Error::OutOfBounds`] or [`Error::Device`]. If the stride is not a multiple of 4, also
    /// [`Error::UnalignedUpdate`] for a range that shares a word with an element outside it. In
    /// each case nothing is written.
    pub fn write(&self, queue: &Queue, start: usize, values: &[C::Element]) -> Result<(), Error> {
        let end = start.saturating_add(values.len());
        let bytes = self.bytes_of(self.elements(start..end)?);
        if values.is_empty() {
            return Ok(());
        }
        self.send(queue, self.with_filler(bytes), |out| {
            write_items::<C, _>(values, values.len(), self.stride, out)
        })
    }

    /// Replaces one field of element `index`, as of the queue's next submission. Nothing else is
    /// converted or sent.
    ///
    /// ```no_run
    /// # use wgpu_31 as wgpu;
    /// # use vertex_layout::{BufferObject, field, wgpu_31::TypedBuffer};
    /// # #[derive(BufferObject)]
    /// # struct Sprite { position: [f32; 2], tint: [f32; 4] }
    /// # fn run(queue: &wgpu::Queue, sprites: &TypedBuffer<Sprite>) -> Result<(), vertex_layout::Error> {
    /// sprites.write_field(queue, 7, field!(Sprite, tint), &[1.0, 0.0, 0.0, 1.0])?;
    /// # Ok(()) }
    /// ```
    ///
    /// # Errors
    ///
    /// [`Error::OutOfBounds`], [`Error::Device`], or [`Error::UnalignedUpdate`] if the field shares
    /// a 4-byte word with another. In each case nothing is written.
    pub fn write_field<V>(
        &self,
        queue: &Queue,
        index: usize,
        field: Field<C::Element, V>,
        value: &V,
    ) -> Result<(), Error> {
        let element = self.bytes_of(self.elements(index..=index)?);
        let start = element.start + field.offset();
        let bytes = self.with_filler(start..start + field.size());
        self.send(queue, bytes, |out| {
            field.write(value, out);
            Ok(())
        })
    }

    fn replace<Kind>(
        &mut self,
        device: &Device,
        queue: &Queue,
        write_header: impl FnOnce(Out<'_>),
        values: impl Values<C::Element, Kind>,
    ) -> Result<bool, Error> {
        let arrangement = const { &C::__ARRANGEMENT };
        let len = values.__count();
        let stride = self.stride;
        // All that a binding covers is written, so that no shader sees an earlier element.
        let size = arrangement.binding_size(len, stride)?;
        let grown = self.grown(device, len)?;
        let target = grown.as_ref().unwrap_or(self);
        target.send(queue, 0..size, |out| {
            write_contents::<C, Kind>(write_header, values, len, stride, out)
        })?;

        let is_resized = arrangement.binding_size(self.len, stride) != Ok(size);
        let is_stale = grown.is_some() || (is_resized && self.may_be_bound());
        if let Some(grown) = grown {
            *self = grown;
        }
        if is_stale {
            self.generation = next_generation();
        }
        self.len = len;
        self.is_unset = false;
        Ok(is_stale)
    }

    /// Extends a range that ends with the last element to a whole word. The bytes after that
    /// element hold nothing, so they may be overwritten.
    fn with_filler(&self, Range { start, end }: Range<usize>) -> Range<usize> {
        let last_end = self.bytes_of(0..self.len).end;
        if end == last_end {
            start..end.next_multiple_of(WORD)
        } else {
            start..end
        }
    }

    /// Has `write` fill staging memory for a range of bytes.
    fn send(
        &self,
        queue: &Queue,
        Range { start, end }: Range<usize>,
        write: impl FnOnce(Out<'_>) -> Result<(), Error>,
    ) -> Result<(), Error> {
        if !start.is_multiple_of(WORD) || !end.is_multiple_of(WORD) {
            let element = C::__ARRANGEMENT.element.kind.innermost();
            let is_bare = !matches!(element, TypeKind::Struct(_));
            return Err(Error::UnalignedUpdate {
                start,
                end,
                is_bare,
            });
        }
        let Some(size) = BufferSize::new((end - start) as u64) else {
            return Ok(());
        };
        let Some(mut staging) = queue.write_buffer_with(&self.raw, start as u64, size) else {
            return Err(rejected("wgpu gave no staging memory for the write"));
        };
        let mut view = staging.slice(..);
        all_or_zero(view.__out(), |out| {
            touch_pages(out);
            write(out)
        })
    }
}

/// A large staging buffer is often new memory. Taking its page faults first is faster than having
/// each of them interrupt the write.
fn touch_pages(out: Out<'_>) {
    const PAGE: usize = 4096;
    if out.len() >= 1024 * PAGE {
        out.chunks(PAGE).for_each(|page| page.take(1).zero());
    }
}
