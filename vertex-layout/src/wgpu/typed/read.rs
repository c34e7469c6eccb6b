//! Reading a typed buffer back.

use alloc::vec::Vec;
use core::ops::{Range, RangeBounds};

use super::buffer::TypedBuffer;
use super::device::{Catch, refused};
use super::wgpu::{self, BufferUsages, Device, PollType, Queue};
use crate::bytes::contents::{Item, WORD};
use crate::bytes::read::read_all;
use crate::bytes::{Contents, HeaderAndArray};
use crate::codec::{GpuData, ReadData, read_one};
use crate::error::Error;
use crate::object::{Readable, Root};
use crate::wgpu::wait::{Signal, finish_now};

impl<C: Contents<Element: ReadData>> TypedBuffer<C> {
    /// Reads every element back, once the work already submitted is done. It blocks, which a browser cannot: there,
    /// use [`read_async`](Self::read_async).
    ///
    /// # Errors
    ///
    /// [`Error::InvalidValue`] or [`Error::Device`].
    pub fn read(&self, device: &Device, queue: &Queue) -> Result<Vec<C::Element>, Error> {
        let reading = self.read_async(device, queue);
        let waited = device.poll(PollType::wait_indefinitely());
        if !cfg!(target_family = "wasm") {
            waited.map_err(refused)?;
        }
        finish_now(reading).unwrap_or_else(|| Err(refused("a browser cannot wait for the GPU; call `read_async`")))
    }

    /// Reads every element back, as it is once the work already submitted is done. It works in a browser too.
    ///
    /// The call itself submits the copy, so later writes do not show. The future borrows nothing, and sees to it
    /// that the device is polled.
    ///
    /// # Errors
    ///
    /// [`Error::InvalidValue`] or [`Error::Device`].
    pub fn read_async(
        &self,
        device: &Device,
        queue: &Queue,
    ) -> impl Future<Output = Result<Vec<C::Element>, Error>> + use<C> {
        self.read_elements(device, queue, Ok(0..self.len))
    }

    /// [`read_async`](Self::read_async) for a range of elements. Only those are copied.
    ///
    /// # Errors
    ///
    /// [`Error::OutOfBounds`], [`Error::InvalidValue`] or [`Error::Device`].
    pub fn read_range_async<R: RangeBounds<usize>>(
        &self,
        device: &Device,
        queue: &Queue,
        elements: R,
    ) -> impl Future<Output = Result<Vec<C::Element>, Error>> + use<C, R> {
        self.read_elements(device, queue, self.elements(elements))
    }

    fn read_elements(
        &self,
        device: &Device,
        queue: &Queue,
        elements: Result<Range<usize>, Error>,
    ) -> impl Future<Output = Result<Vec<C::Element>, Error>> + use<C> {
        let stride = self.stride;
        let started = require_readable(&self.raw, device).and(elements).map(|elements| {
            let bytes = self.bytes_of(elements.clone());
            (elements.start, bytes.start, download(&self.raw, bytes, device, queue))
        });
        async move {
            let (first, offset, download) = started?;
            let (view, bytes) = download.await?;
            read_all::<_, Item<C>>(&view[bytes], 0, stride).map_err(|error| error.after(first, offset))
        }
    }
}

impl<H: Readable, T: GpuData> TypedBuffer<HeaderAndArray<H, T>> {
    /// [`read_async`](Self::read_async) for the header.
    ///
    /// # Errors
    ///
    /// [`Error::InvalidValue`] or [`Error::Device`].
    pub fn read_header_async(
        &self,
        device: &Device,
        queue: &Queue,
    ) -> impl Future<Output = Result<H, Error>> + use<H, T> {
        let download = download(&self.raw, 0..HeaderAndArray::<H, T>::MIN_BINDING_SIZE, device, queue);
        async {
            let (view, _) = download.await?;
            read_one::<H, Root<H>>(&view, &view, None)
        }
    }
}

/// On WebGL2, wgpu would report nothing, and give zeros.
fn require_readable(buffer: &wgpu::Buffer, device: &Device) -> Result<(), Error> {
    let is_index = buffer.usage().contains(BufferUsages::INDEX);
    if cfg!(target_family = "wasm") && is_index && device.adapter_info().backend == wgpu::Backend::Gl {
        return Err(refused("WebGL2 cannot read an index buffer back; keep a copy of the indices"));
    }
    Ok(())
}

/// Submits a copy of the words around `bytes`. The future gives those, and where `bytes` are among them.
fn download(
    source: &wgpu::Buffer,
    bytes: Range<usize>,
    device: &Device,
    queue: &Queue,
) -> impl Future<Output = Result<(wgpu::BufferView, Range<usize>), Error>> + use<> {
    // wgpu maps no less than a word.
    let bytes = if bytes.is_empty() { 0..0 } else { bytes };
    let start = bytes.start - bytes.start % WORD;
    let size = (bytes.end.max(1).next_multiple_of(WORD) - start) as u64;

    let catch = Catch::new(device);
    let copy = device.create_buffer(&wgpu::BufferDescriptor {
        label: Some("vertex-layout read-back"),
        size,
        usage: BufferUsages::MAP_READ | BufferUsages::COPY_DST,
        mapped_at_creation: false,
    });
    let mut encoder = device.create_command_encoder(&wgpu::CommandEncoderDescriptor::default());
    encoder.copy_buffer_to_buffer(source, start as u64, &copy, 0, size);
    #[allow(clippy::useless_conversion, reason = "only wgpu 31 returns an `Option`")]
    let submission: Option<wgpu::SubmissionIndex> = queue.submit([encoder.finish()]).into();
    let mapped = Signal::default();
    let sender = mapped.clone();
    copy.map_async(wgpu::MapMode::Read, .., move |result| sender.send(result.map_err(refused)));
    let outcome = catch.finish();

    let device = device.clone();
    let poll = move |may_block| {
        let wait = PollType::Wait { submission_index: submission.clone(), timeout: None };
        device.poll(if may_block { wait } else { PollType::Poll }).map(drop).map_err(refused)
    };
    async move {
        outcome.await?;
        mapped.wait(poll).await?;
        Ok((copy.get_mapped_range(..).map_err(refused)?, bytes.start - start..bytes.end - start))
    }
}
