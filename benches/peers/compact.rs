//! The workload that converts floats.

use std::array::from_fn;
use std::hint::black_box;

use bytemuck::{Pod, Zeroable};
use fastrand::Rng;
use half::f16;
use vertex_layout::with::{Octahedral, Weights};
use vertex_layout::{VertexObject, write_bytes};

use crate::contest::{self, Workload};
use crate::padded::{read_twins, write_twins};
use crate::report::{Report, against_first};

#[derive(VertexObject, PartialEq)]
#[layout(packed)]
pub(crate) struct Compact {
    #[layout(format = Float16x4)]
    position: [f32; 3],
    #[layout(format = Snorm8x4)]
    normal: [f32; 3],
    #[layout(format = Unorm8x4)]
    color: [f32; 4],
    #[layout(format = Float16x2)]
    uv: [f32; 2],
}

/// The contenders round ties and subnormals differently, so the values have neither.
impl Workload for Compact {
    fn random(rng: &mut Rng) -> Self {
        let half = |rng: &mut Rng| f32::from_bits((0.01 + rng.f32()).to_bits() | 1);
        Self {
            position: from_fn(|_| half(rng) * if rng.bool() { 64.0 } else { -64.0 }),
            normal: from_fn(|_| (f32::from(rng.i8(-126..127)) + 0.8 * rng.f32() - 0.4) / 127.0),
            color: from_fn(|_| (f32::from(rng.u8(1..255)) + 0.8 * rng.f32() - 0.4) / 255.0),
            uv: from_fn(|_| half(rng)),
        }
    }
}

#[derive(Clone, Copy, Pod, Zeroable)]
#[repr(C)]
struct ByHand {
    position: [u16; 4],
    normal: [i8; 4],
    color: [u8; 4],
    uv: [u16; 2],
}

impl ByHand {
    #[inline(always)]
    fn new(
        value: &Compact,
        half: impl Fn(f32) -> u16,
        snorm: impl Fn(f32) -> i8,
        unorm: impl Fn(f32) -> u8,
    ) -> Self {
        let Compact {
            position: [x, y, z],
            normal: [i, j, k],
            color: [r, g, b, a],
            uv: [u, v],
        } = *value;
        Self {
            position: [half(x), half(y), half(z), 0],
            normal: [snorm(i), snorm(j), snorm(k), 0],
            color: [unorm(r), unorm(g), unorm(b), unorm(a)],
            uv: [half(u), half(v)],
        }
    }

    #[inline(always)]
    fn get(&self, half: impl Fn(u16) -> f32) -> Compact {
        let Self {
            position: [x, y, z, _],
            normal: [i, j, k, _],
            color,
            uv: [u, v],
        } = *self;
        Compact {
            position: [half(x), half(y), half(z)],
            normal: [i, j, k].map(|code| (f32::from(code) / 127.0).max(-1.0)),
            color: color.map(|code| f32::from(code) / 255.0),
            uv: [half(u), half(v)],
        }
    }
}

#[inline(always)]
fn with_meshopt(value: &Compact) -> ByHand {
    use meshopt::{quantize_half, quantize_snorm, quantize_unorm};
    ByHand::new(
        value,
        quantize_half,
        |x| quantize_snorm(x, 8) as i8,
        |x| quantize_unorm(x, 8) as u8,
    )
}

#[inline(always)]
fn with_half_and_round(value: &Compact) -> ByHand {
    let snorm = |x: f32| (x.clamp(-1.0, 1.0) * 127.0).round() as i8;
    ByHand::new(
        value,
        |x| f16::from_f32(x).to_bits(),
        snorm,
        |x| (x.clamp(0.0, 1.0) * 255.0).round() as u8,
    )
}

pub(crate) fn compact(table: &'static str, count: usize, report: &mut Report) {
    contest::run::<Compact>(
        (table, "compact"),
        count,
        &[
            ("our fallback", |values, out| {
                _ = vertex_layout::__private::write_bytes_portably(values, out).unwrap()
            }),
            ("meshopt", |values, out| {
                write_twins(values, out, with_meshopt)
            }),
            ("half and round", |values, out| {
                write_twins(values, out, with_half_and_round)
            }),
        ],
        &[
            ("meshopt", |bytes, values| {
                read_twins(bytes, values, |twin: &ByHand| {
                    twin.get(meshopt::dequantize_half)
                })
            }),
            ("half and round", |bytes, values| {
                read_twins(bytes, values, |twin: &ByHand| {
                    twin.get(|bits| f16::from_bits(bits).to_f32())
                });
            }),
        ],
        report,
    );
}

/// The adapters beside meshopt's octahedral filter, which takes four floats and gives four shorts.
pub(crate) fn adapters(report: &mut Report) {
    #[derive(VertexObject)]
    #[layout(packed)]
    struct Normal(#[layout(with = Octahedral, format = Snorm16x2)] [f32; 3]);
    #[derive(VertexObject)]
    #[layout(packed)]
    struct Skin(#[layout(with = Weights<u8>, format = Unorm8x4)] [f32; 4]);

    const COUNT: usize = 4096;
    let mut rng = Rng::with_seed(6);
    let floats: Vec<[f32; 4]> = (0..COUNT).map(|_| from_fn(|_| rng.f32() - 0.5)).collect();
    let normals: Vec<_> = floats
        .iter()
        .map(|&[x, y, z, _]| Normal([x, y, z]))
        .collect();
    let skins: Vec<_> = floats
        .iter()
        .map(|components| Skin(components.map(f32::abs)))
        .collect();
    let mut ours = vec![[0_i16; 2]; COUNT];
    let mut theirs = vec![[0_i16; 4]; COUNT];

    let filter = |out: &mut [[i16; 4]]| {
        // SAFETY: both slices have `COUNT` elements, of the 8 bytes and the four floats that it is
        // told.
        unsafe {
            meshopt::ffi::meshopt_encodeFilterOct(
                out.as_mut_ptr().cast(),
                COUNT,
                8,
                16,
                floats.as_ptr().cast(),
            )
        };
    };
    filter(&mut theirs);
    write_bytes(&normals, bytemuck::cast_slice_mut(&mut ours)).unwrap();
    assert!(
        ours.iter()
            .zip(&theirs)
            .all(|(a, b)| a[0].abs_diff(b[0]) <= 1 && a[1].abs_diff(b[1]) <= 1)
    );

    let times = contest::race(3, COUNT, COUNT * 8, |index| {
        let out = black_box(bytemuck::cast_slice_mut(&mut ours));
        match index {
            0 => _ = write_bytes(black_box(&normals), out).unwrap(),
            1 => filter(black_box(&mut theirs)),
            _ => _ = write_bytes(black_box(&skins), out).unwrap(),
        }
    });
    let times: Vec<_> = ["`Octahedral`", "meshopt's filter", "`Weights<u8>`"]
        .into_iter()
        .zip(times)
        .collect();
    report.add(
        "Adapters",
        "write, ns an element".into(),
        against_first(&times),
    );
}
