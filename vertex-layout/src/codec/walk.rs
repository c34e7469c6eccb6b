//! The walk over a struct's fields, which writing and reading share.
//!
//! The derive emits no code for a field. It lists the fields' types as a tree of pairs, such as
//! `(Leaf<A>, (Leaf<B>, Leaf<C>))`, and has the compiler prove that the list is complete and has
//! the right types. The list has the fields that go to the GPU, `padding` included, in the order of
//! their declaration. For reading, the skipped fields follow them.

use core::convert::Infallible;
use core::marker::PhantomData;
use core::mem::{self, MaybeUninit};

use super::placement::{FieldPlacement, ListedField, first_offset};
use super::{Decode, Encode, Invalid, Kernel, Out};
use crate::layout::Plan;

/// [`Writing`] or [`Reading`].
pub trait Direction {
    /// The struct's memory and its bytes on the GPU.
    type Cursor<'a>: Copy;
    /// What stops the walk.
    type Error;
}

/// From the CPU to the GPU.
pub struct Writing;

impl Direction for Writing {
    type Cursor<'a> = WriteCursor<'a>;
    type Error = Infallible;
}

/// A struct to write. Each field that the walk visits is borrowed for `'a`, at its offset from
/// `start`.
#[derive(Clone, Copy)]
pub struct WriteCursor<'a> {
    start: *const u8,
    out: Out<'a>,
    /// The index of the one field to visit, if not all. `out` is then for that field alone.
    only: Option<usize>,
}

impl<'a> WriteCursor<'a> {
    /// A cursor for a `T` that would have `value` as the field at `list_index`. It is valid if that
    /// field's type is exactly `V`.
    #[allow(dead_code, reason = "only a typed buffer writes one field")]
    pub(super) fn for_one_field<T: Encode, V>(
        list_index: usize,
        value: &'a V,
        out: Out<'a>,
    ) -> Self {
        let field = (&raw const *value).cast::<u8>();
        Self {
            start: field.wrapping_sub(T::__OFFSETS[list_index]),
            out,
            only: Some(list_index),
        }
    }
}

/// From the GPU to the CPU.
pub struct Reading;

impl Direction for Reading {
    type Cursor<'a> = ReadCursor<'a>;
    type Error = Invalid;
}

/// A struct to read. `start` points at exclusively borrowed, aligned room for it.
#[derive(Clone, Copy)]
pub struct ReadCursor<'a> {
    start: *mut u8,
    bytes: &'a [u8],
}

/// What a walk returns when it writes.
pub type WriteResult = Result<(), Infallible>;
/// What a walk returns when it reads.
pub type ReadResult = Result<(), Invalid>;

/// A list of fields.
pub trait FieldList<D: Direction> {
    /// The number of fields.
    const LEN: usize = 1;
    /// Owns the fields that were read, and so drops them if a later one fails or panics.
    type Done;

    /// Writes or reads each field.
    ///
    /// # Safety
    ///
    /// The cursor must be one for `At::Owner`. From `At` on, each field of that struct must have
    /// the type that this list has for it, or the type that a transparent or packed wrapper in the
    /// list wraps.
    unsafe fn walk<At: ListedField>(
        cursor: D::Cursor<'_>,
        kernel: impl Kernel,
    ) -> Result<Self::Done, D::Error>;
}

/// A list of one field.
pub struct Leaf<F>(PhantomData<F>);

impl<F: Encode> FieldList<Writing> for Leaf<F> {
    type Done = ();

    #[inline(always)]
    unsafe fn walk<At: ListedField>(cursor: WriteCursor<'_>, kernel: impl Kernel) -> WriteResult {
        let out = match (cursor.only, At::NEXT_OFFSET) {
            _ if const { At::FIELD.is_none() } => return Ok(()),
            (Some(list_index), _) if list_index != At::INDEX => return Ok(()),
            (Some(_), _) => cursor.out,
            // A field also writes the padding after it, so that each byte is stored once.
            (None, Some(next)) => cursor.out.take(next).skip(At::OFFSET),
            (None, None) => cursor.out.skip(At::OFFSET),
        };
        let address = cursor.start.wrapping_add(const { host_offset::<F, At>() });
        // SAFETY: the caller promises that the field is an `F`, and the cursor borrows it.
        // `host_offset` shows that it is aligned.
        let field = unsafe { &*address.cast::<F>() };
        field.__write::<FieldPlacement<At>, _>(out, kernel);
        Ok(())
    }
}

impl<F: Decode> FieldList<Reading> for Leaf<F> {
    type Done = FieldGuard<F>;

    #[inline(always)]
    unsafe fn walk<At: ListedField>(
        cursor: ReadCursor<'_>,
        kernel: impl Kernel,
    ) -> Result<FieldGuard<F>, Invalid> {
        let address = cursor.start.wrapping_add(const { host_offset::<F, At>() });
        // SAFETY: the caller promises that the field is room for an `F`, and the cursor borrows it
        // exclusively. `host_offset` shows that it is aligned. A `MaybeUninit` needs no valid
        // contents.
        let room = unsafe { &mut *address.cast::<MaybeUninit<F>>() };
        F::__read::<FieldPlacement<At>, _>(&cursor.bytes[At::OFFSET..], room, kernel)?;
        Ok(FieldGuard(address.cast()))
    }
}

