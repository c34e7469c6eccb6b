//! The maths libraries' types. Each must be placed and written exactly as its plain array is.

use std::fmt::Debug;

use vertex_layout::{BufferObject, ReadData, VertexObject};

use crate::support::{bytes_of, placement, read_back};

#[track_caller]
fn same<Theirs: ReadData + Debug + Copy, Plain: ReadData + Copy>(theirs: Theirs, plain: Plain) {
    macro_rules! under {
        ($($rule:ident)+) => {$({
            #[derive(BufferObject)]
            #[layout($rule)]
            struct Between<T>(u32, T, u32);
            #[derive(BufferObject)]
            #[layout($rule)]
            struct Alone<T>(T);

            assert_eq!(bytes_of(&Between(1, theirs, 2)), bytes_of(&Between(1, plain, 2)), stringify!($rule));
            // Alone, the value may be borrowed instead of written.
            assert_eq!(bytes_of(&Alone(theirs)), bytes_of(&Alone(plain)), stringify!($rule));
            assert_eq!(format!("{:?}", read_back(&Alone(theirs)).0), format!("{theirs:?}"));
        })+};
    }
    under!(std140 metal packed);
}

macro_rules! glam_tests {
    ($($test:ident $glam:ident $(with $affine3:ident)?,)+) => {$(
        #[test]
        fn $test() {
            use $glam::*;

            same(vec2(1.0, 2.0), [1.0_f32, 2.0]);
            same(vec3(1.0, 2.0, 3.0), [1.0_f32, 2.0, 3.0]);
            same(vec3a(1.0, 2.0, 3.0), [1.0_f32, 2.0, 3.0]);
            same(vec4(1.0, 2.0, 3.0, 4.0), [1.0_f32, 2.0, 3.0, 4.0]);
            same(Quat::from_xyzw(1.0, 2.0, 3.0, 4.0), [1.0_f32, 2.0, 3.0, 4.0]);
            same(dvec3(1.0, 2.0, 3.0), [1.0_f64, 2.0, 3.0]);
            same(ivec3(-1, 2, 3), [-1_i32, 2, 3]);
            same(u8vec4(1, 2, 3, 4), [1_u8, 2, 3, 4]);
            same(i16vec3(-1, 2, 3), [-1_i16, 2, 3]);
            same(u64vec2(1, 2), [1_u64, 2]);
            same(bvec3(true, false, true), [true, false, true]);

            let [x, y, z, w] = [[1.0_f32, 2.0, 3.0], [4.0, 5.0, 6.0], [7.0, 8.0, 9.0], [10.0, 11.0, 12.0]];
            same(mat2(vec2(1.0, 2.0), vec2(3.0, 4.0)), [[1.0_f32, 2.0], [3.0, 4.0]]);
            same(mat3(x.into(), y.into(), z.into()), [x, y, z]);
            same(mat3a(x.into(), y.into(), z.into()), [x, y, z]);
            $(same($affine3::from_cols(x.into(), y.into(), z.into(), w.into()), [x, y, z, w]);)?
            same(Affine3A::from_cols(x.into(), y.into(), z.into(), w.into()), [x, y, z, w]);
            same(Affine2::from_translation(vec2(5.0, 6.0)), [[1.0_f32, 0.0], [0.0, 1.0], [5.0, 6.0]]);
            same(DAffine2::from_translation(dvec2(5.0, 6.0)), [[1.0_f64, 0.0], [0.0, 1.0], [5.0, 6.0]]);
            same(
                Mat4::from_translation(x.into()),
                [[1.0_f32, 0.0, 0.0, 0.0], [0.0, 1.0, 0.0, 0.0], [0.0, 0.0, 1.0, 0.0], [1.0, 2.0, 3.0, 1.0]],
            );
        }
    )+};
}

glam_tests! {
    glam_034_types_are_their_arrays glam with Affine3,
    glam_033_types_are_their_arrays glam_033 with Affine3,
}
#[cfg(feature = "older-glam")]
glam_tests! {
    glam_032_types_are_their_arrays glam_032 with Affine3,
    glam_031_types_are_their_arrays glam_031 with Affine3,
    glam_030_types_are_their_arrays glam_030,
    glam_029_types_are_their_arrays glam_029,
}

