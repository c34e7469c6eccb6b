//! Calls into wgpu, with its errors caught.

use alloc::string::ToString;
use core::pin::pin;
use core::task::{Context, Poll, Waker};

use super::wgpu::{self, BufferUsages, Device, ErrorFilter, ErrorScopeGuard};
use crate::error::Error;

pub(super) fn refused(reason: impl ToString) -> Error {
    Error::Device { reason: reason.to_string() }
}

/// While it lives, what the device refuses on this thread is kept from its error handler.
pub(super) struct Catch {
    // Scopes close in reverse order, and fields drop in this one.
    inner: ErrorScopeGuard,
    outer: ErrorScopeGuard,
}

impl Catch {
    pub(super) fn new(device: &Device) -> Self {
        let outer = device.push_error_scope(ErrorFilter::OutOfMemory);
        Self { inner: device.push_error_scope(ErrorFilter::Validation), outer }
    }

    /// Stops catching at once. The future says whether anything was refused.
    pub(super) fn finish(self) -> impl Future<Output = Result<(), Error>> {
        let (invalid, out_of_memory) = (self.inner.pop(), self.outer.pop());
        async { out_of_memory.await.or(invalid.await).map_or(Ok(()), |error| Err(refused(error))) }
    }
}

/// Adds the usages that writing and reading need.
pub(super) fn create_buffer(
    device: &Device,
    mut descriptor: wgpu::BufferDescriptor<'_>,
) -> Result<wgpu::Buffer, Error> {
    let wgpu::BufferDescriptor { size, usage, .. } = descriptor;
    if usage.intersects(BufferUsages::MAP_READ | BufferUsages::MAP_WRITE) {
        return Err(Error::MappedUsage);
    }
    // wgpu's WebGPU back end would panic.
    if usage.intersects(BufferUsages::BLAS_INPUT | BufferUsages::TLAS_INPUT)
        && !device.features().contains(wgpu::Features::EXPERIMENTAL_RAY_QUERY)
    {
        return Err(refused("the usages `BLAS_INPUT` and `TLAS_INPUT` need the feature `EXPERIMENTAL_RAY_QUERY`"));
    }
    let limit = device.limits().max_buffer_size;
    if size > limit {
        return Err(Error::BufferTooLarge { size, limit });
    }
    descriptor.usage |= BufferUsages::COPY_SRC | BufferUsages::COPY_DST;

    // WebGPU answers later, so to catch its error would only hide it.
    if cfg!(target_family = "wasm") && device.adapter_info().backend == wgpu::Backend::BrowserWebGpu {
        return Ok(device.create_buffer(&descriptor));
    }
    let catch = Catch::new(device);
    let buffer = device.create_buffer(&descriptor);
    match pin!(catch.finish()).poll(&mut Context::from_waker(Waker::noop())) {
        Poll::Ready(Err(error)) => Err(error),
        _ => Ok(buffer),
    }
}

pub(super) fn offset_alignment(device: &Device, usage: BufferUsages) -> u32 {
    let limits = device.limits();
    match (usage.contains(BufferUsages::UNIFORM), usage.contains(BufferUsages::STORAGE)) {
        (true, false) => limits.min_uniform_buffer_offset_alignment,
        (false, true) => limits.min_storage_buffer_offset_alignment,
        _ => limits.min_uniform_buffer_offset_alignment.max(limits.min_storage_buffer_offset_alignment),
    }
}
