//! Reading a typed buffer back.

use alloc::vec::Vec;
use core::ops::{Range, RangeBounds};

use super::buffer::TypedBuffer;
use super::device::{Catch, poll, rejected};
use super::wgpu::{self, BufferUsages, Device, PollType, Queue};
use crate::bytes::contents::{ItemPlacement, WORD};
use crate::bytes::reader::{Spacing, read_values};
use crate::bytes::{Contents, HeaderAndArray};
use crate::codec::{GpuData, ReadData, read_one};
use crate::error::Error;
use crate::object::{Readable, StructPlacement};
use crate::wgpu::wait::{Signal, block_on};

impl<C: Contents<Element: ReadData>> TypedBuffer<C> {
    /// Reads all [`len`](Self::len) elements back, once the work already submitted is done. It
    /// blocks, which a browser cannot do: there, use [`read_async`](Self::read_async).
    ///
    /// A shader cannot change the length. To read what a shader wrote, create the buffer with
    /// [`zeroed`](Self::zeroed), not with [`with_capacity`](Self::with_capacity).
    ///
    /// # Errors
    ///
    /// [`Error::InvalidValue`], [`Error::NoLength`] or [`Error::Device`].
    pub fn read(&self, device: &Device, queue: &Queue) -> Result<Vec<C::Element>, Error> {
        let reading = self.read_elements(device, queue, Ok(0..self.len), false);
        // A wait on OpenGL gives up after two seconds, and until then locks every other thread out
        // of the device.
        let may_wait =
            !cfg!(target_family = "wasm") && device.adapter_info().backend != wgpu::Backend::Gl;
        let how = if may_wait {
            PollType::wait_indefinitely()
        } else {
            PollType::Poll
        };
        match block_on(reading, || poll(device, how.clone())) {
            Some(result) => result,
            None => Err(rejected(
                "a browser cannot wait for the GPU; call `read_async`",
            )),
        }
    }

    /// Like [`read`](Self::read), but it does not block, so it also works in a browser.
    ///
    /// The call itself submits the copy, so the result does not show later writes. The future
    /// borrows nothing.
    ///
    /// wgpu finishes a read only when the device is polled, so the future polls it, without
    /// blocking, each time that it is polled itself. Your own wgpu callbacks can therefore run, or
    /// panic, in the task that awaits the read. Outside a browser, a read that has to wait starts a
    /// thread that only sleeps and wakes that task. To avoid all of this, see
    /// [`without_polling`](Self::without_polling).
    ///
    /// # Errors
    ///
    /// [`Error::InvalidValue`], [`Error::NoLength`] or [`Error::Device`].
    pub fn read_async(
        &self,
        device: &Device,
        queue: &Queue,
    ) -> impl Future<Output = Result<Vec<C::Element>, Error>> + use<C> {
        self.read_elements(device, queue, Ok(0..self.len), self.polls_device)
    }

    /// Like [`read_async`](Self::read_async), for a range of elements. Only those are copied.
    ///
    /// # Errors
    ///
    /// [`Error::OutOfBounds`], [`Error::InvalidValue`], [`Error::NoLength`] or [`Error::Device`].
    pub fn read_range_async<R: RangeBounds<usize>>(
        &self,
        device: &Device,
        queue: &Queue,
        elements: R,
    ) -> impl Future<Output = Result<Vec<C::Element>, Error>> + use<C, R> {
        self.read_elements(device, queue, self.elements(elements), self.polls_device)
    }

    fn read_elements(
        &self,
        device: &Device,
        queue: &Queue,
        elements: Result<Range<usize>, Error>,
        polls_device: bool,
    ) -> impl Future<Output = Result<Vec<C::Element>, Error>> + use<C> {
        let spacing = Spacing::whole_strides(0, self.stride);
        let started = self.require_readable(device).and(elements).map(|elements| {
            let bytes = self.bytes_of(elements.clone());
            let download = download(&self.raw, bytes.clone(), device, queue, polls_device);
            (elements.start, bytes.start, download)
        });
        async move {
            let (first, offset, download) = started?;
            let (view, bytes) = download.await?;
            read_values::<_, ItemPlacement<C>>(&view[bytes], spacing)
                .map_err(|error| error.after(first, offset))
        }
    }
}

