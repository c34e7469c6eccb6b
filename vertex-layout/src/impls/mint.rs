//! mint's vectors, points, quaternions and matrices.

use mint_05 as mint;

use super::order::{in_order, is_vouched_for};
use crate::codec::{FieldType, GpuData, unsafe_field_types};

/// Each of these types is nothing but `T`s in public fields, so any `T`s make a valid one. Each
/// row's condition proves that they are in the order of the array.
macro_rules! vectors {
    ($($name:ident $len:literal: $($($field:ident).+),+;)+) => {
        unsafe_field_types! {
            both_ways():
            $(impl<T: GpuData> for mint::$name<T>: [T; $len], |value| (*value).into(), Self::from,
                if in_order!($($($field).+),+; size_of::<T>());)+
        }
    };
}

vectors! {
    Vector2 2: x, y;
    Vector3 3: x, y, z;
    Vector4 4: x, y, z, w;
    Point2 2: x, y;
    Point3 3: x, y, z;
    Quaternion 4: v.x, v.y, v.z, s;
}

/// The same holds for matrices, whose public fields are the vectors above.
macro_rules! matrices {
    ($($name:ident: $columns:literal x $column:ident $rows:literal: $($field:ident),+;)+) => {
        unsafe_field_types! {
            both_ways():
            $(impl<T: GpuData> for mint::$name<T>: [[T; $rows]; $columns], |value| (*value).into(), Self::from,
                if in_order!($($field),+; size_of::<[T; $rows]>()) && is_vouched_for::<mint::$column<T>>();)+
        }
    };
}

// mint names a matrix by its rows first: `ColumnMatrix2x3` is three columns of two.
matrices! {
    ColumnMatrix2: 2 x Vector2 2: x, y;
    ColumnMatrix2x3: 3 x Vector2 2: x, y, z;
    ColumnMatrix2x4: 4 x Vector2 2: x, y, z, w;
    ColumnMatrix3x2: 2 x Vector3 3: x, y;
    ColumnMatrix3: 3 x Vector3 3: x, y, z;
    ColumnMatrix3x4: 4 x Vector3 3: x, y, z, w;
    ColumnMatrix4x2: 2 x Vector4 4: x, y;
    ColumnMatrix4x3: 3 x Vector4 4: x, y, z;
    ColumnMatrix4: 4 x Vector4 4: x, y, z, w;
}

/// A row-major matrix goes as the same matrix stored by columns, which is how shaders read one.
macro_rules! by_columns {
    ($($rows:ident $columns:ident,)+) => {$(
        impl<T: GpuData + Copy> FieldType for mint::$rows<T> {
            type Repr = mint::$columns<T>;

            #[inline(always)]
            fn to_repr(&self) -> Self::Repr {
                (*self).into()
            }

            #[inline(always)]
            fn from_repr(repr: Self::Repr) -> Option<Self> {
                Some(repr.into())
            }
        }
    )+};
}

by_columns! {
    RowMatrix2 ColumnMatrix2,
    RowMatrix2x3 ColumnMatrix2x3,
    RowMatrix2x4 ColumnMatrix2x4,
    RowMatrix3x2 ColumnMatrix3x2,
    RowMatrix3 ColumnMatrix3,
    RowMatrix3x4 ColumnMatrix3x4,
    RowMatrix4x2 ColumnMatrix4x2,
    RowMatrix4x3 ColumnMatrix4x3,
    RowMatrix4 ColumnMatrix4,
}
