//! Gives each type that users try, and that cannot work, an error message of its own.
//!
//! # The problem
//!
//! `#[diagnostic::on_unimplemented]` attaches one message to a trait, whatever the type. Without
//! this file, a `String`, a `usize` and an `Option` would all get `FieldType`'s general message,
//! which advises a feature or a derive that cannot help them.
//!
//! # The trick
//!
//! When an impl matches but its bound fails, rustc follows the bounds and reports the last one. So
//! each of these types gets an impl of `FieldType` whose bounds lead to a trait that nothing
//! implements, and that trait has the message. For a field of type `String`, rustc asks:
//!
//! 1. `String: FieldType`? The impl below matches, because `String: KnownType`.
//! 2. `<String as KnownType>::Reason: Allowed<String>`? That reason has one impl, with a bound.
//! 3. `Gpu: HoldsText<String>`? No, so it prints the message of `HoldsText`.
//!
//! The types share one impl of `FieldType`, with `Reason` to tell them apart. If each had its own,
//! rustc would list them under "the following other types implement `FieldType`" in other errors.

use alloc::boxed::Box;
use alloc::rc::Rc;
use alloc::string::String;
use alloc::vec::Vec;

use crate::codec::FieldType;

/// A type that has a message here. For any other type, rustc mentions this trait in a note, which
/// is why it is not called `Rejected`.
pub trait KnownType {
    type Reason;
}

/// Leads from a `Reason` to the trait with its message. The bound of each impl always fails.
pub trait Allowed<T> {}

#[doc(hidden)]
impl<T: KnownType<Reason: Allowed<T>>> FieldType for T {
    type Repr = u32;

    fn to_repr(&self) -> u32 {
        unreachable!()
    }

    fn from_repr(_: u32) -> Option<Self> {
        unreachable!()
    }
}

macro_rules! reject {
    ($($reason:ident $message:literal $label:literal { $([$($params:tt)*] $ty:ty,)+ })+) => {$(
        /// Nothing implements this trait. It exists so that rustc prints its message.
        #[diagnostic::on_unimplemented(message = $message, label = $label)]
        pub trait $reason<T> {}

        const _: () = {
            pub struct Reason;

            impl<T> Allowed<T> for Reason where for<'gpu> Gpu<'gpu>: $reason<T> {}

            $(
                #[diagnostic::do_not_recommend]
                impl<$($params)*> KnownType for $ty {
                    type Reason = Reason;
                }
            )+
        };
    )+};
}

/// The subject of the bounds that fail. rustc rejects a bound that it can see to be false where it
/// is written, and `for<'gpu>` postpones that until the impl is used.
pub struct Gpu<'a>(core::marker::PhantomData<&'a ()>);

reject! {
    FollowsPointers
    "`{T}` cannot be stored in a GPU buffer: it points to CPU memory"
    "store the value itself, write an adapter for `#[layout(with = ...)]`, or add `#[layout(skip)]` to keep \
     the field on the CPU"
    {
        [T: ?Sized] &T,
        [T: ?Sized] &mut T,
        [T: ?Sized] *const T,
        [T: ?Sized] *mut T,
        [T: ?Sized] Box<T>,
        [T: ?Sized] Rc<T>,
    }

    HoldsText
    "`{T}` cannot be stored in a GPU buffer: its text is in CPU memory, and has no fixed size"
    "add `#[layout(skip)]` to keep the field on the CPU"
    {
        [] String,
    }

    HoldsVectors
    "`{T}` cannot be stored in a GPU buffer: its elements are in CPU memory, and their number is not fixed"
    "use an array or `HeaderAndArray`, or add `#[layout(skip)]` to keep the field on the CPU"
    {
        [T] Vec<T>,
    }

    HoldsOptions
    "`{T}` cannot be stored in a GPU buffer: a shader has no value for `None`"
    "store a value and a `bool`, or add `#[layout(skip)]` to keep the field on the CPU"
    {
        [T] Option<T>,
    }

    HoldsTuples
    "`{T}` cannot be stored in a GPU buffer: shaders have no tuples"
    "use an array or a derived struct, convert it as in `#[layout(into = [f32; 2])]`, \
     or add `#[layout(skip)]` to keep the field on the CPU"
    {
        [] (),
        [A] (A,),
        [A, B] (A, B),
        [A, B, C] (A, B, C),
        [A, B, C, D] (A, B, C, D),
    }

    HoldsHostIntegers
    "`{T}` cannot be stored in a GPU buffer: its width depends on the host"
    "use `u32` or `i32`, or add `#[layout(skip)]` to keep the field on the CPU"
    {
        [] usize,
        [] isize,
    }
}
