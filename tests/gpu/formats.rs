//! The GPU reads each format as the value that went in.
//!
//! Of wgpu's 46 formats, the 18 integer ones are fetched in `types`, and Mesa's software drivers
//! lack the four 64-bit ones. The other 24 are here.

use std::array::from_fn;

use vertex_layout::VertexObject;

use crate::fetch::{Components, fetch};

/// Each component may be off by half the distance between two codes.
#[track_caller]
fn assert_near<T: VertexObject, const N: usize>(
    vertices: &[T],
    expected: &[[f32; N]],
    step: [f32; 4],
) {
    for (fetched, expected) in fetch(vertices, &[Components::Float(vec![0.0; N])])
        .iter()
        .zip(expected)
    {
        let [Components::Float(fetched)] = &fetched[..] else {
            panic!("{fetched:?}")
        };
        let is_near = (0..N).all(|component| {
            (fetched[component] - expected[component]).abs() <= step[component] * 0.505
        });
        assert!(is_near, "{fetched:?} for {expected:?}\n{}", T::INFO);
    }
}

macro_rules! converted {
    ($($test:ident from $least:literal by $step:expr, $([$format:ident $components:literal])+;)+) => {$(
        #[test]
        fn $test() {
            let mut rng = fastrand::Rng::with_seed(5);
            $({
                #[derive(VertexObject)]
                #[layout(packed)]
                struct Vertex(#[layout(format = $format)] [f32; $components]);

                let mut floats: [[f32; $components]; 12] =
                     from_fn(|_| from_fn(|_| $least + (1.0 - $least) * rng.f32()));
                (floats[0], floats[1]) = ([$least; $components], [1.0; $components]);
                assert_eq!(Vertex::LAYOUT.attributes[0].format, wgpu::VertexFormat::$format);
                assert_near(&floats.map(Vertex), &floats, $step);
            })+
        }
    )+};
}

converted! {
    unorm8 from 0.0 by [1.0 / 255.0; 4], [Unorm8 1] [Unorm8x2 2] [Unorm8x4 3] [Unorm8x4 4];
    bgra from 0.0 by [1.0 / 255.0; 4], [Unorm8x4Bgra 3] [Unorm8x4Bgra 4];
    snorm8 from -1.0 by [1.0 / 127.0; 4], [Snorm8 1] [Snorm8x2 2] [Snorm8x4 3] [Snorm8x4 4];
    unorm16 from 0.0 by [1.0 / 65535.0; 4], [Unorm16 1] [Unorm16x2 2] [Unorm16x4 3] [Unorm16x4 4];
    snorm16 from -1.0 by [1.0 / 32767.0; 4], [Snorm16 1] [Snorm16x2 2] [Snorm16x4 3] [Snorm16x4 4];
    float16 from -1.0 by [1.0 / 2048.0; 4], [Float16 1] [Float16x2 2] [Float16x4 3] [Float16x4 4];
    float32 from -1.0 by [0.0; 4], [Float32 1] [Float32x2 2] [Float32x3 3] [Float32x4 4];
    unorm10 from 0.0 by [1023.0, 1023.0, 1023.0, 3.0].map(f32::recip), [Unorm10_10_10_2 3] [Unorm10_10_10_2 4];
    snorm10 from -1.0 by [511.0, 511.0, 511.0, 1.0].map(f32::recip), [Snorm10_10_10_2 3] [Snorm10_10_10_2 4];
}

#[test]
fn labelled_integers_are_normalised_by_the_gpu() {
    #[derive(VertexObject)]
    struct Color(#[layout(format = Unorm8x4)] [u8; 4]);
    #[derive(VertexObject)]
    struct Normal(#[layout(format = Snorm16x4)] [i16; 3]);
    #[derive(VertexObject)]
    struct Word(#[layout(format = Unorm10_10_10_2)] u32);

    assert_near(
        &[Color([0, 51, 102, 255])],
        &[[0.0, 0.2, 0.4, 1.0]],
        [1e-6; 4],
    );
    assert_near(
        &[Normal([-32767, 0, 32767])],
        &[[-1.0, 0.0, 1.0]],
        [1e-6; 4],
    );
    assert_near(
        &[Word(1023 << 10 | 1 << 30)],
        &[[0.0, 1.0, 0.0, 1.0 / 3.0]],
        [1e-6; 4],
    );
}
