//! The crate under another name, and behind a re-export.

#![deny(warnings)]

pub mod engine {
    pub use gpu as layout;
    pub use wgpu as graphics;
}

#[derive(gpu::FieldType)]
#[layout(crate = gpu)]
pub struct Metres(pub f32);

#[derive(gpu::BufferObject)]
#[layout(crate = ::gpu)]
pub struct Block {
    pub a: Metres,
}

#[derive(engine::layout::VertexObject)]
#[layout(crate = crate::engine::layout)]
pub struct Vertex(pub [f32; 3]);

gpu::assert_wgsl_struct!("shader.wgsl", "Block", Block);
engine::layout::assert_wgsl_vertex!("shader.wgsl", "main", [Vertex]);
const _: () = assert!(Vertex::SIZE == 16 && engine::layout::vertex_buffers![Vertex, Vertex].len() == 2);

#[derive(gpu::BindGroup)]
#[layout(crate = engine::layout, wgpu = crate::engine::graphics)]
#[wgsl("group.wgsl")]
pub struct Group {
    #[layout(holds = Metres)]
    pub gain: wgpu::Buffer,
}

#[derive(gpu::VertexBuffers)]
#[layout(crate = gpu, wgpu = engine::graphics)]
#[wgsl("shader.wgsl")]
pub struct Mesh(pub gpu::wgpu_31::TypedBuffer<Vertex>);
