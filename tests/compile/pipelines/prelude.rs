#![allow(dead_code, unused_imports)]
use vertex_layout::{BindGroup, BufferObject, TightArray, VertexBuffers, VertexObject, wgpu_31::TypedBuffer};
use wgpu::{Buffer, Sampler, TextureView};
#[derive(BufferObject)] struct Camera { view: [[f32; 4]; 4], exposure: f32 }
#[derive(BufferObject)] struct Light { view: [[f32; 4]; 4], range: f32 }
#[derive(VertexObject)] struct Position { position: [f32; 3] }
#[derive(VertexObject)] struct Color { color: [f32; 3] }
#[derive(VertexObject)] #[layout(location = 0)] struct Pinned { color: [f32; 3] }
fn main() {}
