//! What the examples share: a device, and a window or a PNG file to draw into.

mod gpu;
mod picture;
mod window;

use std::path::PathBuf;
use std::process::ExitCode;

pub(crate) use gpu::{Gpu, pipeline};

pub(crate) type Result<T> = std::result::Result<T, Box<dyn std::error::Error>>;

pub(crate) trait Example: Sized {
    /// The depth buffer's format, if the example wants one.
    const DEPTH: Option<wgpu::TextureFormat> = None;

    fn new(gpu: &Gpu) -> Result<Self>;

    /// Moves on by `seconds`. `aspect` is the picture's width over its height.
    fn update(&mut self, _gpu: &Gpu, _seconds: f32, _aspect: f32) -> Result<()> {
        Ok(())
    }

    fn draw(&self, pass: &mut wgpu::RenderPass<'_>) -> Result<()>;
}

const NAME: &str = env!("CARGO_CRATE_NAME");
const SIZE: [u32; 2] = [960, 540];

pub(crate) fn run<E: Example>() -> ExitCode {
    match try_run::<E>() {
        Ok(()) => ExitCode::SUCCESS,
        Err(error) => {
            eprintln!("error: {error}");
            ExitCode::FAILURE
        }
    }
}

fn try_run<E: Example>() -> Result<()> {
    let usage = format!("usage: {NAME} [--png FILE | --frames N]");
    let frames = match &std::env::args_os().skip(1).collect::<Vec<_>>()[..] {
        [] => None,
        [flag, file] if flag == "--png" => return picture::save::<E>(file.as_ref()),
        [flag, count] if flag == "--frames" => Some(count.to_string_lossy().parse().map_err(|_| usage)?),
        _ => return Err(usage.into()),
    };
    match winit::event_loop::EventLoop::new() {
        Ok(event_loop) => window::show::<E>(event_loop, frames),
        Err(error) if frames.is_some() => Err(format!("`--frames` needs a display: {error}").into()),
        Err(_) => {
            println!("There is no display, so the picture goes to a file.");
            picture::save::<E>(&PathBuf::from(format!("{NAME}.png")))
        }
    }
}
