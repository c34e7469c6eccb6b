//! The fields of a derived struct, as types, so that each offset is a constant.

use core::marker::PhantomData;

use super::GpuData;
use crate::codec::Site;
use crate::layout::{FieldInfo, GpuType, Rule, TypeKind};

/// A field of `Owner`, by its number among those that the derive hands over.
pub trait Slot {
    type Owner: GpuData;
    const INDEX: usize;

    /// `None` for a field that takes no bytes.
    const FIELD: Option<&'static FieldInfo> = match Self::Owner::__SHAPE.kind {
        TypeKind::Struct(info) => info.slot(Self::INDEX),
        _ => None,
    };
    /// Where the first field from this slot on lies, and the first after it. Past the last, `usize::MAX`.
    const ROOM: (usize, usize) = match Self::Owner::__SHAPE.kind {
        TypeKind::Struct(info) => (info.offset_from(Self::INDEX), info.offset_from(Self::INDEX + 1)),
        _ => (0, 0),
    };
    const HOST_OFFSET: usize = Self::Owner::__OFFSETS[Self::INDEX];
    const OFFSET: usize = if let Some(field) = Self::FIELD { field.offset } else { 0 };
}

/// Slot number `N` of a `T`.
pub(super) struct SlotOf<T, N>(PhantomData<(T, N)>);

impl<T: GpuData, N: Number> Slot for SlotOf<T, N> {
    type Owner = T;
    const INDEX: usize = N::VALUE;
}

/// The site of the field in a slot.
pub(crate) struct Member<At>(PhantomData<At>);

impl<At: Slot> Site for Member<At> {
    const TYPE: GpuType =
        if let Some(field) = At::FIELD { field.ty } else { GpuType::new(TypeKind::Marker, Rule::Packed) };
}

/// A number as a type: 42 is `(D4, D2)`. As a const argument each would be one more constant for
/// rustc to check in the user's crate.
pub trait Number {
    const VALUE: usize;
}

impl<Tens: Number, Units: Number> Number for (Tens, Units) {
    const VALUE: usize = Tens::VALUE * 10 + Units::VALUE;
}

/// The digits of a `Number`.
pub(crate) mod digits {
    macro_rules! digits {
        ($($name:ident $value:literal)+) => {$(
            /// A digit.
            pub struct $name;

            impl super::Number for $name {
                const VALUE: usize = $value;
            }
        )+};
    }
    digits!(D0 0 D1 1 D2 2 D3 3 D4 4 D5 5 D6 6 D7 7 D8 8 D9 9);
}
