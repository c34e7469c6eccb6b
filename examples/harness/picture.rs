//! Draws one frame into a PNG file.

use std::path::Path;

use super::desktop::SIZE;
use super::gpu::Canvas;
use super::{Example, Gpu, Result};

pub(super) fn save<E: Example>(path: &Path) -> Result<()> {
    let instance =
        wgpu::Instance::new(wgpu::InstanceDescriptor::new_without_display_handle_from_env());
    let gpu = pollster::block_on(Gpu::new::<E>(&instance, None))?;
    let [width, height] = SIZE;

    // The picture shows what a window would after three seconds.
    let mut example = E::new(&gpu)?;
    for _ in 0..180 {
        example.update(&gpu, 1.0 / 60.0, width as f32 / height as f32)?;
    }
    let target = gpu.texture(SIZE, gpu.format, 1);
    Canvas::new::<E>(&gpu, SIZE).draw(&gpu, &example, &target)?;

    let mut file = Vec::new();
    let mut encoder = png::Encoder::new(&mut file, width, height);
    encoder.set_color(png::ColorType::Rgba);
    encoder
        .write_header()?
        .write_image_data(&pixels(&gpu, &target)?)?;
    std::fs::write(path, file)
        .map_err(|error| format!("cannot write {}: {error}", path.display()))?;
    println!("Wrote {}", std::path::absolute(path)?.display());
    Ok(())
}

fn pixels(gpu: &Gpu, texture: &wgpu::Texture) -> Result<wgpu::BufferView> {
    const ROW: u32 = SIZE[0] * 4;
    const { assert!(ROW.is_multiple_of(wgpu::COPY_BYTES_PER_ROW_ALIGNMENT)) };
    let buffer = gpu.device.create_buffer(&wgpu::BufferDescriptor {
        label: None,
        size: (ROW * texture.height()).into(),
        usage: wgpu::BufferUsages::MAP_READ | wgpu::BufferUsages::COPY_DST,
        mapped_at_creation: false,
    });
    let layout = wgpu::TexelCopyBufferLayout {
        bytes_per_row: Some(ROW),
        ..Default::default()
    };
    let mut encoder = gpu.device.create_command_encoder(&Default::default());
    encoder.copy_texture_to_buffer(
        texture.as_image_copy(),
        wgpu::TexelCopyBufferInfo {
            buffer: &buffer,
            layout,
        },
        texture.size(),
    );
    gpu.queue.submit([encoder.finish()]);
    // If mapping fails, so does `get_mapped_range`.
    buffer.map_async(wgpu::MapMode::Read, .., drop);
    gpu.device.poll(wgpu::PollType::wait_indefinitely())?;
    Ok(buffer.get_mapped_range(..)?)
}