#[test]
fn mint_types_are_their_arrays_by_columns() {
    let vector = |x, y| mint::Vector2::<f32> { x, y };
    let columns = [[1.0_f32, 2.0], [3.0, 4.0], [5.0, 6.0]];
    same(
        mint::Point3 {
            x: 1_u16,
            y: 2,
            z: 3,
        },
        [1_u16, 2, 3],
    );
    same(
        mint::Quaternion {
            v: [1.0_f32, 2.0, 3.0].into(),
            s: 4.0,
        },
        [1.0_f32, 2.0, 3.0, 4.0],
    );
    same(
        mint::ColumnMatrix2x3 {
            x: vector(1.0, 2.0),
            y: vector(3.0, 4.0),
            z: vector(5.0, 6.0),
        },
        columns,
    );
    same(
        mint::RowMatrix2x3::<f32> {
            x: [1.0, 3.0, 5.0].into(),
            y: [2.0, 4.0, 6.0].into(),
        },
        columns,
    );
    same(
        mint::RowMatrix2 {
            x: vector(1.0, 3.0),
            y: vector(2.0, 4.0),
        },
        [columns[0], columns[1]],
    );
}

#[test]
#[cfg(feature = "nalgebra")]
fn nalgebra_types_are_their_arrays_by_columns() {
    use nalgebra::{Matrix2x3, Point2, Quaternion, Unit, Vector3};

    same(Vector3::new(1.0_f32, 2.0, 3.0), [1.0_f32, 2.0, 3.0]);
    same(Point2::new(1_i32, 2), [1_i32, 2]);
    same(
        Unit::new_unchecked(Quaternion::new(4.0_f32, 1.0, 2.0, 3.0)),
        [1.0_f32, 2.0, 3.0, 4.0],
    );
    same(
        Matrix2x3::new(1.0_f64, 3.0, 5.0, 2.0, 4.0, 6.0),
        [[1.0_f64, 2.0], [3.0, 4.0], [5.0, 6.0]],
    );
}

#[test]
#[cfg(target_arch = "x86_64")]
fn x86_vectors_are_their_lanes() {
    use std::arch::x86_64::{__m128, __m128d, __m128i};

    same::<__m128, _>(
        bytemuck::cast([1.0_f32, 2.0, 3.0, 4.0]),
        [1.0_f32, 2.0, 3.0, 4.0],
    );
    same::<__m128d, _>(bytemuck::cast([1.0_f64, 2.0]), [1.0_f64, 2.0]);
    same::<__m128i, _>(bytemuck::cast([1, -2, 3, 4]), [1, -2, 3, 4]);
}

#[test]
fn a_host_types_size_and_alignment_never_reach_the_gpu() {
    #[derive(VertexObject)]
    struct Ray {
        origin: glam::Vec3A,
        hops: u32,
    }
    #[derive(VertexObject)]
    #[layout(metal)]
    struct MetalRay(glam::Vec3A, u32);
    #[derive(VertexObject)]
    #[layout(packed)]
    struct Sprite(glam::Vec2, glam::Vec4);

    assert_eq!(placement::<Ray>(), (vec![0, 12], 16));
    assert_eq!(placement::<MetalRay>(), (vec![0, 16], 32));
    assert_eq!(placement::<Sprite>(), (vec![0, 8], 24));
}

/// A row whose proof fails falls back on conversions, which the tests above would not notice.
#[test]
fn the_order_of_public_fields_is_proven_for_the_current_releases() {
    macro_rules! assert_borrowed {
        ($($ty:ty),+) => {$({
            #[derive(BufferObject)]
            #[layout(scalar)]
            struct Alone($ty);

            let bytes = vertex_layout::to_bytes::<Alone>(&[]);
            assert!(matches!(bytes, std::borrow::Cow::Borrowed(_)), stringify!($ty));
        })+};
    }
    use glam::*;
    assert_borrowed!(
        Vec2, Vec3, UVec4, DQuat, Mat3, Mat4, DMat2, DMat3, DMat4, DAffine2, DAffine3, Affine3
    );
    assert_borrowed!(
        mint::Point3<f32>,
        mint::Quaternion<f32>,
        mint::ColumnMatrix2x3<f32>,
        mint::ColumnMatrix4<f64>
    );
    #[cfg(feature = "nalgebra")]
    assert_borrowed!(
        nalgebra::Point3<f32>,
        nalgebra::Quaternion<f32>,
        nalgebra::Matrix2x3<f32>
    );
}
