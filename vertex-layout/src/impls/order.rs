//! Proves the order in memory of another crate's public fields.
//!
//! That order can differ between releases that Cargo treats as compatible. Up to mint 0.5.4 a
//! quaternion's `s` comes before its `v`, so a copy of its bytes would be w, x, y, z.

use crate::codec::FieldType;

/// Whether the fields of `Self` are in this order from offset 0, each `$stride` bytes after the
/// one before.
macro_rules! in_order {
    ($($($field:tt).+),+; $stride:expr) => {
        $crate::impls::order::are_evenly_spaced(
            &[$(::core::mem::offset_of!(Self, $($field).+)),+],
            $stride,
        )
    };
}
pub(super) use in_order;

pub(super) const fn are_evenly_spaced(offsets: &[usize], stride: usize) -> bool {
    let mut index = 0;
    while index < offsets.len() {
        if offsets[index] != index * stride {
            return false;
        }
        index += 1;
    }
    true
}

/// Whether the row of `T`, which is a part of a larger type, has been proven.
pub(super) const fn is_vouched_for<T: FieldType>() -> bool {
    T::__SAME_BYTES.is_claimed()
}
