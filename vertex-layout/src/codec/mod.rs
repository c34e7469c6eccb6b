//! The engine, which moves values to and from the GPU's bytes. Nearly all of the crate's `unsafe`
//! code is here.
//!
//! A write goes down through these files, and a read takes the same path:
//!
//! | File | Its job |
//! |---|---|
//! | `slices` | Chooses one of five ways for the element type. Its `choose` has the table of them |
//! | `arrays` | Loops over the elements |
//! | `walk` | Visits the fields of a struct |
//! | `stand_in` | Replaces a value by the one that goes to the GPU for it |
//! | `numbers` | Copies numbers, or hands them to `formats` and a kernel to convert |
//! | `out` | Stores bytes, with a bounds check |
//!
//! A field that is a struct or an array repeats those steps for its own parts. A small type that is
//! only copied takes a shortcut: `copy_table` lists its bytes, and `shared_copy` or `avx2_copy`
//! follows that list.
//!
//! Memory safety rests on three things:
//!
//! - [`Encode`] and [`Decode`] are `unsafe` traits, which describe a type's memory on the CPU. For
//!   a struct, `layout/host_memory.rs` works that out from its fields.
//! - Every access to the GPU's bytes is checked against a length, so a wrong offset on the GPU can
//!   only panic.
//! - Every write fills all of the [`Out`] that it is given, and every read that succeeds
//!   initialises all of its values. The safe functions in this folder must keep that promise too,
//!   because `slices` hands out the memory afterwards.

#![allow(unsafe_code)]

mod arrays;
#[cfg(all(target_arch = "x86_64", target_feature = "sse2"))]
mod avx2_copy;
mod copy_table;
mod dimensions;
mod field;
mod field_type;
mod formats;
mod invalid;
mod kernels;
mod numbers;
mod on_stack;
mod out;
mod placement;
mod ranges;
mod same_bytes;
mod shared_copy;
mod slices;
mod stand_in;
mod stored_value;
#[cfg(test)]
mod tests;
mod traits;
mod walk;
mod wrappers;

pub(crate) use dimensions::Dimensions;
pub use dimensions::Innermost;
pub use field::Field;
pub use field_type::FieldType;
pub(crate) use field_type::unsafe_field_types;
pub(crate) use invalid::Invalid;
pub use kernels::Kernel;
pub(crate) use on_stack::StackBytes;
pub(crate) use out::Out;
#[allow(unused_imports, reason = "only wgpu has such memory")]
pub(crate) use out::WriteOnlyBytes;
pub(crate) use placement::{ElementPlacement, Placement};
pub(crate) use ranges::check_ranges;
pub use same_bytes::SameBytes;
pub(crate) use slices::{append, borrow, read_one, to_vec, write, write_by_fields, write_one};
pub(crate) use stand_in::{StandIn, StandInBack};
pub(crate) use stored_value::{debug_fields, fields_equal};
pub use traits::{Decode, Encode, GpuData, ReadData};
pub use walk::{
    FieldList, Leaf, ReadCursor, ReadResult, Reading, Walker, WriteCursor, WriteResult, Writing,
    address, offsets,
};
pub use wrappers::{Cast, Padding, Skipped, Unaligned, Via};
