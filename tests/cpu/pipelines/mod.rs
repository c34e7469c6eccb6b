//! The derives `BindGroup` and `VertexBuffers`, as far as they need no device.

mod groups;
mod parts;
mod reloading;
mod vertex_buffers;

use glam::{Mat4, Vec3};
use vertex_layout::BufferObject;

#[derive(BufferObject)]
struct Camera {
    view: Mat4,
    eye: Vec3,
    exposure: f32,
}

#[derive(BufferObject)]
struct Light {
    position: Vec3,
    range: f32,
}

/// The binding number and the stages of each entry.
fn stages(entries: &[wgpu::BindGroupLayoutEntry]) -> Vec<(u32, wgpu::ShaderStages)> {
    entries
        .iter()
        .map(|entry| (entry.binding, entry.visibility))
        .collect()
}
