//! What `scripts/check-minimums` runs with the oldest dependencies. That script writes the
//! manifest.
#![cfg(test)]

use vertex_layout::{BufferObject, FieldType, ReadData, VertexObject, f16, from_bytes, to_bytes};

/// Checks the bytes of a value that is alone, and so may be borrowed, and of one in a long slice of
/// padded structs. Then it reads both back.
#[track_caller]
fn assert_stored_as<T: ReadData + Copy + PartialEq>(value: T, floats: &[f32]) {
    #[derive(BufferObject, PartialEq)]
    #[layout(packed)]
    struct Alone<T>(T);
    #[derive(BufferObject, Clone, Copy, PartialEq)]
    #[layout(packed)]
    struct Spaced<T>(T, #[layout(size = 8)] u32);

    let expected: Vec<u8> = floats
        .iter()
        .flat_map(|float| float.to_ne_bytes())
        .collect();
    assert_eq!(*to_bytes(&[Alone(value)]), expected);
    assert!(from_bytes(&expected) == Ok(vec![Alone(value)]));

    let expected = [&expected[..], &[0; 8]].concat().repeat(20);
    assert_eq!(*to_bytes(&[Spaced(value, 0); 20]), expected);
    assert!(from_bytes(&expected) == Ok(vec![Spaced(value, 0); 20]));
}

#[test]
fn the_derives_lay_out_and_convert() {
    #[derive(FieldType)]
    #[repr(u32)]
    enum Kind {
        Lit = 7,
    }
    #[derive(VertexObject)]
    #[layout(packed)]
    struct Vertex {
        #[layout(format = Float16x2)]
        uv: [f32; 2],
        weight: [f16; 2],
        kind: Kind,
    }

    let weight = [f16::ONE, f16::ZERO];
    let twin = Vertex {
        uv: [0.5, -2.0],
        weight,
        kind: Kind::Lit,
    }
    .to_padded();
    assert_eq!(twin.uv.map(f16::to_bits), [0x3800, 0xc000]);
    assert_eq!((twin.weight, twin.kind), (weight, 7));
    assert_stored_as([1.0_f32, 2.0, 3.0], &[1.0, 2.0, 3.0]);
}

#[cfg(feature = "libraries")]
mod libraries {
    use super::*;

    /// 1, 2, 3 and so on.
    fn counting<const N: usize>() -> [f32; N] {
        std::array::from_fn(|index| index as f32 + 1.0)
    }

    macro_rules! glam_tests {
        ($($glam:ident)+) => {$(
            #[test]
            fn $glam() {
                use ::$glam::*;

                assert_stored_as(Vec2::from_array(counting()), &counting::<2>());
                assert_stored_as(Vec3::from_array(counting()), &counting::<3>());
                assert_stored_as(Vec3A::from_array(counting()), &counting::<3>());
                assert_stored_as(Vec4::from_array(counting()), &counting::<4>());
                assert_stored_as(Quat::from_array(counting()), &counting::<4>());
                assert_stored_as(Mat2::from_cols_array(&counting()), &counting::<4>());
                assert_stored_as(Mat3::from_cols_array(&counting()), &counting::<9>());
                assert_stored_as(Mat3A::from_cols_array(&counting()), &counting::<9>());
                assert_stored_as(Mat4::from_cols_array(&counting()), &counting::<16>());
                assert_stored_as(Affine2::from_cols_array(&counting()), &counting::<6>());
                assert_stored_as(Affine3A::from_cols_array(&counting()), &counting::<12>());
            }
        )+};
    }
    glam_tests!(glam_029 glam_030 glam_031 glam_032 glam_033 glam_034);

    #[test]
    fn mint() {
        use mint_05::*;

        let v = Vector3 {
            x: 1.0_f32,
            y: 2.0,
            z: 3.0,
        };
        assert_stored_as(v, &counting::<3>());
        assert_stored_as(Quaternion { v, s: 4.0 }, &counting::<4>());

        let pair = |x: f32, y: f32| Vector2 { x, y };
        let columns = ColumnMatrix2x3 {
            x: pair(1.0, 2.0),
            y: pair(3.0, 4.0),
            z: pair(5.0, 6.0),
        };
        assert_stored_as(columns, &counting::<6>());
        let rows = RowMatrix3x2 {
            x: pair(1.0, 4.0),
            y: pair(2.0, 5.0),
            z: pair(3.0, 6.0),
        };
        assert_stored_as(rows, &counting::<6>());
    }

    #[test]
    fn nalgebra() {
        use nalgebra_035::*;

        assert_stored_as(Point3::new(1.0_f32, 2.0, 3.0), &counting::<3>());
        assert_stored_as(Quaternion::new(4.0_f32, 1.0, 2.0, 3.0), &counting::<4>());
        assert_stored_as(
            Matrix2x3::new(1.0_f32, 3.0, 5.0, 2.0, 4.0, 6.0),
            &counting::<6>(),
        );
    }

    #[test]
    fn bitflags() {
        bitflags_2::bitflags! {
            struct Flags: u32 { const FOG = 2; }
        }
        #[derive(BufferObject)]
        struct Material(#[layout(with = vertex_layout::with::Bits)] Flags);

        assert_eq!(*to_bytes(&[Material(Flags::FOG)]), 2_u32.to_ne_bytes());
    }
}

#[test]
#[cfg(feature = "shader")]
fn the_shader_check_tells_a_match_from_a_mismatch() {
    #[derive(BufferObject)]
    struct Light {
        range: f32,
        color: [f32; 3],
    }

    let source =
        "struct Same { range: f32, color: vec3f } struct Other { color: vec3f, range: f32 }";
    let shader = vertex_layout::shader::Shader::parse_wgsl("light.wgsl", source).unwrap();
    assert!(shader.check_struct::<Light>("Same").is_ok());
    assert!(shader.check_struct::<Light>("Other").is_err());
}
