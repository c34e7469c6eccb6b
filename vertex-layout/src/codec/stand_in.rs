//! Values that go to the GPU as another value, their `Repr`. `FieldType`, `cast`, `into` and `with`
//! all end here.

use core::mem::MaybeUninit;

use super::numbers::{are_numbers, read_numbers, write_numbers};
use super::{
    Decode, Encode, FieldType, GpuData, Invalid, Kernel, Out, Placement, ReadData, ReadResult,
    SameBytes, Unaligned, Via,
};
use crate::layout::{HostType, TypeKind};

/// A [`FieldType`], or a field inside the wrapper for its adapter.
pub trait StandIn: Sized {
    /// What goes to the GPU.
    type Repr: GpuData;
    /// Whether the value's memory can be used as its `Repr`.
    const SAME_BYTES: SameBytes<Self, Self::Repr> = SameBytes::UNKNOWN;
    /// Whether a matrix becomes its transpose.
    const TRANSPOSES: bool = false;

    /// Makes the `Repr`.
    fn encode(&self) -> Self::Repr;
}

/// A [`StandIn`] that can be read back.
pub trait StandInBack: StandIn<Repr: ReadData> {
    /// The value that `repr` stands for, if there is one.
    fn decode(repr: Self::Repr) -> Option<Self>;
}

impl<T: FieldType> StandIn for T {
    type Repr = T::Repr;
    const SAME_BYTES: SameBytes<T, T::Repr> = T::__SAME_BYTES;

    #[inline(always)]
    fn encode(&self) -> T::Repr {
        self.to_repr()
    }
}

impl<T: FieldType<Repr: ReadData>> StandInBack for T {
    #[inline(always)]
    fn decode(repr: T::Repr) -> Option<T> {
        T::from_repr(repr)
    }
}

/// Implements [`Encode`] and [`Decode`] for each kind of [`StandIn`]. One impl for all of them
/// would work, but rustc would then name that private trait in each error about a field's type.
macro_rules! stand_ins {
    ($($(#[$attribute:meta])* <$($param:ident$(: $bound:ident)?),+> $ty:ty: $writes:path, $reads:path;)+) => {$(
        $(#[$attribute])*
        // SAFETY: `host_type` claims about the memory only what `SameBytes` and the `Repr`'s own
        // impl vouch for. Each branch of `write` fills its output.
        unsafe impl<$($param$(: $bound)?),+> Encode for $ty where Self: $writes {
            const __HOST_TYPE: HostType = host_type::<Self>();
            type __Dimensions = <<Self as StandIn>::Repr as Encode>::__Dimensions;

            #[inline(always)]
            fn __write<P: Placement, K: Kernel>(&self, out: Out<'_>, kernel: K) {
                write::<Self, P, K>(self, out, kernel);
            }
        }

        // SAFETY: each branch of `read` fills the value if it succeeds.
        unsafe impl<$($param$(: $bound)?),+> Decode for $ty where Self: $reads {
            #[inline(always)]
            fn __read<P: Placement, K: Kernel>(
                bytes: &[u8],
                value: &mut MaybeUninit<Self>,
                kernel: K,
            ) -> ReadResult {
                read::<Self, P, K>(bytes, value, kernel)
            }
        }
    )+};
}

stand_ins! {
    <T> T: FieldType, FieldType<Repr: ReadData>;
    #[doc(hidden)]
    <T, A> Via<T, A>: StandIn, StandInBack;
    #[doc(hidden)]
    <T: Copy> Unaligned<T>: StandIn, StandInBack;
}

const fn host_type<T: StandIn>() -> HostType {
    let mut host_type = T::SAME_BYTES.host_type();
    if let TypeKind::Matrix { is_transposed, .. } = &mut host_type.kind {
        if T::TRANSPOSES {
            *is_transposed = !*is_transposed;
        }
    }
    host_type
}

/// Where it can, this leaves the value in place, which keeps a newtype around a large array off the
/// stack.
#[inline(always)]
fn write<T: StandIn + Encode, P: Placement, K: Kernel>(value: &T, out: Out<'_>, kernel: K) {
    if const { are_numbers::<T, P>(false) } {
        write_numbers::<T, P, K>(value, out, kernel);
    } else if const { T::SAME_BYTES.can_borrow() } {
        match T::SAME_BYTES.borrow(value) {
            Some(repr) => repr.__write::<P, K>(out, kernel),
            None => write_misaligned::<T, P, K>(value, out, kernel),
        }
    } else {
        write_encoded::<T, P, K>(value, out, kernel);
    }
}

/// It is never inlined, so that an aligned value needs no room on the stack.
#[inline(never)]
fn write_misaligned<T: StandIn, P: Placement, K: Kernel>(value: &T, out: Out<'_>, kernel: K) {
    write_encoded::<T, P, K>(value, out, kernel);
}

/// If a debug build inlined this, a struct would need room on the stack for the `Repr`s of all its
/// fields at once.
#[cfg_attr(not(debug_assertions), inline(always))]
fn write_encoded<T: StandIn, P: Placement, K: Kernel>(value: &T, out: Out<'_>, kernel: K) {
    value.encode().__write::<P, K>(out, kernel);
}

#[inline(always)]
fn read<T: StandInBack + Encode, P: Placement, K: Kernel>(
    bytes: &[u8],
    value: &mut MaybeUninit<T>,
    kernel: K,
) -> ReadResult {
    if const { are_numbers::<T, P>(true) } {
        read_numbers::<T, P, K>(bytes, value, kernel)
    } else if const { T::SAME_BYTES.can_fill() } {
        T::Repr::__read::<P, K>(bytes, T::SAME_BYTES.room(value), kernel)
    } else {
        read_decoded::<T, P, K>(bytes, value, kernel)
    }
}

#[cfg_attr(not(debug_assertions), inline(always))]
fn read_decoded<T: StandInBack, P: Placement, K: Kernel>(
    bytes: &[u8],
    value: &mut MaybeUninit<T>,
    kernel: K,
) -> ReadResult {
    let repr = read_value::<T::Repr, P, K>(bytes, kernel)?;
    let decoded = T::decode(repr).ok_or(Invalid::at::<P>(bytes))?;
    value.write(decoded);
    Ok(())
}

/// Reads one value onto the stack.
#[inline(always)]
pub(super) fn read_value<T: Decode, P: Placement, K: Kernel>(
    bytes: &[u8],
    kernel: K,
) -> Result<T, Invalid> {
    let mut value = MaybeUninit::uninit();
    T::__read::<P, K>(bytes, &mut value, kernel)?;
    // SAFETY: `Decode` vouches that a read which succeeds leaves a valid value.
    Ok(unsafe { value.assume_init() })
}
