//! Derives a struct's GPU layout at compile time. You get its bytes with the right padding, its
//! wgpu vertex buffer layout, and a check that your shader declares the same thing.
//!
//! ```
//! # use wgpu_31 as wgpu;
//! use vertex_layout::{BufferObject, VertexObject, to_bytes};
//!
//! #[derive(VertexObject)]
//! struct Vertex { position: [f32; 3], color: [f32; 4], uv: [f32; 2] }
//!
//! #[derive(BufferObject)]
//! #[layout(uniform)]
//! struct Light { range: f32, color: [f32; 3] }
//!
//! let layout: wgpu::VertexBufferLayout = Vertex::LAYOUT;
//! assert_eq!((layout.array_stride, layout.attributes[1].offset), (48, 16));
//!
//! // Pass these to `create_buffer_init` or `write_buffer`.
//! assert_eq!(to_bytes(&[Light { range: 10.0, color: [1.0; 3] }]).len(), 32);
//! ```
//!
//! # Start here
//!
//! Most programs need only these:
//!
//! | Item | What it is for |
//! |---|---|
//! | [`derive@VertexObject`] | Vertex and instance data |
//! | [`derive@BufferObject`] | Uniform and storage data |
//! | [`to_bytes`], [`from_bytes`] | The bytes to upload, and the values that come back |
//! | [`wgpu_layouts!`] | A pipeline's vertex buffer layouts, for wgpu 22 or later |
//! | [`assert_wgsl_vertex!`], [`assert_wgsl_binding!`] | A compile error if the shader does not match the struct |
//!
//! The [`manual`] has a tutorial, and a page for each topic.
//!
//! # The rest
//!
//! | To | Use |
//! |---|---|
//! | use an enum or a type of your own as a field | [`derive@FieldType`] |
//! | use another crate's type, or another encoding | `cast`, `into` and [`with`] |
//! | find values that a `format` would clamp | [`check_ranges`] |
//! | write without allocating | [`write_bytes`], [`write_iter`] |
//! | lay out a runtime-sized array or dynamic offsets | [`StorageArray`], [`HeaderAndArray`], [`DynamicOffsets`] |
//! | have a wgpu buffer that knows its element type | [`wgpu_31::TypedBuffer`] |
//! | take binding numbers and constants from the shader | [`wgsl_binding!`], [`wgsl_const!`] |
//! | generate shader declarations, or check SPIR-V | [`shader`] |
//!
//! # Features
//!
//! | Feature | Gives |
//! |---|---|
//! | `wgpu-31`, a default | [`LAYOUT`](VertexObject::LAYOUT), [`vertex_buffers!`] and [`wgpu_31`] |
//! | `wgpu-30`, `wgpu-29` | the layouts for those releases, and for 30 a typed buffer |
//! | `glam-029` to `glam-034`, `mint-05`, `nalgebra-035` | those libraries' types as fields |
//! | `bitflags-2` | the adapter `with::Bits` |
//! | `encase-012`, `encase-013` | compares a struct's layout with encase's, if it also derives `ShaderType` |
//! | `shader-check` | checks of WGSL and SPIR-V, and constants from WGSL. It depends on naga |
//! | `objc2-metal-03` | `metal::vertex_descriptor`, on Apple targets |
//! | `std`, a default | typed buffers, and detecting AVX2. Without it the crate is `no_std` |

#![no_std]
#![deny(unsafe_code)]
#![expect(
    clippy::result_large_err,
    reason = "a `const fn` cannot box the message that it returns"
)]
#![cfg_attr(docsrs, feature(doc_cfg))]

extern crate alloc;
#[cfg(any(feature = "std", test))]
extern crate std;

mod block;
mod bytes;
mod codec;
mod derives;
mod encase;
mod error;
mod impls;
mod layout;
mod message;
mod object;
mod padded;
mod requirements;
mod vertex;
mod wgpu;

#[doc(hidden)]
#[path = "private.rs"]
pub mod __private;
// The workspace runs the manual's code, with crates that this one does not have.
#[cfg(all(doc, not(doctest)))]
pub mod manual;
#[cfg(any(test, all(feature = "objc2-metal-03", target_vendor = "apple")))]
pub mod metal;
pub mod shader;
pub mod simd;
pub mod with;

pub use bytes::*;
pub use codec::{Field, FieldType, GpuData, ReadData};
pub use derives::{BindGroup, BufferObject, FieldType, VertexBuffers, VertexObject};
pub use error::Error;
pub use half::f16;
pub use layout::{Attribute, FieldInfo, Format, Requirements, Rule, StepMode, StructInfo};
pub use object::{BufferObject, HasTwin, Readable};
pub use vertex::{VertexBuffers, VertexObject};
#[allow(
    unused_imports,
    unreachable_pub,
    reason = "each release's module needs its feature"
)]
pub use wgpu::*;
