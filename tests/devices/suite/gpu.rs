//! A device, with the limits of its kind.

use crate::platform;
use crate::probe::Probe;

#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) enum Api {
    Vulkan,
    OpenGl,
    WebGpu,
    WebGl2,
    /// One that has not been tried, and is expected to behave as Vulkan does.
    Other,
}

pub(crate) struct Gpu {
    pub(crate) device: wgpu::Device,
    pub(crate) queue: wgpu::Queue,
    pub(crate) api: Api,
}

impl Gpu {
    pub(crate) async fn new() -> Self {
        Self::with(|_| {}).await
    }

    /// A device with the default limits of its kind, as `adjust` leaves them.
    pub(crate) async fn with(adjust: impl FnOnce(&mut wgpu::Limits)) -> Self {
        let adapter = platform::adapter().await;
        let api = match adapter.get_info().backend {
            wgpu::Backend::Vulkan => Api::Vulkan,
            wgpu::Backend::Gl if cfg!(target_family = "wasm") => Api::WebGl2,
            wgpu::Backend::Gl => Api::OpenGl,
            wgpu::Backend::BrowserWebGpu => Api::WebGpu,
            _ => Api::Other,
        };
        let mut limits = if api == Api::WebGl2 {
            wgpu::Limits::downlevel_webgl2_defaults()
        } else {
            Default::default()
        };
        let required_features = adapter.features() & wgpu::Features::IMMEDIATES;
        limits.max_immediate_size = if required_features.is_empty() { 0 } else { 64 };
        adjust(&mut limits);
        let descriptor = wgpu::DeviceDescriptor {
            required_features,
            required_limits: limits,
            ..Default::default()
        };
        let (device, queue) = adapter.request_device(&descriptor).await.unwrap();
        device.on_uncaptured_error(std::sync::Arc::new(|error| panic!("{error}")));
        Self { device, queue, api }
    }

    pub(crate) fn has_storage(&self) -> bool {
        self.api != Api::WebGl2
    }

    /// The first `count` texels that the probe leaves, or why the device rejected it.
    pub(crate) async fn see(
        &self,
        probe: Probe<'_>,
        count: usize,
    ) -> Result<Vec<[u32; 4]>, String> {
        let rows = probe.run(&self.device, &self.queue).await?;
        Ok(rows[0][..count].into())
    }
}
