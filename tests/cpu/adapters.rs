//! `cast`, `into` and `with`, and the adapters that come with the crate.

use std::array::from_fn;

use glam::{Affine3A, Vec3};
use vertex_layout::shader::wgsl_struct;
use vertex_layout::with::{Adapter, Bits, ExtendOne, Octahedral, Rows, Weights};
use vertex_layout::{BufferObject, Error, FieldType, VertexObject, from_bytes};
use wgpu::VertexFormat::*;

use crate::support::{fetches, is_borrowed, placement, read_back, words_of};

#[test]
fn a_cast_regroups_bytes_and_still_borrows() {
    #[derive(BufferObject, Debug, PartialEq)]
    #[layout(uniform)]
    struct Camera {
        #[layout(cast = [[f32; 4]; 4])]
        view: [f32; 16],
    }
    #[derive(VertexObject, Debug, PartialEq)]
    #[layout(packed)]
    #[repr(C)]
    struct Glyph(
        #[layout(cast = u32)] [u16; 2],
        #[layout(cast = [[u32; 4]; 4])] [[u32; 2]; 8],
    );

    let camera = Camera {
        view: from_fn(|index| index as f32),
    };
    assert!(
        is_borrowed(&camera)
            && wgsl_struct::<Camera>()
                .to_string()
                .contains("view: mat4x4<f32>")
    );
    assert_eq!(
        (Camera::SIZE, camera.to_padded().view[1]),
        (64, [4.0, 5.0, 6.0, 7.0])
    );
    assert_eq!(read_back(&camera), camera);
    let formats: Vec<_> = fetches(&Glyph::LAYOUT)
        .iter()
        .map(|fetch| fetch.2)
        .collect();
    assert_eq!(formats, [Uint32, Uint32x4, Uint32x4, Uint32x4, Uint32x4]);
}

#[test]
fn other_options_apply_to_what_a_cast_gives() {
    #[derive(BufferObject, Debug, PartialEq)]
    struct Block(
        u32,
        #[layout(cast = glam::Mat3)] [f32; 9],
        #[layout(cast = [f32; 2], format = Unorm16x2)] [u8; 8],
    );

    let block = Block(
        1,
        from_fn(|index| index as f32),
        bytemuck::cast([0.0_f32, 1.0]),
    );
    assert_eq!(
        (placement::<Block>().0, block.to_padded()._1[1]),
        (vec![0, 16, 64], [3.0, 4.0, 5.0, 0.0])
    );
    assert_eq!(
        (block.to_padded()._2, read_back(&block)),
        ([0, 65535], block)
    );
}

#[test]
fn into_takes_another_crates_type_and_a_tuple() {
    #[derive(VertexObject, Debug, PartialEq)]
    #[layout(host)]
    #[repr(C)]
    struct Instance(
        #[layout(into = [[f32; 4]; 4])] cgmath::Matrix4<f32>,
        #[layout(into = [f32; 2])] (f32, f32),
    );

    let instance = Instance(
        cgmath::Matrix4::from_translation([1.0, 2.0, 3.0].into()),
        (4.0, 5.0),
    );
    assert_eq!(
        words_of::<f32>(&instance)[12..],
        [1.0, 2.0, 3.0, 1.0, 4.0, 5.0]
    );
    assert_eq!(read_back(&instance), instance);
}

