//! The traits for types that can be bound as a uniform or as storage.

use sealed::{SealedBlock, SealedBlocks};

use crate::bytes::{HeaderAndArray, StorageArray};
use crate::codec::GpuData;
use crate::layout::{FieldInfo, GpuType, Rule, StructInfo, Twin, TypeKind};
use crate::object::BufferObject;
use crate::vertex::for_tuples;

/// A type that a shader declares as one struct: a [`trait@BufferObject`], a [`HeaderAndArray`] or a
/// [`StorageArray`].
///
/// Use it in bounds. Only this crate implements it.
///
/// ```
/// use vertex_layout::shader::{Block, wgsl_struct};
///
/// fn prelude<T: Block>(name: &str) -> String {
///     format!("{}@group(0) @binding(0) var<storage> data: {name};", wgsl_struct::<T>())
/// }
/// ```
#[diagnostic::on_unimplemented(
    message = "`{Self}` has no layout on the GPU",
    label = "this needs a struct with `#[derive(BufferObject)]` or `#[derive(VertexObject)]`, or a `HeaderAndArray`"
)]
pub trait Block: SealedBlock {}

/// One [`Block`], or a tuple of up to sixteen. A struct that several of them contain is declared
/// once.
///
/// Use it in bounds. Only this crate implements it.
///
/// ```
/// use vertex_layout::shader::{Blocks, wgsl_struct};
///
/// fn with_structs<T: Blocks>(shader: &str) -> String {
///     format!("{}\n{shader}", wgsl_struct::<T>())
/// }
/// ```
#[diagnostic::on_unimplemented(
    message = "`{Self}` has no layout on the GPU",
    label = "this needs a struct with `#[derive(BufferObject)]` or `#[derive(VertexObject)]`, a \
     `HeaderAndArray`, or a tuple of them"
)]
pub trait Blocks: SealedBlocks {}

mod sealed {
    use crate::layout::StructInfo;

    pub trait SealedBlock {
        const __INFO: &'static StructInfo;
    }

    pub trait SealedBlocks {
        const __STRUCTS: &'static [&'static StructInfo];
    }
}

/// The layout of `T`, for macros.
pub const fn block_info<T: Block>() -> &'static StructInfo {
    T::__INFO
}

#[diagnostic::do_not_recommend]
impl<T: BufferObject> Block for T {}

impl<T: BufferObject> SealedBlock for T {
    const __INFO: &'static StructInfo = T::INFO;
}

impl<H: BufferObject, T: GpuData> Block for HeaderAndArray<H, T> {}

impl<H: BufferObject, T: GpuData> SealedBlock for HeaderAndArray<H, T> {
    const __INFO: &'static StructInfo = Self::INFO;
}

impl<T: GpuData> Block for StorageArray<T> {}

/// The layout is that of a struct whose only member is the array.
impl<T: GpuData> SealedBlock for StorageArray<T> {
    const __INFO: &'static StructInfo = &StructInfo {
        name: "StorageArray",
        rule: Rule::Wgsl,
        size: Self::STRIDE,
        align: Self::ITEMS.align,
        fields: &[],
        step_mode: None,
        max_attributes: 0,
        nested_size: Self::STRIDE,
        paddings: &[],
        is_uniform: false,
        is_portable: false,
        has_markers_to_construct: false,
        list_len: 0,
        twin: Twin::None,
        fingerprint: None,
        tail: Some(Self::ITEMS),
    };
}

impl<T: GpuData> StorageArray<T> {
    const ITEMS: &'static FieldInfo = &{
        let ty = GpuType::new(
            TypeKind::RuntimeArray {
                element: &T::__HOST_TYPE.kind,
            },
            Rule::Wgsl,
        );
        FieldInfo {
            align: ty.extent().align,
            ..FieldInfo::unplaced("items", ty)
        }
    };
}

#[diagnostic::do_not_recommend]
impl<T: Block> Blocks for T {}

impl<T: Block> SealedBlocks for T {
    const __STRUCTS: &'static [&'static StructInfo] = &[T::__INFO];
}

macro_rules! tuple_of_blocks {
    ($($name:ident)+) => {
        #[doc(hidden)]
        impl<$($name: Block),+> Blocks for ($($name,)+) {}

        impl<$($name: Block),+> SealedBlocks for ($($name,)+) {
            const __STRUCTS: &'static [&'static StructInfo] = &[$($name::__INFO),+];
        }
    };
}
for_tuples!(tuple_of_blocks);
