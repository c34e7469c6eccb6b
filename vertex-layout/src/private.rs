//! What only generated code needs. None of it is part of the public API.
//!
//! Generated code reaches even `usize` and `Result` through here, so that it means the same
//! whatever the user has shadowed.

pub use core::clone::Clone;
pub use core::cmp::PartialEq;
pub use core::convert::From;
pub use core::default::Default;
pub use core::fmt::{Debug, Formatter, Result as FmtResult};
pub use core::marker::{Copy, PhantomData};
pub use core::mem::MaybeUninit;
pub use core::option::Option::{self, None, Some};
pub use core::primitive::{bool, i8, i16, i32, i64, u8, u16, u32, u64, usize};
pub use core::result::Result;
pub use core::{compile_error, include_bytes};

pub use bytemuck::{Pod, Zeroable};

pub use crate::bytes::{Invalid, Member, Out, Site, digits::*, skip, write_bytes_portably};
pub use crate::convert::Kernel;
pub use crate::layout::{Buffers, Measured, Plan, Shape};
pub use crate::object::{Attributes, SkipDefault, attribute_room};
#[cfg(feature = "shader-check")]
pub use crate::shader::check::private::*;
pub use crate::twin::{
    Erroneous, FieldAt, Join, One, TwinField, TwinSlot, assert_gapless, debug_twin, twin_slots, twins_equal,
};
pub use crate::types::SameBytes;
pub use crate::{
    BufferObject, Error, FieldInfo, FieldType, Format, GpuData, HasTwin, ReadData, Readable, Rule, StepMode,
    StructInfo, VertexObject,
};
