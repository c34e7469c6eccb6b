//! What only generated code needs. None of it is part of the public API.
//!
//! Generated code reaches even `usize` and `Result` through here, so that it means the same
//! whatever the user has shadowed.

pub use core::clone::Clone;
pub use core::cmp::PartialEq;
pub use core::convert::{From, Into};
pub use core::default::Default;
pub use core::fmt::{Debug, Formatter, Result as FmtResult};
pub use core::marker::{Copy, PhantomData, Sized};
pub use core::mem::{MaybeUninit, offset_of, size_of};
pub use core::num::NonZeroU64;
pub use core::option::Option::{self, None, Some};
pub use core::primitive::{bool, i8, i16, i32, i64, u8, u16, u32, u64, usize};
pub use core::result::Result;
pub use core::{compile_error, include_bytes, stringify};

pub use bytemuck::{Pod, Zeroable};

pub use crate::block::{BareScalar, HeldBy, block_info};
pub use crate::bytes::write::write_bytes_portably;
pub use crate::codec::{
    Cast, Decode, Encode, FieldList, FieldType, GpuData, Innermost, Kernel, Leaf, Padding,
    ReadCursor, ReadResult, Reading, SameBytes, Skipped, Unaligned, Via, Walker, WriteCursor,
    WriteResult, Writing, address, offsets,
};
pub use crate::encase::{
    EncaseComparison, EncaseField, EncaseProbe, NoShaderType, differs_from_attribute, either_layout,
};
pub use crate::error::Error;
pub use crate::impls::enums::{CEnum, is_signed};
pub use crate::layout::{
    BufferField, Buffers, FieldInfo, Format, HostType, Plan, Rule, StepMode, Steps, StructInfo,
    is_portable,
};
pub use crate::object::gate::Gated;
pub use crate::object::warning::{NotPod, Probe, Warn, differs_from_wgsl};
pub use crate::object::{BufferObject, Derived, FieldAt, HasTwin, Readable, host_type_of, info_of};
pub use crate::padded::{
    Erroneous, ListedTwin, TwinField, TwinFieldPlan, assert_size, debug_twin, leading_padding,
    plan_twin_fields, twins_equal,
};
#[cfg(feature = "shader-macros")]
pub use crate::shader::check::private::*;
pub use crate::vertex::sealed::SealedVertexBuffers;
pub use crate::vertex::{VertexBuffer, VertexBuffers, VertexObject, vertex_info};
pub use crate::wgpu::fields::*;
pub use crate::with::via::{Adapts, Casts, ClonesInto, Convert, Pads, With};
pub use crate::{
    __for_each_format as for_each_format, __if_shader_check as if_shader_check,
    __layout_functions as layout_functions,
};

/// Keeps its items only if this crate has the feature `shader-check`. A derive cannot know that,
/// because cargo gives a procedural macro the features that a build script asks for too.
#[cfg(feature = "shader-check")]
#[doc(hidden)]
#[macro_export]
macro_rules! __if_shader_check {
    ($($items:tt)*) => { $($items)* };
}

/// Drops its items, because this crate lacks the feature `shader-check`.
#[cfg(not(feature = "shader-check"))]
#[doc(hidden)]
#[macro_export]
macro_rules! __if_shader_check {
    ($($items:tt)*) => {};
}