#[test]
fn into_needs_no_way_back_and_reports_a_value_that_has_none() {
    #[derive(BufferObject)]
    struct OneWay(#[layout(into = f32)] u8);
    #[derive(BufferObject, Debug)]
    struct Narrow(#[layout(into = u32)] u8);

    assert_eq!(words_of::<f32>(&OneWay(3)), [3.0]);
    assert!(matches!(
        from_bytes::<Narrow>(&300_u32.to_ne_bytes()),
        Err(Error::InvalidValue { .. })
    ));
}

struct Unbox;

impl<T: vertex_layout::GpuData + Clone> Adapter<Box<T>> for Unbox {
    type Repr = T;
    fn to_repr(value: &Box<T>) -> T {
        T::clone(value)
    }
    fn from_repr(repr: T) -> Option<Box<T>> {
        Some(Box::new(repr))
    }
}

#[test]
fn an_adapter_works_in_a_generic_struct() {
    #[derive(BufferObject, Debug, PartialEq)]
    #[layout(padded_for(Bones<u32, 5>))]
    struct Bones<T, const N: usize>(
        #[layout(with = Unbox)] Box<[T; N]>,
        #[layout(into = u32)] u8,
    );

    let bones = Bones(Box::new([1_u32, 2, 3, 4, 5]), 6);
    assert_eq!(
        (bones.to_padded()._0, words_of::<u32>(&bones)),
        ([1, 2, 3, 4, 5], vec![1, 2, 3, 4, 5, 6])
    );
    assert_eq!(read_back(&bones), bones);
    // Under valgrind this shows that the box is freed when the field after it fails.
    assert!(from_bytes::<Bones<u32, 5>>(&[0xff; 24]).is_err());
}

#[test]
fn octahedral_matches_the_published_mapping() {
    #[derive(VertexObject)]
    struct Normal(#[layout(with = Octahedral, format = Snorm16x2)] Vec3);
    let code = |x, y, z| Normal(Vec3::new(x, y, z)).to_padded()._0;

    assert_eq!(
        [code(0.6, 0.0, -0.8), code(6.0, -0.0, -8.0)],
        [[32767, 18724]; 2]
    );
    assert_eq!(
        [
            code(0.0, 0.0, 1.0),
            code(-1.0, 0.0, 0.0),
            code(0.0, 0.0, -1.0)
        ],
        [[0, 0], [-32767, 0], [32767; 2]]
    );
    for component in [0.0, f32::NAN, f32::INFINITY, f32::MAX] {
        assert_eq!(code(component, -component, component), [0, 0]);
    }
    let mut rng = fastrand::Rng::with_seed(11);
    for _ in 0..2000 {
        let direction = Vec3::from_array(from_fn(|_| rng.f32() - 0.5));
        let back = read_back(&Normal(direction)).0;
        assert!(
            back.distance(direction.normalize()) < 1e-4 && (back.length() - 1.0).abs() < 1e-6,
            "{direction}"
        );
    }
}

#[test]
fn weights_sum_to_exactly_one() {
    let bytes = |weights: [f32; 4]| <Weights<u8>>::to_repr(&weights);
    assert_eq!(
        (bytes([0.5, 0.5, 0.0, 0.0]), bytes([0.25; 4])),
        ([128, 127, 0, 0], [64, 64, 63, 64])
    );
    assert_eq!(
        [
            bytes([0.0; 4]),
            bytes([f32::NAN; 4]),
            bytes([-1.0, 0.0, 0.0, 0.0])
        ],
        [[255, 0, 0, 0]; 3]
    );
    assert_eq!(
        [
            bytes([f32::NAN, 0.0, 1e-42, -2.0]),
            bytes([1.0, 0.0, f32::INFINITY, 0.0])
        ],
        [[0, 0, 255, 0]; 2]
    );

    let mut rng = fastrand::Rng::with_seed(12);
    for _ in 0..2000 {
        let mut weights: [f32; 4] = from_fn(|_| rng.f32() * 3.0 + 1e-3);
        let unused = rng.usize(..4);
        weights[unused] = 0.0;
        let shares = <Weights<u16>>::to_repr(&weights);
        assert_eq!(
            (
                shares.iter().copied().map(u32::from).sum::<u32>(),
                shares[unused]
            ),
            (65535, 0)
        );
        let exact = weights.map(|weight| weight / weights.iter().sum::<f32>() * 65535.0);
        assert!(
            (0..4).all(|component| (f32::from(shares[component]) - exact[component]).abs() < 1.02),
            "{weights:?}"
        );
        let back: [f32; 4] = <Weights<u16>>::from_repr(shares).unwrap();
        assert_eq!(<Weights<u16>>::to_repr(&back), shares);
    }
}

#[test]
fn the_adapters_take_every_maths_library() {
    #[cfg(not(feature = "nalgebra"))]
    use mint::Vector4;
    #[cfg(feature = "nalgebra")]
    use nalgebra::Vector4;

    #[derive(VertexObject, Debug, PartialEq)]
    #[layout(packed)]
    struct Mixed(
        #[layout(with = Rows)] Affine3A,
        #[layout(with = ExtendOne, format = Float16x4)] mint::Point3<f32>,
        #[layout(with = Weights<u8>, format = Unorm8x4)] Vector4<f32>,
        #[layout(with = Rows)] mint::RowMatrix2<f32>,
    );
    let mixed = Mixed(
        Affine3A::from_translation(Vec3::new(7.0, 8.0, 9.0)),
        [1.0, 2.0, 3.0].into(),
        [0.2, 0.8, 0.0, 0.0].into(),
        [[1.0, 2.0], [3.0, 4.0]].into(),
    );
    let twin = mixed.to_padded();
    assert_eq!(
        twin._0,
        [
            [1.0, 0.0, 0.0, 7.0],
            [0.0, 1.0, 0.0, 8.0],
            [0.0, 0.0, 1.0, 9.0]
        ]
    );
    assert_eq!(
        (twin._1.map(f32::from), twin._2),
        ([1.0, 2.0, 3.0, 1.0], [51, 204, 0, 0])
    );
    assert_eq!(
        (twin._3, fetches(&Mixed::LAYOUT)[3]),
        ([[1.0, 2.0], [3.0, 4.0]], (3, 48, Float16x4))
    );
    assert_eq!(read_back(&mixed), mixed);
}

#[test]
fn flags_keep_their_unknown_bits() {
    bitflags::bitflags! {
        #[derive(Debug, PartialEq)]
        struct Flags: u32 { const LIT = 1; }
    }
    #[derive(BufferObject, Debug, PartialEq)]
    struct Material(#[layout(with = Bits)] Flags);

    let material = Material(Flags::from_bits_retain(0x81));
    assert_eq!(
        (words_of::<u32>(&material), read_back(&material)),
        (vec![0x81], material)
    );
}

#[test]
fn a_c_enum_is_four_bytes_and_a_mask_is_bools() {
    #[derive(FieldType, Debug, PartialEq)]
    #[repr(C)]
    enum Mode {
        Off,
        On = 7,
    }
    #[derive(FieldType, Debug, PartialEq)]
    #[repr(C)]
    enum Side {
        Left = -1,
    }
    #[derive(BufferObject, Debug, PartialEq)]
    struct Block(glam::BVec4A, glam::BVec3A, Mode, Side);

    let block = Block(
        glam::BVec4A::new(true, false, false, true),
        glam::BVec3A::TRUE,
        Mode::On,
        Side::Left,
    );
    assert_eq!(words_of::<i32>(&block)[..9], [1, 0, 0, 1, 1, 1, 1, 7, -1]);
    assert_eq!(
        (block.to_padded()._2, block.to_padded()._3),
        (7_u32, -1_i32)
    );
    assert_eq!(read_back(&block), block);
}
