//! mint's vectors, points, quaternions and matrices.

use mint_05 as mint;

use crate::codec::unsafe_field_types;
use crate::codec::{FieldType, GpuData};

macro_rules! as_arrays {
    ($($name:ident: $repr:ty,)+) => {
        unsafe_field_types! {
            both_ways():
            $(impl<T: GpuData> for mint::$name<T>: $repr, |value| (*value).into(), Self::from;)+
        }
    };
}

// mint names a matrix by its rows first: `ColumnMatrix2x3` is three columns of two.
as_arrays! {
    Vector2: [T; 2],
    Vector3: [T; 3],
    Vector4: [T; 4],
    Point2: [T; 2],
    Point3: [T; 3],
    Quaternion: [T; 4],
    ColumnMatrix2: [[T; 2]; 2],
    ColumnMatrix2x3: [[T; 2]; 3],
    ColumnMatrix2x4: [[T; 2]; 4],
    ColumnMatrix3x2: [[T; 3]; 2],
    ColumnMatrix3: [[T; 3]; 3],
    ColumnMatrix3x4: [[T; 3]; 4],
    ColumnMatrix4x2: [[T; 4]; 2],
    ColumnMatrix4x3: [[T; 4]; 3],
    ColumnMatrix4: [[T; 4]; 4],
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
