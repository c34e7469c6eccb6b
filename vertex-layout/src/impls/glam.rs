//! glam's vectors, quaternions, matrices and affine transforms. One table serves every release.

use crate::codec::unsafe_field_types;

/// Takes a release's crate name. Releases that have `Affine3` add `with Affine3`.
macro_rules! glam_types {
    ($glam:ident $(with $affine3:ident)?) => {
        glam_types!($glam vectors
            i8: I8Vec2 2, I8Vec3 3, I8Vec4 4;
            u8: U8Vec2 2, U8Vec3 3, U8Vec4 4;
            i16: I16Vec2 2, I16Vec3 3, I16Vec4 4;
            u16: U16Vec2 2, U16Vec3 3, U16Vec4 4;
            i32: IVec2 2, IVec3 3, IVec4 4;
            u32: UVec2 2, UVec3 3, UVec4 4;
            i64: I64Vec2 2, I64Vec3 3, I64Vec4 4;
            u64: U64Vec2 2, U64Vec3 3, U64Vec4 4;
            f32: Vec2 2, Vec3 3, Vec4 4, Quat 4;
            f64: DVec2 2, DVec3 3, DVec4 4, DQuat 4;
        );
        glam_types!($glam matrices
            f32: Mat2 2 x 2, Mat3 3 x 3, Mat4 4 x 4 $(, $affine3 4 x 3)?;
            f64: DMat2 2 x 2, DMat3 3 x 3, DMat4 4 x 4, DAffine2 3 x 2, DAffine3 4 x 3;
        );
        unsafe_field_types! {
            with_gaps(16):
            impl for $glam::Vec3A: [f32; 3], |v| v.to_array(), Self::from_array;
            impl for $glam::Mat3A: [[f32; 3]; 3], |m| m.to_cols_array_2d(), |m| Self::from_cols_array_2d(&m);
            impl for $glam::Affine3A: [[f32; 3]; 4], |m| m.to_cols_array_2d(), |m| Self::from_cols_array_2d(&m);
        }
        unsafe_field_types! {
            with_gaps(8):
            impl for $glam::Affine2: [[f32; 2]; 3], |m| m.to_cols_array_2d(), |m| Self::from_cols_array_2d(&m);
        }
        unsafe_field_types! {
            both_ways():
            impl for $glam::BVec2: [bool; 2], |v| (*v).into(), Self::from_array;
            impl for $glam::BVec3: [bool; 3], |v| (*v).into(), Self::from_array;
            impl for $glam::BVec4: [bool; 4], |v| (*v).into(), Self::from_array;
            // These are SIMD masks with four bytes per component, so they are converted and never
            // copied as they are.
            impl for $glam::BVec3A: [bool; 3], |v| (*v).into(), Self::from_array;
            impl for $glam::BVec4A: [bool; 4], |v| (*v).into(), Self::from_array;
        }
    };
    ($glam:ident vectors $($scalar:ident: $($name:ident $components:literal),+;)+) => {
        unsafe_field_types! {
            both_ways():
            $($(impl for $glam::$name: [$scalar; $components], |v| v.to_array(), Self::from_array;)+)+
        }
    };
    ($glam:ident matrices $($scalar:ident: $($name:ident $columns:literal x $rows:literal),+;)+) => {
        unsafe_field_types! {
            both_ways():
            $($(impl for $glam::$name: [[$scalar; $rows]; $columns],
                |m| m.to_cols_array_2d(), |m| Self::from_cols_array_2d(&m);)+)+
        }
    };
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
