//! The vertex stage fetches each format as the value that went in, or is known not to.

use std::array::from_fn;

use vertex_layout::__private::is_portable;
use vertex_layout::shader::wgsl_vertex_input;
use vertex_layout::wgpu_31::TypedBuffer;
use vertex_layout::{VertexObject, wgpu_31};
use wgpu::VertexFormat;

use crate::gpu::{Api, Gpu};
use crate::platform::print;
use crate::probe::Probe;

/// Whether the shader sees each vertex's field `value` as `expected`, give or take `tolerance`.
async fn fetches<T: VertexObject, const N: usize>(
    gpu: &Gpu,
    vertices: &[T],
    expected: &[[f64; N]],
    tolerance: f64,
) -> Result<(), String> {
    let format = format!("{:?}", T::LAYOUT.attributes.last().unwrap().format);
    let (scalar, decode): (_, fn(u32) -> f64) = match &format[..4] {
        "Uint" => ("u32", f64::from),
        "Sint" => ("i32", |word| word.cast_signed().into()),
        _ => ("f32", |word| f32::from_bits(word).into()),
    };
    let inputs = wgsl_vertex_input::<T>().to_string();
    // An array of one component is not a vector, so its input is numbered.
    let value = if inputs.contains("value_0") {
        "value_0"
    } else {
        "value"
    };
    let source = format!(
        "{inputs} fn seen(input: VertexInput) -> vec4u {{ return bitcast<vec4u>(vec4<{scalar}>(input.{value}{})); }}",
        ", 0".repeat(4 - N)
    );
    let buffer = TypedBuffer::new(&gpu.device, vertices, wgpu::BufferUsages::VERTEX).unwrap();
    let probe = Probe {
        source: &source,
        points: vertices.len() as u32,
        vertices: vec![(T::LAYOUT, buffer.slice(..).unwrap())],
        ..Default::default()
    };
    let seen = gpu.see(probe, expected.len()).await?;
    let is_near = |(texel, components): (&[u32; 4], &[f64; N])| {
        (0..N).all(|at| (decode(texel[at]) - components[at]).abs() <= tolerance)
    };
    if seen.iter().zip(expected).all(is_near) {
        Ok(())
    } else {
        Err(format!("it fetched {seen:x?}"))
    }
}

/// Eight vertices' components, evenly spread from `least` to `most`.
fn spread<const N: usize>(least: f64, most: f64) -> [[f64; N]; 8] {
    from_fn(|vertex| {
        from_fn(|component| {
            least + (most - least) * (vertex * N + component) as f64 / (8 * N - 1) as f64
        })
    })
}

fn is_missing(api: Api, format: VertexFormat) -> bool {
    matches!(
        (api, format),
        (Api::WebGpu, VertexFormat::Snorm10_10_10_2) | (Api::WebGl2, VertexFormat::Unorm8x4Bgra)
    )
}

