//! Calls into wgpu, with its errors caught.

use alloc::string::{String, ToString};
use core::panic::AssertUnwindSafe;
use core::pin::pin;
use core::task::{Context, Poll, Waker};
use std::panic::{catch_unwind, resume_unwind};

use super::wgpu::{self, BufferUsages, Device, ErrorFilter, ErrorScopeGuard, PollType};
use crate::error::Error;

pub(super) fn rejected(reason: impl ToString) -> Error {
    Error::Device {
        reason: reason.to_string(),
    }
}

/// While it lives, errors that the device raises on this thread are kept from its error handler.
pub(super) struct Catch {
    // wgpu wants the inner scope closed first, and fields are dropped in the order of declaration.
    inner: ErrorScopeGuard,
    outer: ErrorScopeGuard,
}

impl Catch {
    pub(super) fn new(device: &Device) -> Self {
        let outer = device.push_error_scope(ErrorFilter::OutOfMemory);
        Self {
            inner: device.push_error_scope(ErrorFilter::Validation),
            outer,
        }
    }

    /// Stops catching at once. The future says whether there was an error.
    pub(super) fn finish(self) -> impl Future<Output = Result<(), Error>> {
        let invalid = self.inner.pop();
        let out_of_memory = self.outer.pop();
        async {
            let out_of_memory = out_of_memory.await;
            let invalid = invalid.await;
            match out_of_memory.or(invalid) {
                Some(error) => Err(rejected(error)),
                None => Ok(()),
            }
        }
    }
}

/// Polls the device. wgpu panics if the driver fails meanwhile, and that becomes an error with the
/// same message. Any other panic comes from one of the application's callbacks, and continues.
pub(super) fn poll(device: &Device, how: PollType) -> Result<(), Error> {
    match catch_unwind(AssertUnwindSafe(|| device.poll(how))) {
        Ok(status) => status.map(drop).map_err(rejected),
        Err(panic) => match panic.downcast_ref::<String>() {
            Some(message) if message.starts_with("Error in Device::poll") => Err(rejected(message)),
            _ => resume_unwind(panic),
        },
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
    let is_for_rays = usage.intersects(BufferUsages::BLAS_INPUT | BufferUsages::TLAS_INPUT);
    let ray_query = wgpu::Features::EXPERIMENTAL_RAY_QUERY;
    if is_for_rays && !device.features().contains(ray_query) {
        return Err(rejected(
            "the usages `BLAS_INPUT` and `TLAS_INPUT` need the feature `EXPERIMENTAL_RAY_QUERY`",
        ));
    }
    let limit = device.limits().max_buffer_size;
    if size > limit {
        return Err(Error::BufferTooLarge { size, limit });
    }
    descriptor.usage |= BufferUsages::COPY_SRC | BufferUsages::COPY_DST;

    // WebGPU answers later, so to catch its error would only hide it.
    if cfg!(target_family = "wasm") && device.adapter_info().backend == wgpu::Backend::BrowserWebGpu
    {
        return Ok(device.create_buffer(&descriptor));
    }
    let catch = Catch::new(device);
    let buffer = device.create_buffer(&descriptor);
    let outcome = pin!(catch.finish());
    match outcome.poll(&mut Context::from_waker(Waker::noop())) {
        Poll::Ready(Err(error)) => Err(error),
        _ if descriptor.mapped_at_creation => Ok(buffer),
        _ => require_alive(device).map(|()| buffer),
    }
}

/// A lost device raises no errors, and hands out invalid buffers. Mapping one is the only way to
/// tell at once.
fn require_alive(device: &Device) -> Result<(), Error> {
    let probe = device.create_buffer(&wgpu::BufferDescriptor {
        label: Some("vertex-layout probe"),
        size: 4,
        usage: BufferUsages::MAP_WRITE,
        mapped_at_creation: true,
    });
    probe
        .get_mapped_range_mut(..)
        .map(drop)
        .map_err(|_| rejected("the device has been lost or destroyed"))
}

/// The most bytes that a buffer with `usage` can hold and still be bound whole, as one of the kinds
/// that it allows.
pub(super) fn binding_limit(device: &Device, usage: BufferUsages) -> u64 {
    let limits = device.limits();
    let uniform = usage
        .contains(BufferUsages::UNIFORM)
        .then_some(limits.max_uniform_buffer_binding_size);
    let storage = usage
        .contains(BufferUsages::STORAGE)
        .then_some(limits.max_storage_buffer_binding_size);
    uniform
        .max(storage)
        .unwrap_or(u64::MAX)
        .min(limits.max_buffer_size)
}

pub(super) fn offset_alignment(device: &Device, usage: BufferUsages) -> u32 {
    let limits = device.limits();
    let uniform = limits.min_uniform_buffer_offset_alignment;
    let storage = limits.min_storage_buffer_offset_alignment;
    match usage & (BufferUsages::UNIFORM | BufferUsages::STORAGE) {
        BufferUsages::UNIFORM => uniform,
        BufferUsages::STORAGE => storage,
        _ => uniform.max(storage),
    }
}
