//! What can be bound as a uniform or as storage.

use crate::bytes::HeaderAndArray;
use crate::layout::StructInfo;
use crate::object::{BufferObject, for_tuples_of};
use crate::types::GpuData;

/// What a shader declares as one struct: a [`trait@BufferObject`] or a [`HeaderAndArray`].
///
/// Name it in bounds; only this crate implements it.
#[diagnostic::on_unimplemented(
    message = "`{Self}` has no layout on the GPU",
    label = "this needs a struct with `#[derive(BufferObject)]` or `#[derive(VertexObject)]`, or a `HeaderAndArray`"
)]
pub trait Block {
    #[doc(hidden)]
    const __INFO: &'static StructInfo;
}

#[diagnostic::do_not_recommend]
impl<T: BufferObject> Block for T {
    const __INFO: &'static StructInfo = T::INFO;
}

impl<H: BufferObject, T: GpuData> Block for HeaderAndArray<H, T> {
    const __INFO: &'static StructInfo = Self::INFO;
}

/// One [`Block`], or a tuple of up to sixteen whose shared parts are declared once.
///
/// Name it in bounds; only this crate implements it.
#[diagnostic::on_unimplemented(
    message = "`{Self}` has no layout on the GPU",
    label = "this needs a struct with `#[derive(BufferObject)]` or `#[derive(VertexObject)]`, a \
     `HeaderAndArray`, or a tuple of them"
)]
pub trait Blocks {
    #[doc(hidden)]
    const __STRUCTS: &'static [&'static StructInfo];
}

#[diagnostic::do_not_recommend]
impl<T: Block> Blocks for T {
    const __STRUCTS: &'static [&'static StructInfo] = &[T::__INFO];
}

for_tuples_of!(Block::__INFO: Blocks);
