//! What the examples share: a device, and a window, a web page or a PNG file to draw into.

#[cfg(not(target_family = "wasm"))]
mod desktop;
mod gpu;
#[cfg(target_family = "wasm")]
mod page;
#[cfg(not(target_family = "wasm"))]
mod picture;
mod screen;
#[cfg(not(target_family = "wasm"))]
mod window;

#[cfg(not(target_family = "wasm"))]
use desktop as platform;
pub(crate) use gpu::{Gpu, pipeline};
#[cfg(target_family = "wasm")]
use page as platform;
pub(crate) use platform::run;

pub(crate) type Result<T> = std::result::Result<T, Box<dyn std::error::Error>>;

pub(crate) trait Example: Sized {
    /// The depth buffer's format, if the example wants one.
    const DEPTH: Option<wgpu::TextureFormat> = None;
    /// WebGL2 has no compute stage.
    const NEEDS_COMPUTE: bool = false;

    fn new(gpu: &Gpu) -> Result<Self>;

    /// Moves on by `seconds`. `aspect` is the picture's width over its height.
    fn update(&mut self, _gpu: &Gpu, _seconds: f32, _aspect: f32) -> Result<()> {
        Ok(())
    }

    fn draw(&self, pass: &mut wgpu::RenderPass<'_>) -> Result<()>;
}
