//! Fields and places that a macro could trip over.

#![deny(warnings)]

use vertex_layout::{BufferObject, VertexObject};

#[derive(VertexObject)]
#[layout(packed)]
pub struct Names {
    pub r#type: u32,
    pub r#gen: u32,
    pub _pad0: u32,
    pub __pad1: u32,
    pub __out: u32,
    pub __bytes: u32,
    pub __value: u32,
    pub __plan: u32,
    pub to_padded: u32,
    pub größe: u32,
}
const _: () = assert!(Names::SIZE == 40);

#[derive(VertexObject)]
#[layout(packed)]
pub struct Configured {
    #[cfg(false)]
    pub absent: NoSuchType,
    #[cfg(true)]
    #[cfg_attr(true, layout(format = Unorm8x4))]
    pub present: [f32; 4],
}
const _: () = assert!(Configured::SIZE == 4 && Configured::FIELDS.len() == 1);

macro_rules! vertex {
    ($vis:vis $name:ident, $rule:meta, $location:expr, $format:ident, $($field:ident: $ty:ty),+) => {
        #[derive(VertexObject)]
        #[layout($rule, location = $location)]
        $vis struct $name { #[layout(format = $format)] $(pub $field: $ty),+ }
    };
}
vertex!(pub FromMacro, metal, 1 + 2, Float16x4, position: [f32; 3], id: u32);
const _: () = assert!(FromMacro::SIZE == 16 && FromMacro::LAYOUT.attributes[1].shader_location == 4);

pub mod inner {
    #[derive(vertex_layout::BufferObject, Default)]
    pub struct Mixed {
        pub open: [f32; Self::LANES],
        hidden: super::Hidden,
    }

    impl Mixed {
        const LANES: usize = 3;
    }
}

#[derive(BufferObject, Default)]
struct Hidden(u32);

pub fn in_a_function() -> [f32; 3] {
    const LANES: usize = 3;
    type Point = [f32; LANES];

    #[derive(BufferObject)]
    struct Local {
        at: Point,
    }
    Local { at: inner::Mixed::default().to_padded().open }.to_padded().at
}

macro_rules! pipeline {
    ($path:literal, $entry:expr, $holds:ty, $($field:ident: $ty:ty),+) => {
        #[derive(vertex_layout::BindGroup)]
        #[wgsl($path)]
        pub struct GroupFromMacro { #[layout(holds = $holds)] $(pub $field: $ty),+ }

        #[derive(vertex_layout::VertexBuffers)]
        #[wgsl(concat!("shader", ".wgsl"), $entry,)]
        pub struct MeshFromMacro {
            #[cfg(false)]
            pub absent: NoSuchType,
            pub __buffer: vertex_layout::wgpu_31::TypedBuffer<vertex_layout::TightArray<[f32; Self::LANES]>>,
        }
    };
}
pipeline!("group.wgsl", "main", f32, gain: wgpu::Buffer, r#type: wgpu::Sampler);

impl MeshFromMacro {
    const LANES: usize = 3;
}
const _: () = assert!(MeshFromMacro::LAYOUTS[0].array_stride == 12 && GroupFromMacro::ENTRIES.len() == 2);
