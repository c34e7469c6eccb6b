//! Chooses between a window and a picture, from the command line.

use std::path::PathBuf;
use std::process::ExitCode;

use super::{Example, Result, picture, window};

pub(super) const NAME: &str = env!("CARGO_CRATE_NAME");
pub(super) const SIZE: [u32; 2] = [960, 540];
pub(super) const NO_ADAPTER: &str = "no graphics adapter was found. Install your GPU's driver, or Mesa's software \
    drivers; on Debian or Ubuntu: apt-get install mesa-vulkan-drivers libvulkan1 libegl1 libgl1-mesa-dri";

/// `scripts/run-example` installs a driver after this exit status.
const NO_ADAPTER_STATUS: u8 = 69;

pub(crate) fn run<E: Example>() -> ExitCode {
    match try_run::<E>() {
        Ok(()) => ExitCode::SUCCESS,
        Err(error) => {
            eprintln!("error: {error}");
            if error.to_string() == NO_ADAPTER {
                return ExitCode::from(NO_ADAPTER_STATUS);
            }
            ExitCode::FAILURE
        }
    }
}

fn try_run<E: Example>() -> Result<()> {
    let usage = format!("usage: {NAME} [--png FILE | --frames N]");
    let frames = match &std::env::args_os().skip(1).collect::<Vec<_>>()[..] {
        [] => None,
        [flag, file] if flag == "--png" => return picture::save::<E>(file.as_ref()),
        [flag, count] if flag == "--frames" => {
            Some(count.to_string_lossy().parse().map_err(|_| usage)?)
        }
        _ => return Err(usage.into()),
    };
    match winit::event_loop::EventLoop::new() {
        Ok(event_loop) => window::show::<E>(event_loop, frames),
        Err(error) if frames.is_some() => {
            Err(format!("`--frames` needs a display: {error}").into())
        }
        Err(_) => {
            println!("There is no display, so the picture goes to a file.");
            picture::save::<E>(&PathBuf::from(format!("{NAME}.png")))
        }
    }
}