pub(crate) async fn every_format_is_fetched(gpu: &Gpu) {
    let mut listed = 0;
    let mut fetched = 0;
    macro_rules! formats {
        ($($scalar:ident from $least:tt to $most:tt within $error:expr, $([$format:ident $components:tt])+;)+) => {$($({
            #[derive(VertexObject)]
            #[layout(packed)]
            struct Vertex { before: f32, #[layout(format = $format)] value: [$scalar; $components] }

            let format = VertexFormat::$format;
            assert_eq!(Vertex::LAYOUT.attributes[1].format, format);
            let is_everywhere = [Api::WebGpu, Api::WebGl2].iter().all(|&api| !is_missing(api, format));
            assert_eq!(is_portable(Vertex::INFO, false), is_everywhere, "{format:?}");

            let values = spread::<$components>($least.into(), $most.into()).map(|all| all.map(|one| one as $scalar));
            let vertices = values.map(|value| Vertex { before: 9.0, value });
            let expected = values.map(|components| components.map(f64::from));
            listed += 1;
            if gpu.api == Api::WebGpu && format == VertexFormat::Snorm10_10_10_2 {
                print("Snorm10_10_10_2 is not tried: wgpu panics on it, and a page cannot recover from that");
            } else {
                let outcome = fetches(gpu, &vertices, &expected, $error).await;
                assert_eq!(outcome.is_err(), is_missing(gpu.api, format), "{format:?}: {outcome:?}");
                if outcome.is_ok() {
                    fetched += 1;
                }
            }
        })+)+};
    }
    formats! {
        u8 from 0 to 255 within 0.0, [Uint8 1] [Uint8x2 2] [Uint8x4 4];
        i8 from (-128) to 127 within 0.0, [Sint8 1] [Sint8x2 2] [Sint8x4 4];
        u16 from 0 to 65535 within 0.0, [Uint16 1] [Uint16x2 2] [Uint16x4 4];
        i16 from (-32768) to 32767 within 0.0, [Sint16 1] [Sint16x2 2] [Sint16x4 4];
        u32 from 0 to (u32::MAX) within 0.0, [Uint32 1] [Uint32x2 2] [Uint32x3 3] [Uint32x4 4];
        i32 from (i32::MIN) to (i32::MAX) within 0.0, [Sint32 1] [Sint32x2 2] [Sint32x3 3] [Sint32x4 4];
        f32 from 0 to 1 within 0.505 / 255.0, [Unorm8 1] [Unorm8x2 2] [Unorm8x4 4] [Unorm8x4Bgra 4];
        f32 from (-1) to 1 within 0.505 / 127.0, [Snorm8 1] [Snorm8x2 2] [Snorm8x4 4];
        f32 from 0 to 1 within 0.505 / 65535.0, [Unorm16 1] [Unorm16x2 2] [Unorm16x4 4];
        f32 from (-1) to 1 within 0.505 / 32767.0, [Snorm16 1] [Snorm16x2 2] [Snorm16x4 4];
        f32 from (-1) to 1 within 0.505 / 2048.0, [Float16 1] [Float16x2 2] [Float16x4 4];
        f32 from (-1e9) to 1e9 within 0.0, [Float32 1] [Float32x2 2] [Float32x3 3] [Float32x4 4];
        f32 from 0 to 1 within 0.505 / 1023.0, [Unorm10_10_10_2 3];
        f32 from (-1) to 1 within 0.505 / 511.0, [Snorm10_10_10_2 3];
    }
    // The other four are the `Float64` formats.
    #[derive(VertexObject)]
    struct Double(f64);
    assert!(
        !crate::platform::adapter()
            .await
            .features()
            .contains(wgpu_31::features(Double::REQUIREMENTS))
    );
    assert!(listed == 42 && !is_portable(Double::INFO, false));
    print(&format!("{fetched} of 46 formats are fetched"));
}

pub(crate) async fn offsets_and_strides_at_the_limits(gpu: &Gpu) {
    #[derive(VertexObject)]
    #[layout(packed)]
    struct Spaced<const STRIDE: usize> {
        #[layout(size = STRIDE)]
        value: u32,
    }
    #[derive(VertexObject)]
    #[layout(packed)]
    struct Odd {
        before: u8,
        value: u8,
    }

    async fn is_right<const STRIDE: usize>(gpu: &Gpu) -> bool {
        fetches(
            gpu,
            &[5, 6].map(|value| Spaced::<STRIDE> { value }),
            &[[5.0], [6.0]],
            0.0,
        )
        .await
        .is_ok()
    }
    let fetched = [
        is_right::<252>(gpu).await,
        is_right::<256>(gpu).await,
        is_right::<2048>(gpu).await,
        is_right::<2052>(gpu).await,
    ];
    assert_eq!(
        fetched,
        [true, gpu.api != Api::WebGl2, gpu.api != Api::WebGl2, false]
    );
    assert!(is_portable(Spaced::<252>::INFO, false) && !is_portable(Spaced::<256>::INFO, false));

    // Only Metal minds an offset of 1.
    fetches(
        gpu,
        &[5, 6].map(|value| Odd { before: 9, value }),
        &[[5.0], [6.0]],
        0.0,
    )
    .await
    .unwrap();
    assert!(!is_portable(Odd::INFO, false));
}
