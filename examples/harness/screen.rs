//! Draws frames to a surface, which is a window's or a web page's.

use wgpu::CurrentSurfaceTexture;

use super::gpu::Canvas;
use super::{Example, Gpu, Result};

pub(super) struct Screen<E> {
    pub(super) example: E,
    /// `None` while the surface is not configured for `size`.
    canvas: Option<Canvas>,
    pub(super) size: [u32; 2],
    surface: wgpu::Surface<'static>,
    pub(super) gpu: Gpu,
    pub(super) shown: u64,
}

impl<E: Example> Screen<E> {
    pub(super) async fn new(
        instance: &wgpu::Instance,
        surface: wgpu::Surface<'static>,
    ) -> Result<Self> {
        let gpu = Gpu::new::<E>(instance, Some(&surface)).await?;
        Ok(Self {
            example: E::new(&gpu)?,
            canvas: None,
            size: [0; 2],
            surface,
            gpu,
            shown: 0,
        })
    }

    /// `seconds` have passed since the last frame.
    pub(super) fn redraw(&mut self, size: [u32; 2], seconds: f32) -> Result<()> {
        let size @ [width, height] = size.map(|side| side.max(1));
        let canvas = match self.canvas.take() {
            Some(canvas) if size == self.size => canvas,
            _ => self.configure(size)?,
        };
        let frame = match self.surface.get_current_texture() {
            CurrentSurfaceTexture::Success(frame) | CurrentSurfaceTexture::Suboptimal(frame) => {
                frame
            }
            CurrentSurfaceTexture::Timeout
            | CurrentSurfaceTexture::Occluded
            | CurrentSurfaceTexture::Outdated => {
                return Ok(());
            }
            CurrentSurfaceTexture::Lost | CurrentSurfaceTexture::Validation => {
                return Err("the surface was lost".into());
            }
        };
        // A long pause must not become one huge step.
        self.example
            .update(&self.gpu, seconds.min(0.05), width as f32 / height as f32)?;
        canvas.draw(&self.gpu, &self.example, &frame.texture)?;
        self.gpu.queue.present(frame);
        self.canvas = Some(canvas);
        self.shown += 1;
        Ok(())
    }

    fn configure(&mut self, size @ [width, height]: [u32; 2]) -> Result<Canvas> {
        let Self { surface, gpu, .. } = self;
        let mut config = surface
            .get_default_config(&gpu.adapter, width, height)
            .ok_or("the adapter cannot draw here")?;
        config.present_mode = wgpu::PresentMode::AutoVsync;
        if surface
            .get_capabilities(&gpu.adapter)
            .formats
            .contains(&gpu.format)
        {
            config.format = gpu.format;
        } else {
            config.usage |= wgpu::TextureUsages::COPY_DST;
        }
        surface.configure(&gpu.device, &config);
        self.size = size;
        Ok(Canvas::new::<E>(&self.gpu, size))
    }
}
