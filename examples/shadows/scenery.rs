//! The generated data: a cube, the blocks that it is drawn as, and a texture of tiles.

use std::f32::consts::TAU;

use glam::{Vec3, Vec4, vec3};
use wgpu::util::{DeviceExt, TextureDataOrder};

use crate::harness::Gpu;
use crate::{Block, Surface};

/// The two triangles of each face, as positions from -0.5 to 0.5 and their surfaces.
pub(crate) fn cube() -> (Vec<Vec3>, Vec<Surface>) {
    const CORNERS: [(f32, f32); 6] = [
        (-1.0, -1.0),
        (1.0, -1.0),
        (1.0, 1.0),
        (-1.0, -1.0),
        (1.0, 1.0),
        (-1.0, 1.0),
    ];
    let mut positions = Vec::new();
    let mut surfaces = Vec::new();
    for normal in [Vec3::X, Vec3::Y, Vec3::Z, -Vec3::X, -Vec3::Y, -Vec3::Z] {
        let tangent = if normal.x == 0.0 { Vec3::X } else { Vec3::Z };
        for (along, across) in CORNERS {
            positions.push(0.5 * (normal + along * tangent + across * normal.cross(tangent)));
            surfaces.push(Surface { normal, tangent });
        }
    }
    (positions, surfaces)
}

/// A floor with a ring of pillars, and a tower in the middle.
pub(crate) fn blocks() -> Vec<Block> {
    let standing = |at: Vec3, size: Vec3, tint: Vec3| Block {
        center: at + Vec3::Y * size / 2.0,
        size,
        tint: Vec4::from((tint, 1.0)),
    };
    let floor = standing(vec3(0.0, -0.5, 0.0), vec3(16.0, 0.5, 16.0), Vec3::ONE);
    let tower = standing(Vec3::ZERO, vec3(2.0, 4.0, 2.0), vec3(0.9, 0.35, 0.2));
    let pillars = (0..8_u8).map(f32::from).map(|index| {
        let angle = TAU * (index + 0.5) / 8.0;
        let at = (5.5 * vec3(angle.cos(), 0.0, angle.sin())).round();
        standing(at, vec3(1.0, 1.0 + index % 3.0, 1.0), vec3(0.55, 0.8, 0.7))
    });
    [floor, tower].into_iter().chain(pillars).collect()
}

/// Two by two tiles of alternating shades, with darker joints.
pub(crate) fn tiles(gpu: &Gpu) -> wgpu::TextureView {
    const TILE: u32 = 32;
    let texel = |x: u32, y: u32| {
        let is_joint = x.is_multiple_of(TILE) || y.is_multiple_of(TILE);
        let shade = match (x / TILE + y / TILE) % 2 {
            _ if is_joint => 150,
            0 => 240,
            _ => 205,
        };
        [shade, shade, shade, u8::MAX]
    };
    let row = |y| (0..2 * TILE).flat_map(move |x| texel(x, y));
    let texels: Vec<u8> = (0..2 * TILE).flat_map(row).collect();

    let descriptor = square(
        2 * TILE,
        wgpu::TextureFormat::Rgba8UnormSrgb,
        wgpu::TextureUsages::empty(),
    );
    let order = TextureDataOrder::default();
    let texture = gpu
        .device
        .create_texture_with_data(&gpu.queue, &descriptor, order, &texels);
    texture.create_view(&Default::default())
}

/// A square texture that a shader can sample.
pub(crate) fn square(
    side: u32,
    format: wgpu::TextureFormat,
    usage: wgpu::TextureUsages,
) -> wgpu::TextureDescriptor<'static> {
    wgpu::TextureDescriptor {
        label: None,
        size: wgpu::Extent3d {
            width: side,
            height: side,
            depth_or_array_layers: 1,
        },
        mip_level_count: 1,
        sample_count: 1,
        dimension: wgpu::TextureDimension::D2,
        format,
        usage: usage | wgpu::TextureUsages::TEXTURE_BINDING,
        view_formats: &[],
        texture_binding_view_dimension: None,
    }
}
