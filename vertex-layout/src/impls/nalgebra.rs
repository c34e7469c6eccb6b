//! nalgebra's fixed-size vectors and matrices, its points, quaternions and unit wrappers.

use nalgebra_035::{ArrayStorage, Point, Quaternion, SMatrix, SVector, Scalar, Unit};

use super::order::in_order;
use crate::codec::{FieldType, GpuData, unsafe_field_types};

/// Both bounds under one name, for the table's sake.
pub trait Component: GpuData + Scalar {}

impl<T: GpuData + Scalar> Component for T {}

/// Each of these types holds one public array of columns, and nothing else that has a size. Each
/// row's condition proves that the array is at offset 0.
macro_rules! with_rows {
    ($($rows:literal)+) => {$(
        unsafe_field_types! {
            both_ways():
            impl<T: Component> for SVector<T, $rows>: [T; $rows], |v| v.data.0[0], Self::from,
                if in_order!(data.0; 0);
            impl<T: Component> for Point<T, $rows>: [T; $rows], |p| p.coords.data.0[0], Self::from,
                if in_order!(coords.data.0; 0);
        }
        with_rows!($rows x 2, 3, 4);
    )+};
    ($rows:literal x $($columns:literal),+) => {
        unsafe_field_types! {
            both_ways():
            $(impl<T: Component> for SMatrix<T, $rows, $columns>: [[T; $rows]; $columns],
                |m| m.data.0, |m| Self::from_array_storage(ArrayStorage(m)),
                if in_order!(data.0; 0);)+
        }
    };
}

with_rows!(2 3 4);

// A quaternion is the vector of its coordinates, with the real part last.
unsafe_field_types! {
    both_ways():
    impl<T: Component> for Quaternion<T>: [T; 4], |q| q.coords.data.0[0], |q| Self { coords: q.into() },
        if in_order!(coords.data.0; 0);
}

/// A value that comes back is not normalised again, so that reading changes no bits.
impl<T: FieldType> FieldType for Unit<T> {
    type Repr = T::Repr;

    #[inline(always)]
    fn to_repr(&self) -> T::Repr {
        self.as_ref().to_repr()
    }

    #[inline(always)]
    fn from_repr(repr: T::Repr) -> Option<Self> {
        T::from_repr(repr).map(Self::new_unchecked)
    }
}
