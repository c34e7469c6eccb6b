//! Types that users try and that cannot work, each with its own reason.
//!
//! Stable Rust can attach a message only to a trait, not to a trait and a type. So each of these
//! types leads to a trait which nothing implements, and rustc reports that trait's message. They
//! share one impl of `FieldType`, which never applies: with one each, rustc would list them as
//! types that work.

use alloc::boxed::Box;
use alloc::rc::Rc;
use alloc::string::String;
use alloc::vec::Vec;

use crate::codec::FieldType;

/// A type of which there is something to say. An error names this trait for any other.
pub trait KnownType {
    type Reason;
}

/// Would hold if the reason did not.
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

/// The lifetime keeps rustc from rejecting a bound that has no type parameter as plainly false.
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