impl<D: Direction, A: FieldList<D>, B: FieldList<D>> FieldList<D> for (A, B) {
    const LEN: usize = A::LEN + B::LEN;
    type Done = (A::Done, B::Done);

    #[inline(always)]
    unsafe fn walk<At: ListedField>(
        cursor: D::Cursor<'_>,
        kernel: impl Kernel,
    ) -> Result<Self::Done, D::Error> {
        // SAFETY: the cursor is the caller's, and each half is the struct's list from its own first
        // field on.
        unsafe {
            let first = A::walk::<At>(cursor, kernel)?;
            let second = B::walk::<After<At, A, D>>(cursor, kernel)?;
            Ok((first, second))
        }
    }
}

/// The first field of a `T`.
struct First<T>(PhantomData<T>);

impl<T: Encode> ListedField for First<T> {
    type Owner = T;
    const INDEX: usize = 0;
}

/// The field after the list `L`, which starts at `At`.
struct After<At, L, D>(PhantomData<(At, L, D)>);

impl<At: ListedField, L: FieldList<D>, D: Direction> ListedField for After<At, L, D> {
    type Owner = At::Owner;
    const INDEX: usize = At::INDEX + L::LEN;
}

/// The offset of a field in its struct's memory. It stops the build unless an `F` is aligned there.
const fn host_offset<F, At: ListedField>() -> usize {
    let offset = At::Owner::__OFFSETS[At::INDEX];
    assert!(
        align_of::<At::Owner>() >= align_of::<F>() && offset % align_of::<F>() == 0,
        "a field is not aligned; put `#[repr(packed)]` where the derive can see it, and not in another macro"
    );
    offset
}

/// A field that was read, in a struct that is not complete yet.
pub struct FieldGuard<F>(*mut F);

impl<F> Drop for FieldGuard<F> {
    #[inline(always)]
    fn drop(&mut self) {
        // SAFETY: the field is aligned and was filled. Nothing else owns it, because `Walker`
        // forgets this guard before it reports that the struct is complete. The guard does not
        // outlive that call, and so the borrow.
        unsafe { self.0.drop_in_place() };
    }
}

/// Starts a walk. Generated code gets it from the struct's plan, so that an error there is not
/// reported again here.
pub struct Walker;

impl Plan {
    /// See [`Walker`].
    #[inline(always)]
    pub fn walker(&self) -> Walker {
        Walker
    }
}

impl Walker {
    /// Walks all fields of a `T`.
    ///
    /// # Safety
    ///
    /// The cursor must be one for `T`, and `L` must be the list of its fields. For reading, `L`
    /// must have every field that is not a `PhantomData`.
    #[inline(always)]
    pub unsafe fn walk<T: Encode, L: FieldList<D>, D: Direction>(
        self,
        cursor: D::Cursor<'_>,
        kernel: impl Kernel,
    ) -> Result<(), D::Error> {
        // SAFETY: these are the caller's promises.
        let guards = unsafe { L::walk::<First<T>>(cursor, kernel) }?;
        // The struct is complete, so it owns its fields from now on.
        mem::forget(guards);
        Ok(())
    }
}

#[inline(always)]
pub(super) fn write_struct<T: Encode>(value: &T, out: Out<'_>, kernel: impl Kernel) {
    // Each field writes the padding after it, which leaves any padding before the first.
    out.take(const { first_offset::<T>(0).unwrap() }).zero();
    let cursor = WriteCursor {
        start: (&raw const *value).cast(),
        out,
        only: None,
    };
    // SAFETY: the cursor points at a `T`, all of which is borrowed.
    let Ok(()) = unsafe { T::__write_fields(cursor, kernel) };
}

#[inline(always)]
pub(super) fn read_struct<T: Decode>(
    bytes: &[u8],
    value: &mut MaybeUninit<T>,
    kernel: impl Kernel,
) -> ReadResult {
    let cursor = ReadCursor {
        start: value.as_mut_ptr().cast(),
        bytes,
    };
    // SAFETY: the cursor points at aligned room for a `T`, which is borrowed exclusively.
    unsafe { T::__read_fields(cursor, kernel) }
}

/// Compiles only if the field has exactly the type `F`. A `*mut` allows no coercion, and no other
/// lifetime.
pub const fn address<F>(field: *mut F) -> *mut u8 {
    field.cast()
}

/// The offset of each of `fields` from `start`. The derive passes addresses because each
/// `offset_of!` is a constant of its own, and together those would add a sixth to its cost.
///
/// # Safety
///
/// `fields` must point into the value that `start` points at.
pub const unsafe fn offsets<T, const N: usize>(start: *mut T, fields: [*mut u8; N]) -> [usize; N] {
    let mut offsets = [0; N];
    let mut index = 0;
    while index < N {
        // SAFETY: both point into one value, and any distance is a whole number of bytes.
        offsets[index] = unsafe { fields[index].offset_from(start.cast()) } as usize;
        index += 1;
    }
    offsets
}
