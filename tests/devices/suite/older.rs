//! wgpu 30, on Vulkan.

use vertex_layout::wgpu_30::TypedBuffer;
use vertex_layout::{TightArray, write_iter};
use wgpu_30 as wgpu;

use crate::gpu::Gpu;

#[path = "model.rs"]
#[expect(clippy::duplicate_mod, reason = "it is one check for two releases")]
mod model;

pub(crate) async fn wgpu_30_has_the_same_buffer(_: &Gpu) {
    #[derive(vertex_layout::BufferObject, Debug, PartialEq)]
    struct Word(u32);

    let instance = wgpu::Instance::new(wgpu::InstanceDescriptor::new_without_display_handle());
    let adapter = instance.request_adapter(&Default::default()).await.unwrap();
    let (device, queue) = &adapter.request_device(&Default::default()).await.unwrap();
    model::run(device, queue).await.unwrap();

    let words = TypedBuffer::new(device, &[Word(0)], wgpu::BufferUsages::STORAGE).unwrap();
    let mut view = queue
        .write_buffer_with(words.raw(), 0, wgpu::BufferSize::new(4).unwrap())
        .unwrap();
    assert_eq!(write_iter([Word(7)], view.slice(..)), Ok(4));
    drop(view);
    assert_eq!(words.read(device, queue), Ok(vec![Word(7)]));
    words.raw().destroy();
    assert!(words.read(device, queue).is_err());

    // This release panics on binding a slice of no bytes.
    let usage = wgpu::BufferUsages::VERTEX | wgpu::BufferUsages::INDEX;
    let empty = TypedBuffer::<TightArray<u16>>::with_capacity(device, 8, usage).unwrap();
    let color_formats = &[Some(wgpu::TextureFormat::Rgba8Unorm)];
    let descriptor = wgpu::RenderBundleEncoderDescriptor {
        color_formats,
        sample_count: 1,
        ..Default::default()
    };
    let mut bundle = device.create_render_bundle_encoder(&descriptor);
    bundle.set_vertex_buffer(0, empty.slice(..).unwrap());
    bundle.set_index_buffer(empty.slice(..).unwrap(), empty.index_format());
    bundle.finish(&Default::default());
    assert!(empty.slice(..).unwrap().size() < 2);

    device.destroy();
    assert!(TypedBuffer::<Word>::zeroed(device, 1, usage).is_err());
}
