//! Draws into a resizable window.

use std::num::NonZero;
use std::sync::Arc;
use std::time::Instant;

use winit::application::ApplicationHandler;
use winit::dpi::LogicalSize;
use winit::event::WindowEvent;
use winit::event_loop::{ActiveEventLoop, EventLoop};
use winit::window::{Window, WindowId};

use super::desktop::{NAME, SIZE};
use super::screen::Screen;
use super::{Example, Result};

/// Runs until the window is closed, or until it has shown `frames` frames.
pub(super) fn show<E: Example>(
    event_loop: EventLoop<()>,
    frames: Option<NonZero<u64>>,
) -> Result<()> {
    let mut app = App::<E> {
        open: None,
        frames,
        outcome: Ok(()),
    };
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
        if let Some(Open {
            screen:
                Screen {
                    shown,
                    size: [width, height],
                    ..
                },
            ..
        }) = self.open.take()
        {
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
                Ok(())
                    if self
                        .frames
                        .is_none_or(|frames| open.screen.shown < frames.get()) =>
                {
                    open.window.request_redraw()
                }
                outcome => self.finish(event_loop, outcome),
            },
            _ => {}
        }
    }
}

struct Open<E> {
    screen: Screen<E>,
    window: Arc<Window>,
    last_frame: Instant,
}

impl<E: Example> Open<E> {
    fn new(event_loop: &ActiveEventLoop) -> Result<Self> {
        let attributes = Window::default_attributes()
            .with_title(NAME)
            .with_inner_size(LogicalSize::<u32>::from(SIZE));
        let window = Arc::new(event_loop.create_window(attributes)?);
        let display = Box::new(event_loop.owned_display_handle());
        let instance = wgpu::Instance::new(
            wgpu::InstanceDescriptor::new_with_display_handle_from_env(display),
        );
        let screen = pollster::block_on(Screen::new(
            &instance,
            instance.create_surface(window.clone())?,
        ))?;
        Ok(Self {
            screen,
            window,
            last_frame: Instant::now(),
        })
    }

    fn redraw(&mut self) -> Result<()> {
        let seconds = std::mem::replace(&mut self.last_frame, Instant::now())
            .elapsed()
            .as_secs_f32();
        self.screen.redraw(self.window.inner_size().into(), seconds)
    }
}
