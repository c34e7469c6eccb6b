//! Draws into the canvas of `index.html`, which `scripts/serve-examples` serves.

use std::process::ExitCode;

use wasm_bindgen::prelude::*;

use super::screen::Screen;
use super::{Example, Result};

pub(super) const NO_ADAPTER: &str = "this browser offers no adapter for that API";

// What `index.html` provides.
#[wasm_bindgen(js_namespace = page)]
extern "C" {
    fn canvas() -> web_sys::HtmlCanvasElement;
    fn wants_webgl() -> bool;
    fn skipped_frames() -> u32;
    /// Gives the seconds since the frame before.
    async fn next_frame() -> JsValue;
    fn report(backend: &str, frames: f64);
    fn fail(message: &str);
}

pub(crate) fn run<E: Example + 'static>() -> ExitCode {
    std::panic::set_hook(Box::new(|panic| fail(&panic.to_string())));
    wasm_bindgen_futures::spawn_local(async {
        if let Err(error) = show::<E>().await {
            fail(&error.to_string());
        }
    });
    ExitCode::SUCCESS
}

async fn show<E: Example>() -> Result<()> {
    let mut descriptor = wgpu::InstanceDescriptor::new_without_display_handle();
    if wants_webgl() {
        descriptor.backends = wgpu::Backends::GL;
    }
    let instance = wgpu::util::new_instance_with_webgpu_detection(descriptor).await;
    let canvas = canvas();
    let surface = instance.create_surface(wgpu::SurfaceTarget::Canvas(canvas.clone()))?;
    let mut screen = Screen::<E>::new(&instance, surface).await?;
    screen
        .gpu
        .device
        .on_uncaptured_error(std::sync::Arc::new(|error| fail(&error.to_string())));

    let backend = if screen.gpu.adapter.get_info().backend == wgpu::Backend::Gl {
        "WebGL2"
    } else {
        "WebGPU"
    };
    for _ in 0..skipped_frames() {
        screen.example.update(
            &screen.gpu,
            0.05,
            canvas.width() as f32 / canvas.height() as f32,
        )?;
    }
    loop {
        let seconds = next_frame().await.as_f64().unwrap_or_default();
        screen.redraw([canvas.width(), canvas.height()], seconds as f32)?;
        report(backend, screen.shown as f64);
    }
}
