//! glam's vectors, quaternions, matrices and affine transforms. One table serves every release.

use super::order::{in_order, is_vouched_for};
use crate::codec::{FieldType, unsafe_field_types};

/// Takes a release's crate name. Releases that have `Affine3` add `with Affine3`.
macro_rules! glam_types {
    ($glam:ident $(with $affine3:ident)?) => {
        vectors!($glam:
            bool: BVec2 BVec3 BVec4;
            i8: I8Vec2 I8Vec3 I8Vec4;
            u8: U8Vec2 U8Vec3 U8Vec4;
            i16: I16Vec2 I16Vec3 I16Vec4;
            u16: U16Vec2 U16Vec3 U16Vec4;
            i32: IVec2 IVec3 IVec4;
            u32: UVec2 UVec3 UVec4;
            i64: I64Vec2 I64Vec3 I64Vec4;
            u64: U64Vec2 U64Vec3 U64Vec4;
            f32: Vec2 Vec3;
            f64: DVec2 DVec3 DVec4 DQuat;
        );
        simd_types!($glam);
        matrices!($glam both_ways():
            Mat3: [[f32; 3]; 3], Vec3: x_axis, y_axis, z_axis;
            Mat4: [[f32; 4]; 4], Vec4: x_axis, y_axis, z_axis, w_axis;
            DMat2: [[f64; 2]; 2], DVec2: x_axis, y_axis;
            DMat3: [[f64; 3]; 3], DVec3: x_axis, y_axis, z_axis;
            DMat4: [[f64; 4]; 4], DVec4: x_axis, y_axis, z_axis, w_axis;
            DAffine2: [[f64; 2]; 3], DVec2: matrix2.x_axis, matrix2.y_axis, translation;
            DAffine3: [[f64; 3]; 4], DVec3: matrix3.x_axis, matrix3.y_axis, matrix3.z_axis, translation;
            $($affine3: [[f32; 3]; 4], Vec3: matrix3.x_axis, matrix3.y_axis, matrix3.z_axis, translation;)?
        );
        matrices!($glam with_gaps(size_of::<$glam::Vec3A>()):
            Mat3A: [[f32; 3]; 3], Vec3A: x_axis, y_axis, z_axis;
            Affine3A: [[f32; 3]; 4], Vec3A: matrix3.x_axis, matrix3.y_axis, matrix3.z_axis, translation;
        );
        masks!($glam: BVec3A 3, BVec4A 4);
    };
}

/// These are nothing but their public components, so any components make a valid one. Each row's
/// condition proves their order.
macro_rules! vectors {
    ($glam:ident: $($scalar:ident: $two:ident $three:ident $($four:ident)*;)+) => {
        unsafe_field_types! {
            both_ways():
            $(
                impl for $glam::$two: [$scalar; 2], |v| [v.x, v.y], Self::from_array,
                    if in_order!(x, y; size_of::<$scalar>());
                impl for $glam::$three: [$scalar; 3], |v| [v.x, v.y, v.z], Self::from_array,
                    if in_order!(x, y, z; size_of::<$scalar>());
                $(impl for $glam::$four: [$scalar; 4], |v| [v.x, v.y, v.z, v.w], Self::from_array,
                    if in_order!(x, y, z, w; size_of::<$scalar>());)*
            )+
        }
    };
}

/// These wrap one SIMD register of four `f32`s, in a private field. glam gives access to their
/// components by casting a reference to a `repr(C)` struct of them in this order. Without SIMD they
/// are such a struct. Any bits are valid, including those of a `Vec3A`'s unused fourth component.
macro_rules! simd_types {
    ($glam:ident) => {
        unsafe_field_types! {
            both_ways():
            impl for $glam::Vec4: [f32; 4], |v| v.to_array(), Self::from_array;
            impl for $glam::Quat: [f32; 4], |q| q.to_array(), Self::from_array;
            impl for $glam::Mat2: [[f32; 2]; 2], |m| m.to_cols_array_2d(), |m| Self::from_cols_array_2d(&m);
        }
        unsafe_field_types! {
            with_gaps(16):
            impl for $glam::Vec3A: [f32; 3], |v| v.to_array(), Self::from_array;
        }
        // An `Affine2` is a `Mat2`, then a `Vec2`, then padding up to the alignment of the `Mat2`.
        unsafe_field_types! {
            with_gaps(8):
            impl for $glam::Affine2: [[f32; 2]; 3], |m| m.to_cols_array_2d(), |m| Self::from_cols_array_2d(&m),
                if in_order!(matrix2, translation; 16)
                    && is_vouched_for::<$glam::Mat2>()
                    && is_vouched_for::<$glam::Vec2>();
        }
    };
}

/// These are nothing but their public columns, which are the vectors above. Each row's condition
/// proves the order of the columns.
macro_rules! matrices {
    (
        $glam:ident $claim:ident $arguments:tt:
        $($name:ident: $repr:ty, $column:ident: $($($field:ident).+),+;)+
    ) => {
        unsafe_field_types! {
            $claim $arguments:
            $(impl for $glam::$name: $repr, |m| m.to_cols_array_2d(), |m| Self::from_cols_array_2d(&m),
                if in_order!($($($field).+),+; size_of::<$glam::$column>()) && is_vouched_for::<$glam::$column>();)+
        }
    };
}

/// SIMD masks have four bytes for each component, so they are converted and never copied.
macro_rules! masks {
    ($glam:ident: $($name:ident $components:literal),+) => {$(
        impl FieldType for $glam::$name {
            type Repr = [bool; $components];

            #[inline(always)]
            fn to_repr(&self) -> Self::Repr {
                (*self).into()
            }

            #[inline(always)]
            fn from_repr(repr: Self::Repr) -> Option<Self> {
                Some(Self::from_array(repr))
            }
        }
    )+};
}

#[cfg(feature = "glam-029")]
glam_types!(glam_029);
#[cfg(feature = "glam-030")]
glam_types!(glam_030);
#[cfg(feature = "glam-031")]
glam_types!(glam_031 with Affine3);
#[cfg(feature = "glam-032")]
glam_types!(glam_032 with Affine3);
#[cfg(feature = "glam-033")]
glam_types!(glam_033 with Affine3);
#[cfg(feature = "glam-034")]
glam_types!(glam_034 with Affine3);
