//! The traits for types that can be bound as a uniform or as storage.

use sealed::{SealedBlock, SealedBlocks};

use crate::bytes::{Contents, HeaderAndArray, StorageArray, TightArray};
use crate::codec::{Dimensions, GpuData};
use crate::layout::{Bare, FieldInfo, StructInfo, TypeKind};
use crate::message::Message;
use crate::object::BufferObject;
use crate::vertex::for_tuples;

/// A type that a shader's variable can have: a [`trait@BufferObject`], a [`HeaderAndArray`], a
/// [`StorageArray`], a [`TightArray`], or a bare number, vector or matrix.
///
/// A bare value is laid out by WGSL's rule, which is how a `StorageArray` writes it.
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
    label = "this needs a struct with `#[derive(BufferObject)]` or `#[derive(VertexObject)]`, a \
     number, a vector, a matrix, a `StorageArray` or a `HeaderAndArray`"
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
impl<T: GpuData> Block for T {}

impl<T: GpuData> SealedBlock for T {
    const __INFO: &'static StructInfo = match T::__HOST_TYPE.kind {
        TypeKind::Struct(info) => info,
        _ => BareValue::<T>::info(),
    };
}

/// The layout of a `T` that is not a struct.
struct BareValue<T>(T);

impl<T: GpuData> BareValue<T> {
    const NAME: &'static Message = &T::__HOST_TYPE.kind.name();
    const FIELD: &'static [FieldInfo; 1] = &[T::__WGSL];

    /// rustc evaluates every constant that an expression names, but a function's constants only if
    /// it is called.
    const fn info() -> &'static StructInfo {
        const { &StructInfo::of_value(Self::NAME.as_str(), Self::FIELD) }
    }
}

impl<H: BufferObject, T: GpuData> Block for HeaderAndArray<H, T> {}

impl<H: BufferObject, T: GpuData> SealedBlock for HeaderAndArray<H, T> {
    const __INFO: &'static StructInfo = Self::INFO;
}

impl<T: GpuData> Block for StorageArray<T> {}

impl<T: GpuData> SealedBlock for StorageArray<T> {
    const __INFO: &'static StructInfo = &StructInfo::of_array(
        "StorageArray",
        Bare::StorageArray(T::__INFO),
        &FieldInfo::bare("items", Self::TYPE),
        Self::STRIDE,
    );
}

impl<T: GpuData> Block for TightArray<T> {}

impl<T: GpuData> SealedBlock for TightArray<T> {
    const __INFO: &'static StructInfo = &StructInfo::of_array(
        "TightArray",
        Bare::TightArray,
        &FieldInfo::bare("items", Self::TYPE),
        Self::STRIDE,
    );
}

/// Says that a buffer of `C` can be bound to a variable whose type in Rust is `Self`.
#[diagnostic::on_unimplemented(
    message = "this binding is for `{Self}`, but the buffer holds `{C}`",
    label = "pass this buffer's own binding",
    note = "a number, a vector or a matrix `T` is held by a `TypedBuffer<StorageArray<T>>`"
)]
pub trait HeldBy<C> {}

#[diagnostic::do_not_recommend]
impl<C: Contents> HeldBy<C> for C {}

// If a struct had this impl too, rustc could no longer infer a buffer's type from its binding.
#[diagnostic::do_not_recommend]
impl<T: GpuData<__Dimensions: Dimensions<Innermost: BareScalar>>> HeldBy<StorageArray<T>> for T {}

/// The scalars of which a bare value is made.
pub trait BareScalar {}

macro_rules! bare_scalars {
    ($($scalar:ty),+) => { $(impl BareScalar for $scalar {})+ };
}
bare_scalars!(bool, u16, i16, u32, i32, u64, i64, half::f16, f32, f64);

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
