//! A derived struct's fields, as a list of types.
//!
//! The derive emits no code for a field, only this list: `Two<One<A>, One<B>>`. The walk over it is
//! written here, where rustc checks it once. A field is reached through `__OFFSETS`, so each function
//! rests on the derive's word that the list and the offsets are those of the struct.

use core::marker::PhantomData;
use core::mem::{self, MaybeUninit};

use super::{GpuData, One, ReadData};
use crate::convert::Kernel;
use crate::layout::{FieldInfo, Kind, Rule, Type};
use crate::value::{Invalid, Out, Site};

/// One list after another. The tree is balanced, to stay under the recursion limit.
pub struct Two<A, B>(PhantomData<(A, B)>);

/// A field that stays on the CPU.
pub struct Skipped<T>(PhantomData<T>);

/// A field of a `repr(packed)` struct, which has to be copied out before it is borrowed.
pub struct Unaligned<F>(PhantomData<F>);

/// A position in the list of `Owner`'s fields. It is also the site of the field there.
pub trait Slot {
    type Owner: GpuData;
    const INDEX: usize;

    /// `None` for a field that takes no bytes.
    const FIELD: Option<&'static FieldInfo> = match Self::Owner::__SHAPE.kind {
        Kind::Struct(info) => info.slot(Self::INDEX),
        _ => None,
    };
    const HOST_OFFSET: usize = Self::Owner::__OFFSETS[Self::INDEX];
    const OFFSET: usize = if let Some(field) = Self::FIELD { field.offset } else { 0 };
}

pub(crate) struct First<T>(PhantomData<T>);

impl<T: GpuData> Slot for First<T> {
    type Owner = T;
    const INDEX: usize = 0;
}

/// The slot after the list `F`, which starts at `At`.
struct After<At, F>(PhantomData<(At, F)>);

impl<At: Slot, F: List> Slot for After<At, F> {
    type Owner = At::Owner;
    const INDEX: usize = At::INDEX + F::LEN;
}

pub(crate) struct Member<At>(PhantomData<At>);

impl<At: Slot> Site for Member<At> {
    const TYPE: Type = if let Some(field) = At::FIELD { field.ty } else { Type::new(Kind::Marker, Rule::Packed) };
}

pub trait List {
    const LEN: usize = 1;
}

impl<T> List for One<T> {}
impl<T> List for Skipped<T> {}
impl<F> List for Unaligned<F> {}

impl<A: List, B: List> List for Two<A, B> {
    const LEN: usize = A::LEN + B::LEN;
}

/// What is done with each field of a struct that is being written.
pub trait Visitor {
    /// The struct. Only the fields that `wants` need to be there.
    fn start(&self) -> *const u8;
    #[inline(always)]
    fn wants(&self, _slot: usize) -> bool {
        true
    }
    fn visit<T: GpuData, At: Slot>(&self, field: &T);
}

/// A list that can be written.
pub trait Fields: List {
    /// # Safety
    ///
    /// The list must be that of the visitor's struct, from `At` on.
    unsafe fn each<At: Slot>(visitor: &impl Visitor);
}

impl<T: GpuData> Fields for One<T> {
    #[inline(always)]
    unsafe fn each<At: Slot>(visitor: &impl Visitor) {
        if visitor.wants(At::INDEX) {
            // SAFETY: a `T` lies there, and only a `repr(packed)` struct could misalign it.
            visitor.visit::<T, At>(unsafe { &*visitor.start().wrapping_add(At::HOST_OFFSET).cast() });
        }
    }
}

impl<T: GpuData + Copy> Fields for Unaligned<One<T>> {
    #[inline(always)]
    unsafe fn each<At: Slot>(visitor: &impl Visitor) {
        if visitor.wants(At::INDEX) {
            // SAFETY: a `T` lies there.
            visitor
                .visit::<T, At>(&unsafe { visitor.start().wrapping_add(At::HOST_OFFSET).cast::<T>().read_unaligned() });
        }
    }
}

impl<A: Fields, B: Fields> Fields for Two<A, B> {
    #[inline(always)]
    unsafe fn each<At: Slot>(visitor: &impl Visitor) {
        // SAFETY: each half is the struct's list from its own slot on.
        unsafe {
            A::each::<At>(visitor);
            B::each::<After<At, A>>(visitor);
        }
    }
}

/// Work that needs the list. A list may name private types, so it cannot be an associated type.
pub trait FieldsJob {
    /// # Safety
    ///
    /// `F` must be the list of the struct whose `__fields` was given this job.
    unsafe fn run<F: Fields>(self);
}

/// The body of a struct's `__write`.
pub(super) struct WriteFields<'a, T, S, K> {
    value: &'a T,
    out: Out<'a>,
    how: PhantomData<(S, K)>,
}

impl<'a, T, S, K> WriteFields<'a, T, S, K> {
    #[inline(always)]
    pub(super) fn new(value: &'a T, out: Out<'a>) -> Self {
        Self { value, out, how: PhantomData }
    }
}

impl<T: GpuData, S: Site, K: Kernel> FieldsJob for WriteFields<'_, T, S, K> {
    #[inline(always)]
    unsafe fn run<F: Fields>(self) {
        // SAFETY: `F` is `T`'s list.
        unsafe { F::each::<First<T>>(&self) };
    }
}

impl<T, S: Site, K: Kernel> Visitor for WriteFields<'_, T, S, K> {
    #[inline(always)]
    fn start(&self) -> *const u8 {
        (&raw const *self.value).cast()
    }

    #[inline(always)]
    fn visit<F: GpuData, At: Slot>(&self, field: &F) {
        field.__write::<Member<At>, K>(self.out.skip(At::OFFSET));
    }
}

/// A list that can be read back.
pub trait ReadFields: List {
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

impl<T: ReadData + Copy> ReadFields for Unaligned<One<T>> {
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

impl<A: ReadFields, B: ReadFields> ReadFields for Two<A, B> {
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
    unsafe { F::read::<First<T>, K>(bytes, value.as_mut_ptr().cast(), invalid) }
}
