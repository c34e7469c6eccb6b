//! No prelude, and every name that generated code might want means something else.

#![no_implicit_prelude]
#![allow(non_camel_case_types, dead_code, unused_macros)]

macro_rules! shadow {
    ($($name:ident)+) => { $(struct $name;)+ };
}
shadow!(bool u8 u16 u32 u64 i32 f32 usize str Option Some None Result Ok Err Default Clone Copy From Into);
shadow!(Debug PartialEq PhantomData Sized Pod Zeroable Plan Rule Format);
mod core {}
mod std {}
mod bytemuck {}
mod vertex_layout {}
macro_rules! assert { () => {}; }
macro_rules! panic { () => {}; }
macro_rules! compile_error { () => {}; }
macro_rules! include_bytes { () => {}; }

type Real = ::core::primitive::f32;

#[derive(::vertex_layout::FieldType)]
#[repr(u32)]
enum Kind {
    Some,
    Repr,
}

#[derive(::vertex_layout::VertexObject)]
#[layout(max_attributes = 20)]
struct Vertex<T> {
    #[layout(format = Float16x2)]
    uv: [Real; 2],
    kind: Kind,
    #[layout(skip)]
    skipped: Real,
    marker: ::core::marker::PhantomData<T>,
}

#[derive(::vertex_layout::BufferObject)]
#[layout(padded_for(Block<Real>))]
struct Block<T> {
    a: T,
}

::vertex_layout::assert_wgsl_struct!("shader.wgsl", "Block", Block<Real>);
::vertex_layout::assert_wgsl_vertex!("shader.wgsl", "main", [Vertex<()>]);

const _: [(); 16] = [(); <Vertex<()>>::SIZE];
const _: [(); 1] = [(); ::vertex_layout::vertex_buffers![Vertex<()> as instance].len()];

mod wgpu {}

#[derive(::vertex_layout::BindGroup)]
#[layout(wgpu = ::wgpu)]
#[wgsl("group.wgsl")]
struct Group<'a> {
    #[layout(holds = Real)]
    gain: ::wgpu::BufferBinding<'a>,
    #[layout(holds = Block<Real>)]
    layout: [&'a ::wgpu::Buffer; 2],
    device: &'a ::wgpu::TextureView,
}

#[derive(::vertex_layout::VertexBuffers)]
#[layout(wgpu = ::wgpu)]
#[wgsl("shader.wgsl")]
struct Mesh<'a> {
    #[layout(holds = Vertex<()>)]
    pass: &'a ::wgpu::Buffer,
    module: &'a ::vertex_layout::wgpu_31::TypedBuffer<::vertex_layout::TightArray<Real>>,
}
