//! The adapter for `bitflags`.

use bitflags_2::Flags;

use super::Adapter;
use crate::codec::GpuData;

/// A `bitflags!` type as its integer. Bits that have no name are kept, both ways.
///
/// ```
/// # use bitflags_2 as bitflags;
/// use vertex_layout::{BufferObject, with::Bits};
///
/// bitflags::bitflags! {
///     struct Flags: u32 { const SHADOW = 1; const FOG = 2; }
/// }
///
/// #[derive(BufferObject)]
/// struct Material { #[layout(with = Bits)] flags: Flags }
///
/// assert_eq!(Material { flags: Flags::SHADOW | Flags::FOG }.to_padded().flags, 3);
/// ```
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Bits;

impl<T: Flags<Bits: GpuData>> Adapter<T> for Bits {
    type Repr = T::Bits;

    #[inline(always)]
    fn to_repr(value: &T) -> T::Bits {
        value.bits()
    }

    #[inline(always)]
    fn from_repr(bits: T::Bits) -> Option<T> {
        Some(T::from_bits_retain(bits))
    }
}
