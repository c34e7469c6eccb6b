//! Draws into a resizable window.

use std::num::NonZero;
use std::sync::Arc;
use std::time::Instant;

use wgpu::CurrentSurfaceTexture;
use winit::application::ApplicationHandler;
use winit::dpi::LogicalSize;
use winit::event::WindowEvent;
use winit::event_loop::{ActiveEventLoop, EventLoop};
use winit::window::{Window, WindowId};

use super::gpu::Canvas;
use super::{Example, Gpu, NAME, Result, SIZE};

/// Runs until the window is closed, or until it has shown `frames` frames.
pub(super) fn show<E: Example>(event_loop: EventLoop<()>, frames: Option<NonZero<u64>>) -> Result<()> {
    let mut app = App::<E> { open: None, frames, outcome: Ok(()) };
    event_loop.run_app(&mut app)?;
    app.outcome
}

struct App<E> {
    open: Option<Open<E>>,
    frames: Option<NonZero<u64>>,
    outcome: Result<()>,
}

impl<E: Example> App<E> {
    fn finish(&mut self, event_loop: &ActiveEventLoop, outcome: Result<()>) {
        // The surface has to go before the connection to the display does.
        if let Some(Open { shown, size: [width, height], .. }) = self.open.take() {
            println!("Showed {shown} frames; the window was {width} by {height}.");
        }
        self.outcome = outcome;
        event_loop.exit();
    }
}

impl<E: Example> ApplicationHandler for App<E> {
    fn resumed(&mut self, event_loop: &ActiveEventLoop) {
        match Open::new(event_loop) {
            Ok(open) => self.open = Some(open),
            Err(error) => self.finish(event_loop, Err(error)),
        }
    }

    fn window_event(&mut self, event_loop: &ActiveEventLoop, _: WindowId, event: WindowEvent) {
        let Some(open) = &mut self.open else { return };
        match event {
            WindowEvent::CloseRequested => self.finish(event_loop, Ok(())),
            WindowEvent::RedrawRequested => match open.redraw() {
                Ok(()) if self.frames.is_none_or(|frames| open.shown < frames.get()) => open.window.request_redraw(),
                outcome => self.finish(event_loop, outcome),
            },
            _ => {}
        }
    }
}

struct Open<E> {
    example: E,
    /// `None` while the surface is not configured for `size`.
    canvas: Option<Canvas>,
    size: [u32; 2],
    surface: wgpu::Surface<'static>,
    gpu: Gpu,
    window: Arc<Window>,
    last_frame: Instant,
    shown: u64,
}

impl<E: Example> Open<E> {
    fn new(event_loop: &ActiveEventLoop) -> Result<Self> {
        let attributes = Window::default_attributes().with_title(NAME).with_inner_size(LogicalSize::<u32>::from(SIZE));
        let window = Arc::new(event_loop.create_window(attributes)?);
        let display = Box::new(event_loop.owned_display_handle());
        let instance = wgpu::Instance::new(wgpu::InstanceDescriptor::new_with_display_handle_from_env(display));
        let surface = instance.create_surface(window.clone())?;
        let gpu = Gpu::new(&instance, Some(&surface))?;
        let example = E::new(&gpu)?;
        Ok(Self { example, canvas: None, size: SIZE, surface, gpu, window, last_frame: Instant::now(), shown: 0 })
    }

    fn redraw(&mut self) -> Result<()> {
        let size @ [width, height] = <[u32; 2]>::from(self.window.inner_size()).map(|side| side.max(1));
        let canvas = match self.canvas.take() {
            Some(canvas) if size == self.size => canvas,
            _ => self.configure(size)?,
        };
        let frame = match self.surface.get_current_texture() {
            CurrentSurfaceTexture::Success(frame) | CurrentSurfaceTexture::Suboptimal(frame) => frame,
            CurrentSurfaceTexture::Timeout | CurrentSurfaceTexture::Occluded | CurrentSurfaceTexture::Outdated => {
                return Ok(());
            }
            CurrentSurfaceTexture::Lost | CurrentSurfaceTexture::Validation => {
                return Err("the surface was lost".into());
            }
        };
        // A long pause must not become one huge step.
        let seconds = std::mem::replace(&mut self.last_frame, Instant::now()).elapsed().as_secs_f32().min(0.05);
        self.example.update(&self.gpu, seconds, width as f32 / height as f32)?;
        canvas.draw(&self.gpu, &self.example, &frame.texture)?;
        self.gpu.queue.present(frame);
        self.canvas = Some(canvas);
        self.shown += 1;
        Ok(())
    }

    fn configure(&mut self, size @ [width, height]: [u32; 2]) -> Result<Canvas> {
        let Self { surface, gpu, .. } = self;
        let config = surface.get_default_config(&gpu.adapter, width, height).ok_or("the adapter cannot draw here")?;
        let present_mode = wgpu::PresentMode::AutoVsync;
        surface.configure(&gpu.device, &wgpu::SurfaceConfiguration { format: gpu.format, present_mode, ..config });
        self.size = size;
        Ok(Canvas::new::<E>(&self.gpu, size))
    }
}