impl<H: Readable, T: GpuData> TypedBuffer<HeaderAndArray<H, T>> {
    /// Like [`read_async`](Self::read_async), for the header.
    ///
    /// # Errors
    ///
    /// [`Error::InvalidValue`] or [`Error::Device`].
    pub fn read_header_async(
        &self,
        device: &Device,
        queue: &Queue,
    ) -> impl Future<Output = Result<H, Error>> + use<H, T> {
        let bytes = 0..HeaderAndArray::<H, T>::MIN_BINDING_SIZE;
        let download = download(&self.raw, bytes, device, queue, self.polls_device);
        async {
            let (view, _) = download.await?;
            read_one::<H, StructPlacement<H>>(&view, 0, None)
        }
    }
}

impl<C: Contents> TypedBuffer<C> {
    /// Makes this buffer's asynchronous reads leave the device alone, and start no thread. Use it
    /// if your application already calls `Device::poll` or `Queue::submit` regularly. If it does
    /// not, those reads never finish.
    ///
    /// ```no_run
    /// # use wgpu_31 as wgpu;
    /// # use vertex_layout::{StorageArray, wgpu_31::TypedBuffer};
    /// # fn run(device: &wgpu::Device) -> Result<(), vertex_layout::Error> {
    /// let hits = TypedBuffer::<StorageArray<u32>>::zeroed(device, 1, wgpu::BufferUsages::STORAGE)?.without_polling();
    /// # Ok(()) }
    /// ```
    #[must_use]
    pub fn without_polling(mut self) -> Self {
        self.polls_device = false;
        self
    }

    /// Rejects the reads that would succeed with a misleading result.
    fn require_readable(&self, device: &Device) -> Result<(), Error> {
        if self.is_unset && self.is_bound() && self.raw.usage().contains(BufferUsages::STORAGE) {
            return Err(Error::NoLength {
                capacity: self.capacity(),
            });
        }
        // wgpu would report nothing, and give zeros.
        let is_index = self.raw.usage().contains(BufferUsages::INDEX);
        if cfg!(target_family = "wasm")
            && is_index
            && device.adapter_info().backend == wgpu::Backend::Gl
        {
            return Err(rejected(
                "WebGL2 cannot read an index buffer back; keep a copy of the indices",
            ));
        }
        Ok(())
    }
}

/// Submits a copy of the words around `bytes`. The future gives those, and where `bytes` are among
/// them.
fn download(
    source: &wgpu::Buffer,
    bytes: Range<usize>,
    device: &Device,
    queue: &Queue,
    polls_device: bool,
) -> impl Future<Output = Result<(wgpu::BufferView, Range<usize>), Error>> + use<> {
    // wgpu maps no less than a word.
    let bytes = if bytes.is_empty() { 0..0 } else { bytes };
    let start = bytes.start - bytes.start % WORD;
    let end = bytes.end.max(1).next_multiple_of(WORD);
    let size = (end - start) as u64;

    let catch = Catch::new(device);
    let copy = device.create_buffer(&wgpu::BufferDescriptor {
        label: Some("vertex-layout read-back"),
        size,
        usage: BufferUsages::MAP_READ | BufferUsages::COPY_DST,
        mapped_at_creation: false,
    });
    let mut encoder = device.create_command_encoder(&wgpu::CommandEncoderDescriptor::default());
    encoder.copy_buffer_to_buffer(source, start as u64, &copy, 0, size);
    queue.submit([encoder.finish()]);
    let mapped = Signal::default();
    let sender = mapped.clone();
    copy.map_async(wgpu::MapMode::Read, .., move |result| {
        sender.send(result.map_err(rejected))
    });
    let outcome = catch.finish();

    let device = device.clone();
    async move {
        outcome.await?;
        let poll_device = polls_device.then_some(move || poll(&device, PollType::Poll));
        mapped.wait(poll_device).await?;
        let view = copy.get_mapped_range(..).map_err(rejected)?;
        Ok((view, bytes.start - start..bytes.end - start))
    }
}
