//! A shader gets back what went into an adapter.

use glam::{DVec2, DVec3, Vec3};
use vertex_layout::wgpu_31::TypedBuffer;
use vertex_layout::with::Octahedral;
use vertex_layout::{BufferObject, StorageArray};
use wgpu::BufferUsages;

use crate::device::gpu;

/// A Fibonacci lattice, and the three circles where the encoding folds, which pass through the
/// axes.
fn sphere() -> Vec<Vec3> {
    const COUNT: u16 = 20_000;
    let lattice = (0..COUNT).map(f64::from).map(|index| {
        let z = 1.0 - (2.0 * index + 1.0) / f64::from(COUNT);
        (DVec2::from_angle(index * std::f64::consts::PI * (3.0 - 5_f64.sqrt()))
            * (1.0 - z * z).sqrt())
        .extend(z)
    });
    let seams = (0..360).map(|degrees| f64::from(degrees).to_radians().sin_cos());
    let seams = seams
        .flat_map(|(a, b)| [[a, b, 0.0], [a, 0.0, b], [0.0, a, b], [a, -0.0, b]])
        .map(DVec3::from);
    lattice
        .chain(seams)
        .map(|direction| direction.as_vec3())
        .collect()
}

/// In degrees. `unpack` turns `word` into the two components.
fn worst_angle<T: BufferObject>(encode: fn(Vec3) -> T, unpack: &str) -> f64 {
    let gpu = gpu();
    let directions = sphere();
    let encoded = TypedBuffer::<T>::init(
        &gpu.device,
        directions.iter().copied().map(encode),
        BufferUsages::STORAGE,
    )
    .unwrap();
    let decoded = TypedBuffer::<StorageArray<Vec3>>::init(
        &gpu.device,
        vec![Vec3::NAN; directions.len()],
        BufferUsages::STORAGE,
    )
    .unwrap();
    let source = format!(
        "{}
        @group(0) @binding(0) var<storage> encoded: array<u32>;
        @group(0) @binding(1) var<storage, read_write> decoded: array<vec3f>;
        @compute @workgroup_size(64) fn main(@builtin(local_invocation_index) first: u32) {{
            for (var index = first; index < arrayLength(&encoded); index += 64) {{
                let word = encoded[index];
                decoded[index] = decode_octahedral({unpack});
            }}
        }}",
        Octahedral::WGSL
    );
    gpu.compute(&source, &[encoded.binding(), decoded.binding()], None);

    let angle = |(before, after): (Vec3, Vec3)| {
        assert!(after.is_normalized(), "{before} came back as {after}");
        let before = before.as_dvec3();
        let after = after.as_dvec3();
        before
            .cross(after)
            .length()
            .atan2(before.dot(after))
            .to_degrees()
    };
    directions
        .into_iter()
        .zip(decoded.read(&gpu.device, &gpu.queue).unwrap())
        .map(angle)
        .fold(0.0, f64::max)
}

#[test]
fn octahedral_directions_come_back_over_the_whole_sphere() {
    #[derive(BufferObject)]
    struct Fine(#[layout(with = Octahedral, format = Snorm16x2)] Vec3);
    #[derive(BufferObject)]
    #[layout(packed)]
    struct Coarse(#[layout(with = Octahedral, format = Snorm8x2)] Vec3);

    let fine = worst_angle(Fine, "unpack2x16snorm(word)");
    let coarse = worst_angle(Coarse, "unpack4x8snorm(word).xy");
    println!("the worst angles are {fine:.5} and {coarse:.3} degrees");
    assert!(fine < 0.004 && coarse < 1.0, "{fine}, {coarse}");
}
