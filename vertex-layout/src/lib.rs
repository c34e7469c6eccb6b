//! Derives a struct's GPU layout at compile time. You get its bytes with the right padding, its
//! wgpu layouts, and a check that your shader declares the same thing.
//!
//! ```
//! use vertex_layout::{VertexObject, to_bytes};
//!
//! #[derive(VertexObject)]
//! struct Vertex { position: [f32; 3], color: [f32; 4], uv: [f32; 2] }
//!
//! assert_eq!(Vertex::SIZE, 48);
//! assert_eq!(Vertex::LAYOUT.attributes[1].offset, 16);
//!
//! // The padded twin's memory is the GPU's bytes. `to_bytes` gives those of a whole slice.
//! let vertex = Vertex { position: [0.0; 3], color: [1.0; 4], uv: [0.5; 2] };
//! let twin: VertexPadded = vertex.to_padded();
//! assert_eq!(bytemuck::bytes_of(&twin), &*to_bytes(&[vertex]));
//! ```
//!
//! # Start here
//!
//! There are four derives. Two say what the data is, and two say how it reaches a shader.
//!
//! | Derive | On a struct of | Gives |
//! |---|---|---|
//! | [`derive@VertexObject`] | a vertex's fields | `SIZE`, the padded twin, `LAYOUT`, [`to_bytes`] |
//! | [`derive@BufferObject`] | a uniform's or a storage element's fields | the same, without `LAYOUT` |
//! | [`derive@VertexBuffers`] | a pipeline's vertex buffers | its `VertexState`, checked against the shader |
//! | [`derive@BindGroup`] | one group's resources | its layout and its bind group, checked against the shaders |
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
//! | write without allocating, or read back | [`write_bytes`], [`write_iter`], [`from_bytes`] |
//! | lay out a runtime-sized array or dynamic offsets | [`StorageArray`], [`HeaderAndArray`], [`DynamicOffsets`] |
//! | have a wgpu buffer that knows its element type | [`wgpu_31::TypedBuffer`] |
//! | have vertex layouts for any wgpu, with no check | [`wgpu_layouts!`] |
//! | make a single check, as in Bevy | [`assert_wgsl_vertex!`], [`assert_wgsl_binding!`] |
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
//! | `shader-macros` | every check at compile time. It builds naga for the macros only |
//! | `shader-check` | the same, and checks at run time, for reloading. It links naga |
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
