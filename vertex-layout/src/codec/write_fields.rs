//! Writes a derived struct's fields.
//!
//! The derive only names each field's type and slot, in `__fields`. The field is then found through
//! `__OFFSETS`, which lets it be taken for the transparent wrapper of its adapter.

use core::marker::PhantomData;

use super::GpuData;
use super::data::{fill, is_large};
use super::slots::{Member, Number, Slot, SlotOf, digits::D0};
use crate::codec::kernels::Kernel;
use crate::codec::{Out, Site};

/// What is done with the fields of an `Owner`.
///
/// # Safety
///
/// Each field that `wants` accepts must lie at its offset from `start`, and be borrowed.
pub unsafe trait Visitor {
    /// The struct.
    type Owner: GpuData;

    /// Where it starts.
    fn start(&self) -> *const u8;

    /// Whether to visit this field.
    #[inline(always)]
    fn wants(&self, _slot: usize) -> bool {
        true
    }

    /// Does the work.
    fn visit<T: GpuData, At: Slot>(&self, field: &T);
}

/// Hands a field to `visitor`. One of a `repr(packed)` struct may be misaligned, and goes as a copy.
///
/// # Safety
///
/// Slot `N` of the visitor's struct must hold a `T`, which must be `Copy` if the struct is packed.
#[inline(always)]
pub(super) unsafe fn visit<T: GpuData, N: Number, V: Visitor>(visitor: &V) {
    if !visitor.wants(N::VALUE) {
        return;
    }
    let field = visitor.start().wrapping_add(SlotOf::<V::Owner, N>::HOST_OFFSET).cast::<T>();
    if const { (align_of::<V::Owner>() | SlotOf::<V::Owner, N>::HOST_OFFSET).is_multiple_of(align_of::<T>()) } {
        // SAFETY: a `T` lies there, and is aligned.
        visitor.visit::<T, SlotOf<V::Owner, N>>(unsafe { &*field });
    } else {
        // SAFETY: a `T` lies there, and only in a packed struct can it be misaligned, so it is `Copy`.
        visitor.visit::<T, SlotOf<V::Owner, N>>(&unsafe { field.read_unaligned() });
    }
}

/// Compiles only for a type that `visit` may copy.
pub fn require_copy<T: Copy>() {}

/// The body of a struct's `__write`.
#[inline(always)]
pub(super) fn write_fields<T: GpuData, S: Site, K: Kernel>(value: &T, out: Out<'_>) {
    if const { is_large::<T, S>() } {
        out.take(SlotOf::<T, D0>::ROOM.0).zero();
    }
    // SAFETY: the visitor is of a `T`.
    unsafe { T::__fields(&Write::<T, S, K> { value, out, how: PhantomData }) };
}

struct Write<'a, T, S, K> {
    value: &'a T,
    out: Out<'a>,
    how: PhantomData<(S, K)>,
}

// SAFETY: the whole struct is borrowed.
unsafe impl<T: GpuData, S: Site, K: Kernel> Visitor for Write<'_, T, S, K> {
    type Owner = T;

    #[inline(always)]
    fn start(&self) -> *const u8 {
        (&raw const *self.value).cast()
    }

    #[inline(always)]
    fn visit<F: GpuData, At: Slot>(&self, field: &F) {
        if const { !is_large::<T, S>() } {
            field.__write::<Member<At>, K>(self.out.skip(At::OFFSET));
        } else if const { At::FIELD.is_some() } {
            fill::<F, Member<At>, K>(field, self.out.take(At::ROOM.1.min(self.out.len())).skip(At::OFFSET));
        }
    }
}
