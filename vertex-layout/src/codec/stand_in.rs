//! A value that goes to the GPU as another. `FieldType`, `cast`, `into` and `with` all end here.

use core::marker::PhantomData;
use core::mem::MaybeUninit;

use super::data::{read_value, read_whole, reads_whole, write_whole, writes_whole};
use super::{GpuData, ReadData};
use crate::codec::kernels::Kernel;
use crate::codec::{Invalid, Out, Site};
use crate::layout::{HostMemory, HostType, TypeKind};

/// A way from a `T` to what stands for it.
pub trait Encode<T> {
    type Repr: GpuData;
    const SAME_BYTES: SameBytes<T, Self::Repr> = SameBytes::NO;
    /// Whether a matrix becomes its transpose.
    const TRANSPOSES: bool = false;

    fn encode(value: &T) -> Self::Repr;
}

/// The way back.
pub trait Decode<T>: Encode<T, Repr: ReadData> {
    fn decode(repr: Self::Repr) -> Option<T>;
}

/// How the memory of a `T` is that of the `R` it goes as. Only unsafe code can claim anything, so
/// [`trait@crate::FieldType`] stays safe.
pub struct SameBytes<T, R> {
    /// A `T` starts with the scalars of its `R`.
    to_repr: bool,
    /// And those of any `R` are the `T` that it stands for.
    from_repr: bool,
    /// The distance between a `T`'s columns, if it is not that of an `R`'s.
    column_stride: Option<usize>,
    types: PhantomData<(T, R)>,
}

impl<T, R> SameBytes<T, R> {
    pub(crate) const NO: Self = Self { to_repr: false, from_repr: false, column_stride: None, types: PhantomData };
    const IS_SAME_SIZE: bool = size_of::<T>() == size_of::<R>();

    /// # Safety
    ///
    /// If a `T` is as large as an `R`, its bytes must be those of the `R` that it goes as.
    pub const unsafe fn one_way() -> Self {
        Self { to_repr: Self::IS_SAME_SIZE, ..Self::NO }
    }

    /// # Safety
    ///
    /// As for `one_way`, and the bytes of any `R` must then be the `T` that it stands for.
    pub const unsafe fn both_ways() -> Self {
        Self { to_repr: Self::IS_SAME_SIZE, from_repr: Self::IS_SAME_SIZE, ..Self::NO }
    }

    /// For a SIMD type, which has bytes that are no component of its `R`.
    ///
    /// # Safety
    ///
    /// The components must lie in order from the start, with any columns `column_stride` bytes apart, and
    /// any bits must be a valid `T`.
    #[allow(dead_code, reason = "only the glam features use it")]
    pub(crate) const unsafe fn with_gaps(column_stride: usize) -> Self {
        Self { to_repr: true, from_repr: true, column_stride: Some(column_stride), ..Self::NO }
    }

    /// Whether a `T` can be used as an `R` where it lies.
    const fn is_in_place(&self) -> bool {
        self.to_repr && Self::IS_SAME_SIZE && align_of::<T>() >= align_of::<R>()
    }
}

pub(crate) const fn shape<T, E: Encode<T>>() -> HostType {
    let (HostType { mut kind, memory: inner, .. }, same) = (E::Repr::__SHAPE, E::SAME_BYTES);
    if let (TypeKind::Matrix { host_stride, .. }, Some(stride)) = (&mut kind, same.column_stride) {
        *host_stride = stride;
    }
    if let TypeKind::Matrix { is_transposed, .. } = &mut kind {
        *is_transposed ^= E::TRANSPOSES;
    }
    let memory = HostMemory {
        size: size_of::<T>(),
        is_known: inner.is_known && same.to_repr,
        is_dense: inner.is_dense && same.to_repr && size_of::<T>() == inner.size,
        takes_any_bits: inner.takes_any_bits && same.from_repr,
        offsets: inner.offsets,
    };
    HostType { kind, primitive: false, memory }
}

/// The `__write` of `Whole`, which is `T` or a transparent wrapper. Where it can, it leaves the value
/// in place, which keeps a newtype around a large array off the stack.
#[inline(always)]
pub(crate) fn write<Whole: GpuData, T, E: Encode<T>, S: Site, K: Kernel>(whole: &Whole, value: &T, out: Out<'_>) {
    if const { writes_whole::<Whole, S>() } {
        write_whole::<Whole, S, K>(whole, out);
    } else if const { E::SAME_BYTES.is_in_place() && E::Repr::__SHAPE.memory.is_known } {
        // SAFETY: the bytes are those of a `Repr`, are aligned for one, and cannot change.
        unsafe { &*(&raw const *value).cast::<E::Repr>() }.__write::<S, K>(out);
    } else {
        write_encoded::<T, E, S, K>(value, out);
    }
}

#[cfg_attr(not(debug_assertions), inline(always))]
fn write_encoded<T, E: Encode<T>, S: Site, K: Kernel>(value: &T, out: Out<'_>) {
    E::encode(value).__write::<S, K>(out);
}

/// The `__read` of `Whole`.
///
/// # Safety
///
/// `Whole` must be `T`, or a transparent wrapper of it.
#[inline(always)]
pub(crate) unsafe fn read<Whole: GpuData, T, E: Decode<T>, S: Site, K: Kernel>(
    bytes: &[u8],
    value: &mut MaybeUninit<Whole>,
    invalid: &mut Invalid,
) -> bool {
    if const { reads_whole::<Whole, S>() } {
        read_whole::<Whole, S, K>(bytes, value)
    } else if const { E::SAME_BYTES.is_in_place() && E::SAME_BYTES.from_repr } {
        // SAFETY: the room fits a `Repr`, and any `Repr` in it is a valid `T`.
        E::Repr::__read::<S, K>(bytes, unsafe { &mut *value.as_mut_ptr().cast() }, invalid)
    } else {
        // SAFETY: the room is that of a `T`.
        read_decoded::<T, E, S, K>(bytes, unsafe { &mut *value.as_mut_ptr().cast() }, invalid)
    }
}

#[cfg_attr(not(debug_assertions), inline(always))]
fn read_decoded<T, E: Decode<T>, S: Site, K: Kernel>(
    bytes: &[u8],
    value: &mut MaybeUninit<T>,
    invalid: &mut Invalid,
) -> bool {
    let Some(repr) = read_value::<E::Repr, S, K>(bytes, invalid) else { return false };
    let Some(decoded) = E::decode(repr) else {
        *invalid = Invalid::at::<S>(bytes);
        return false;
    };
    value.write(decoded);
    true
}
