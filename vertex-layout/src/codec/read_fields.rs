//! Reads a derived struct's fields, each straight into its place.
//!
//! The derive emits no code for this, only a list of types, pair within pair: `(One<A>, One<B>)`. Each
//! function rests on its word that the list is in the order of the struct's `__OFFSETS`.

use core::marker::PhantomData;
use core::mem::{self, MaybeUninit};

use super::slots::{Member, Slot, SlotOf, digits::D0};
use super::{GpuData, One, ReadData};
use crate::codec::Invalid;
use crate::codec::kernels::Kernel;

/// A field that stays on the CPU.
pub struct Skipped<T>(PhantomData<T>);

/// A field of a `repr(packed)` struct.
pub struct Unaligned<T>(PhantomData<T>);

/// The slot after the list `F`, which starts at `At`.
struct After<At, F>(PhantomData<(At, F)>);

impl<At: Slot, F: ReadFields> Slot for After<At, F> {
    type Owner = At::Owner;
    const INDEX: usize = At::INDEX + F::LEN;
}

/// A list that can be read back.
pub trait ReadFields {
    /// The number of fields.
    const LEN: usize = 1;

    /// Fills each field, or none.
    ///
    /// # Safety
    ///
    /// `start` must point at room for the struct whose list this is, from `At` on.
    unsafe fn read<At: Slot, K: Kernel>(bytes: &[u8], start: *mut u8, invalid: &mut Invalid) -> bool;

    /// # Safety
    ///
    /// `read` must have filled these fields, and nothing may use them afterwards.
    unsafe fn discard<At: Slot>(start: *mut u8);
}

impl<T: ReadData> ReadFields for One<T> {
    #[inline(always)]
    unsafe fn read<At: Slot, K: Kernel>(bytes: &[u8], start: *mut u8, invalid: &mut Invalid) -> bool {
        // SAFETY: there is room for a `T` there, and only a `repr(packed)` struct could misalign it.
        T::__read::<Member<At>, K>(&bytes[At::OFFSET..], unsafe { &mut *start.add(At::HOST_OFFSET).cast() }, invalid)
    }

    unsafe fn discard<At: Slot>(start: *mut u8) {
        // SAFETY: a `T` lies there.
        unsafe { start.add(At::HOST_OFFSET).cast::<T>().drop_in_place() };
    }
}

impl<T: ReadData + Copy> ReadFields for Unaligned<T> {
    #[inline(always)]
    unsafe fn read<At: Slot, K: Kernel>(bytes: &[u8], start: *mut u8, invalid: &mut Invalid) -> bool {
        let mut value = MaybeUninit::<T>::uninit();
        let is_valid = T::__read::<Member<At>, K>(&bytes[At::OFFSET..], &mut value, invalid);
        // SAFETY: there is room for a `T` there.
        unsafe { start.add(At::HOST_OFFSET).cast::<MaybeUninit<T>>().write_unaligned(value) };
        is_valid
    }

    unsafe fn discard<At: Slot>(_: *mut u8) {}
}

impl<T: Default> ReadFields for Skipped<T> {
    #[inline(always)]
    unsafe fn read<At: Slot, K: Kernel>(_: &[u8], start: *mut u8, _: &mut Invalid) -> bool {
        // SAFETY: there is room for a `T` there.
        unsafe { start.add(At::HOST_OFFSET).cast::<T>().write_unaligned(T::default()) };
        true
    }

    unsafe fn discard<At: Slot>(start: *mut u8) {
        // SAFETY: a `T` lies there.
        drop(unsafe { start.add(At::HOST_OFFSET).cast::<T>().read_unaligned() });
    }
}

impl<A: ReadFields, B: ReadFields> ReadFields for (A, B) {
    const LEN: usize = A::LEN + B::LEN;

    #[inline(always)]
    unsafe fn read<At: Slot, K: Kernel>(bytes: &[u8], start: *mut u8, invalid: &mut Invalid) -> bool {
        // SAFETY: each half is the struct's list from its own slot on.
        if !unsafe { A::read::<At, K>(bytes, start, invalid) } {
            return false;
        }
        let first = const { mem::needs_drop::<At::Owner>() }.then(|| Filled::<A, At>(start, PhantomData));
        // SAFETY: as above.
        let is_valid = unsafe { B::read::<After<At, A>, K>(bytes, start, invalid) };
        if is_valid {
            mem::forget(first);
        }
        is_valid
    }

    unsafe fn discard<At: Slot>(start: *mut u8) {
        // SAFETY: both halves are filled.
        unsafe {
            A::discard::<At>(start);
            B::discard::<After<At, A>>(start);
        }
    }
}

/// Drops the fields that were read before one failed or panicked.
struct Filled<F: ReadFields, At: Slot>(*mut u8, PhantomData<(F, At)>);

impl<F: ReadFields, At: Slot> Drop for Filled<F, At> {
    fn drop(&mut self) {
        // SAFETY: the guard is made once the fields are filled, and forgotten if they are handed on.
        unsafe { F::discard::<At>(self.0) };
    }
}

/// The body of a struct's `__read`.
///
/// # Safety
///
/// `F` must list every field of `T` but `PhantomData`, in the order of `T::__OFFSETS`.
#[inline(always)]
pub unsafe fn read_fields<T: GpuData, F: ReadFields, K: Kernel>(
    bytes: &[u8],
    value: &mut MaybeUninit<T>,
    invalid: &mut Invalid,
) -> bool {
    // SAFETY: `value` is room for a `T`.
    unsafe { F::read::<SlotOf<T, D0>, K>(bytes, value.as_mut_ptr().cast(), invalid) }
}
