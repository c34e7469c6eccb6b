//! Claims that one type's memory can be used as another's.

use core::marker::PhantomData;
use core::mem::MaybeUninit;
use core::slice;

use super::Encode;
use super::arrays::split_room;
use crate::layout::{HostMemory, HostType, TypeKind};
use crate::message::same_bytes;

/// How the memory of a `T` relates to that of the `R` that stands for it. Only `unsafe` code can
/// claim anything, so [`trait@crate::FieldType`] can be a safe trait.
pub struct SameBytes<T, R> {
    /// A `T` starts with the scalars of its `R`.
    to_repr: bool,
    /// The reverse holds too: the scalars of any `R` are a valid `T`, the one that it stands for.
    from_repr: bool,
    /// The distance between a `T`'s columns, if it is not that of an `R`'s.
    column_stride: Option<usize>,
    types: PhantomData<fn(&mut T, &mut R)>,
}

impl<T, R: Encode> SameBytes<T, R> {
    /// Claims nothing.
    pub(crate) const UNKNOWN: Self = Self {
        to_repr: false,
        from_repr: false,
        column_stride: None,
        types: PhantomData,
    };
    const IS_SAME_SIZE: bool = size_of::<T>() == size_of::<R>();

    /// # Safety
    ///
    /// If a `T` is as large as an `R`, its bytes must be those of the `R` that stands for it.
    pub(crate) const unsafe fn one_way() -> Self {
        Self {
            to_repr: Self::IS_SAME_SIZE,
            ..Self::UNKNOWN
        }
    }

    /// # Safety
    ///
    /// As for `one_way`, and the bytes of any `R` must then be the `T` that it stands for.
    pub(crate) const unsafe fn both_ways() -> Self {
        Self::BOTH_WAYS
    }

    /// `both_ways`, for this folder's own use. Each use says why it meets those conditions.
    pub(super) const BOTH_WAYS: Self = Self {
        to_repr: Self::IS_SAME_SIZE,
        from_repr: Self::IS_SAME_SIZE,
        ..Self::UNKNOWN
    };

    /// For a SIMD type, which has bytes that are no component of its `R`.
    ///
    /// # Safety
    ///
    /// The components must be in order from offset 0, with any columns `column_stride` bytes apart.
    /// Any bits must be a valid `T`.
    #[allow(dead_code, reason = "only glam has such types")]
    pub(crate) const unsafe fn with_gaps(column_stride: usize) -> Self {
        Self {
            to_repr: true,
            from_repr: true,
            column_stride: Some(column_stride),
            ..Self::UNKNOWN
        }
    }

    /// For a derived newtype. The closure has the compiler prove that the field is exactly an `R`.
    ///
    /// # Safety
    ///
    /// `field` must give the address of the struct's only field that is not a `PhantomData`.
    pub const unsafe fn of_newtype(_field: fn(&mut T) -> *mut R) -> Self {
        Self::BOTH_WAYS
    }

    /// For a derived enum. It compares each variant's memory with its integer, and so does not
    /// trust the `repr` attribute. If a variant has padding, reading that stops the build.
    ///
    /// # Safety
    ///
    /// `variants` must have every value of `T`, and this must be evaluated in a constant.
    pub const unsafe fn of_enum(mut variants: &[(T, R)]) -> Self {
        if !Self::IS_SAME_SIZE {
            return Self::UNKNOWN;
        }
        while let [(variant, integer), rest @ ..] = variants {
            let variant = (&raw const *variant).cast::<u8>();
            let integer = (&raw const *integer).cast::<u8>();
            // SAFETY: both are borrowed and have this size. Constant evaluation rejects a byte that
            // is uninitialised.
            let is_same = unsafe {
                let variant = slice::from_raw_parts(variant, size_of::<T>());
                let integer = slice::from_raw_parts(integer, size_of::<T>());
                same_bytes(variant, integer)
            };
            if !is_same {
                return Self::UNKNOWN;
            }
            variants = rest;
        }
        Self {
            to_repr: true,
            ..Self::UNKNOWN
        }
    }

    /// This claim if `is_proven`, and otherwise none.
    #[allow(dead_code, reason = "only the maths libraries have such rows")]
    pub(crate) const fn only_if(self, is_proven: bool) -> Self {
        if is_proven { self } else { Self::UNKNOWN }
    }

    #[allow(dead_code, reason = "only the maths libraries have such rows")]
    pub(crate) const fn is_claimed(&self) -> bool {
        self.to_repr
    }

    /// The `R`'s type, with what is known of a `T`'s memory.
    pub(super) const fn host_type(&self) -> HostType {
        let HostType {
            mut kind,
            memory: inner,
            ..
        } = R::__HOST_TYPE;
        if let (TypeKind::Matrix { host_stride, .. }, Some(stride)) =
            (&mut kind, self.column_stride)
        {
            *host_stride = stride;
        }
        let memory = HostMemory {
            size: size_of::<T>(),
            is_known: inner.is_known && self.to_repr,
            is_dense: inner.is_dense && self.to_repr && Self::IS_SAME_SIZE,
            takes_any_bits: inner.takes_any_bits && self.from_repr,
            offsets: inner.offsets,
        };
        HostType {
            kind,
            primitive: false,
            memory,
        }
    }

    pub(super) const fn can_borrow(&self) -> bool {
        self.to_repr
            && Self::IS_SAME_SIZE
            && self.column_stride.is_none()
            && R::__HOST_TYPE.memory.is_known
    }

    pub(super) const fn can_fill(&self) -> bool {
        self.from_repr
            && Self::IS_SAME_SIZE
            && self.column_stride.is_none()
            && align_of::<T>() >= align_of::<R>()
    }

    /// A `T` as its `R`, without a copy, if it is aligned for one.
    #[inline(always)]
    pub(super) fn borrow(self, value: &T) -> Option<&R> {
        assert!(self.can_borrow());
        let repr = (&raw const *value).cast::<R>();
        let is_aligned = align_of::<T>() >= align_of::<R>() || repr.is_aligned();
        if !is_aligned {
            return None;
        }
        // SAFETY: the claim is that the bytes are those of an `R`. They have its size, and are
        // aligned for it. An `R` with known memory has interior mutability only in skipped fields,
        // which writing never touches.
        Some(unsafe { &*repr })
    }

    /// Room for a `T` as room for an `R`. Once that holds an `R`, it holds the `T` that the `R`
    /// stands for.
    #[inline(always)]
    pub(super) fn room(self, value: &mut MaybeUninit<T>) -> &mut MaybeUninit<R> {
        assert!(self.can_fill());
        &mut split_room(value, 1)[0]
    }
}
