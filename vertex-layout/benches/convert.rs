//! The compact vertex alone, for targets that the peers do not build for. `scripts/bench-wasm` runs
//! it.

use std::array::from_fn;
use std::hint::black_box;
use std::time::Instant;

use vertex_layout::{VertexObject, write_bytes};

#[derive(VertexObject)]
#[layout(packed)]
struct Compact(
    #[layout(format = Float16x4)] [f32; 3],
    #[layout(format = Snorm8x4)] [f32; 3],
    #[layout(format = Unorm8x4)] [f32; 4],
    #[layout(format = Float16x2)] [f32; 2],
);

/// A function of its own, so that its instructions can be looked at.
#[inline(never)]
fn write_compact(values: &[Compact], out: &mut [u8]) {
    write_bytes(values, out).unwrap();
}

fn main() {
    const COUNT: usize = 4096;
    let mut rng = fastrand::Rng::with_seed(6);
    let mut component = |_| rng.f32() * 2.0 - 1.0;
    let values: Vec<_> = (0..COUNT)
        .map(|_| {
            Compact(
                from_fn(&mut component),
                from_fn(&mut component),
                from_fn(&mut component),
                from_fn(&mut component),
            )
        })
        .collect();
    let mut out = vec![0; COUNT * Compact::SIZE];
    let mut times: [_; 301] = from_fn(|_| {
        let start = Instant::now();
        (0..20).for_each(|_| write_compact(black_box(&values), black_box(&mut out)));
        start.elapsed()
    });
    times.sort();
    println!(
        "{:.2} ns an element",
        times[150].as_secs_f64() * 1e9 / (20 * COUNT) as f64
    );
}
