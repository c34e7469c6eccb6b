//! Derives a struct's GPU layout at compile time: a padded twin, a wgpu vertex buffer layout, its
//! bytes, and its declaration in a shader.
//!
//! ```
//! # use wgpu_31 as wgpu;
//! use vertex_layout::VertexObject;
//!
//! #[derive(VertexObject)]
//! struct Vertex {
//!     position: [f32; 3],
//!     color: [f32; 4],
//!     uv: [f32; 2],
//! }
//!
//! let layout: wgpu::VertexBufferLayout = Vertex::LAYOUT;
//! assert_eq!((layout.array_stride, layout.attributes[1].offset), (48, 16));
//!
//! let vertices = [Vertex { position: [0.0; 3], color: [1.0; 4], uv: [0.5; 2] }];
//! assert_eq!(vertex_layout::to_bytes(&vertices).len(), Vertex::SIZE);
//! ```
//!
//! | To | Use |
//! |---|---|
//! | lay out vertex or instance data | [`derive@VertexObject`], [`vertex_buffers!`] |
//! | lay out uniform or storage data | [`derive@BufferObject`], [`DynamicOffsets`], [`HeaderAndArray`] |
//! | use an enum or a type of your own as a field | [`trait@FieldType`] |
//! | use another crate's type, or another encoding | `cast`, `into` and [`with`] |
//! | get bytes | [`to_bytes`], [`write_bytes`], [`wgpu_31::TypedBuffer`] |
//! | get values back | [`from_bytes`], [`iter_bytes`], [`extend_from_bytes`] |
//! | keep a shader in step | [`shader`] |
//!
//! The [`manual`] has a tutorial and a page for each of these.
//!
//! # Features
//!
//! | Feature | Gives |
//! |---|---|
//! | `wgpu-31`, a default | [`LAYOUT`](VertexObject::LAYOUT), [`vertex_buffers!`] and [`wgpu_31`] |
//! | `wgpu-30`, `wgpu-29` | the layouts for those releases, and for 30 a typed buffer |
//! | `glam-029` to `glam-034`, `mint-05`, `nalgebra-035` | those libraries' types as fields |
//! | `bitflags-2` | the adapter `with::Bits` |
//! | `encase-012` | compares a struct's layout with encase's, if it also derives `ShaderType` |
//! | `shader-check` | checks of hand-written WGSL; it brings in naga |
//! | `objc2-metal-03` | `metal::vertex_descriptor`, on Apple targets |
//! | `std`, a default | typed buffers, and detecting AVX2. Without it the crate is `no_std` |

#![no_std]
#![deny(unsafe_code)]
#![expect(clippy::result_large_err, reason = "a `const fn` cannot box the message that it returns")]
#![cfg_attr(docsrs, feature(doc_cfg))]

extern crate alloc;
#[cfg(any(feature = "std", test))]
extern crate std;

mod block;
mod bytes;
mod codec;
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
pub use error::Error;
pub use half::f16;
pub use layout::{Attribute, FieldInfo, Format, Requirements, Rule, StepMode, StructInfo};
pub use object::{BufferObject, HasTwin, Readable};
pub use vertex::{VertexBuffers, VertexObject};
pub use vertex_layout_derive::{BufferObject, FieldType, VertexObject};
#[cfg(feature = "wgpu-29")]
pub use wgpu::wgpu_29;
#[cfg(feature = "wgpu-30")]
pub use wgpu::wgpu_30;
#[cfg(feature = "wgpu-31")]
pub use wgpu::wgpu_31;
