//! Every lint that a careful crate turns on.

#![no_std]
#![forbid(unsafe_code, dead_code, deprecated)]
#![deny(warnings, missing_docs, missing_debug_implementations, unreachable_pub, unused_qualifications)]
#![deny(rust_2018_idioms, unused_results, unused_lifetimes, trivial_casts, trivial_numeric_casts)]
#![deny(single_use_lifetimes, redundant_lifetimes, let_underscore_drop, unnameable_types, unused_import_braces)]
#![deny(unsafe_op_in_unsafe_fn, non_ascii_idents, unit_bindings, variant_size_differences, unused_macro_rules)]
#![deny(clippy::all, clippy::pedantic)]

use core::marker::PhantomData;

use vertex_layout::{BufferObject, FieldType, VertexObject};

/// An enum.
#[derive(FieldType, Debug)]
#[repr(u8)]
pub enum Kind {
    /// A variant.
    Plain,
    /// Another.
    Fancy = 200,
}

/// A newtype.
#[derive(FieldType, Debug)]
pub struct Metres(pub f32);

/// A public struct with every sort of field.
#[derive(VertexObject, Debug)]
#[layout(packed, instance, location = 1, max_attributes = 20)]
pub struct Public<'a, Space> {
    /// A public field.
    #[layout(format = Unorm8x4)]
    pub color: [f32; 4],
    pub(crate) kind: Kind,
    #[layout(align = 16, size = 32)]
    private: Metres,
    /// A skipped field.
    #[layout(skip)]
    pub label: &'a str,
    space: PhantomData<Space>,
}

/// A generic struct.
#[derive(BufferObject, Debug)]
#[layout(padded_for(Many<f32, 5>))]
pub struct Many<T, const N: usize>(pub [T; N]);

/// A struct whose lifetimes are only in skipped fields.
#[derive(BufferObject, Debug)]
pub struct Named<'a, 'b>(pub f32, #[layout(skip)] pub &'a str, #[layout(skip)] pub &'b mut [u8]);

/// The same, with a generic layout.
#[derive(BufferObject, Debug)]
#[layout(padded_for(NamedList<'_, 5>))]
pub struct NamedList<'a, const N: usize>(pub [f32; N], #[layout(skip)] pub &'a str);

/// A newtype with a lifetime.
#[derive(FieldType, Debug)]
pub struct Handle<'a>(pub u32, PhantomData<&'a ()>);

#[derive(VertexObject)]
struct Private(f32, [u32; 2]);

#[derive(BufferObject)]
#[repr(C)]
struct Block {
    a: f32,
}

vertex_layout::assert_wgsl_struct!("shader.wgsl", "Block", Block);
vertex_layout::assert_wgsl_vertex!("shader.wgsl", "main", [Private]);

/// Uses the private structs, but neither their twins nor most of their constants.
#[must_use]
pub fn sizes() -> usize {
    #[derive(VertexObject)]
    struct Local {
        a: f32,
    }
    vertex_layout::to_bytes(&[Local { a: 1.0 }]).len() + vertex_layout::vertex_buffers![Private].len() + Block::SIZE
}

/// A public group with every sort of field.
#[derive(vertex_layout::BindGroup, Debug)]
#[wgsl("group.wgsl")]
pub struct Group<'a, 'b> {
    /// A public field.
    #[layout(holds = f32, dynamic, visibility = wgpu::ShaderStages::VERTEX)]
    pub gain: &'a wgpu::Buffer,
    layout: &'a [&'b vertex_layout::wgpu_31::TypedBuffer<vertex_layout::StorageArray<f32>>],
    device: &'a wgpu::TextureView,
    r#type: &'b wgpu::Sampler,
}

/// Public vertex buffers.
#[derive(vertex_layout::VertexBuffers, Debug)]
#[wgsl("shader.wgsl", "main")]
pub struct Mesh<'a>(#[layout(holds = Private, instance)] pub wgpu::BufferSlice<'a>);

#[derive(vertex_layout::BindGroup)]
#[wgsl(["group.wgsl"], defs = [], names = [("type_", "nearest")])]
struct PrivateGroup {
    nearest: wgpu::Sampler,
}

#[derive(vertex_layout::VertexBuffers)]
struct PrivateMesh(vertex_layout::wgpu_31::TypedBuffer<Private>);

/// Uses one item of each private struct.
pub const COUNTS: (u32, usize) = (PrivateGroup::GROUP, PrivateMesh::LAYOUTS.len());
