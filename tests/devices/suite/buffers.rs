//! What shaders see of a typed buffer.

use vertex_layout::shader::{wgsl_struct, wgsl_vertex_input};
use vertex_layout::wgpu_31::{TypedBuffer, layout_entry};
use vertex_layout::{
    BufferObject, Contents, HeaderAndArray, StorageArray, TightArray, VertexObject, f16,
};
use wgpu::{self, BufferBindingType, BufferUsages, ShaderStages};

use crate::gpu::{Api, Gpu};
use crate::probe::Probe;

#[path = "model.rs"]
mod model;

pub(crate) async fn a_seeded_run_agrees_with_a_vec(gpu: &Gpu) {
    model::run(&gpu.device, &gpu.queue).await.unwrap();
}

/// The value of `expression`, a `vec4u`, with a buffer of `C` bound as `block` of type `ty`.
async fn evaluate<C: Contents>(
    gpu: &Gpu,
    resource: wgpu::BindingResource<'_>,
    [declarations, ty, expression]: [&str; 3],
) -> [u32; 4] {
    let source = &format!(
        "{declarations} @group(0) @binding(0) var<storage> block: {ty};
        fn seen(index: u32) -> vec4u {{ return {expression}; }}"
    );
    let entry = layout_entry::<C>(
        0,
        ShaderStages::FRAGMENT,
        BufferBindingType::Storage { read_only: true },
    );
    gpu.see(
        Probe {
            source,
            points: 1,
            binding: Some((entry, resource)),
            ..Default::default()
        },
        1,
    )
    .await
    .unwrap()[0]
}

pub(crate) async fn array_length_follows_the_length(gpu @ Gpu { device, queue, .. }: &Gpu) {
    let mut buffer =
        TypedBuffer::<StorageArray<[u32; 3]>>::with_capacity(device, 8, BufferUsages::STORAGE)
            .unwrap();
    let last = [
        "",
        "array<vec3u>",
        "vec4(block[arrayLength(&block) - 1], arrayLength(&block))",
    ];
    // Until the buffer has been bound, only growth makes a bind group stale.
    for (count, is_stale, expected) in [
        (5, false, [5, 10, 15, 5]),
        (5, false, [5, 10, 15, 5]),
        (2, true, [2, 4, 6, 2]),
        (20, true, [20, 40, 60, 20]),
        (0, true, [0, 0, 0, 1]),
    ] {
        assert_eq!(
            buffer.set(device, queue, (1..count + 1).map(|n| [n, 2 * n, 3 * n])),
            Ok(is_stale)
        );
        assert_eq!(
            evaluate::<StorageArray<[u32; 3]>>(gpu, buffer.binding(), last).await,
            expected
        );
    }
}

pub(crate) async fn a_header_and_array_binds_at_every_length(
    gpu @ Gpu { device, queue, .. }: &Gpu,
) {
    #[derive(BufferObject, Debug, PartialEq)]
    struct Header {
        tint: [f32; 4],
        count: u32,
    }
    type Block = HeaderAndArray<Header, u32>;

    let header = |count| Header {
        tint: [1.0; 4],
        count,
    };
    let text = wgsl_struct::<Block>().to_string();
    let shown = [
        &text,
        "Header",
        "vec4(block.count, arrayLength(&block.items), block.items[0], block.items[2])",
    ];
    let mut buffer = TypedBuffer::<Block>::with_capacity(device, 0, BufferUsages::STORAGE).unwrap();
    for (count, expected) in [
        (5, [5, 5, 7, 9]),
        (3, [3, 3, 7, 9]),
        (2, [2, 3, 7, 0]),
        (1, [1, 3, 7, 0]),
        (0, [0, 3, 0, 0]),
    ] {
        let items: Vec<u32> = (7..7 + count).collect();
        buffer.set(device, queue, &header(count), &items).unwrap();
        assert_eq!(
            evaluate::<Block>(gpu, buffer.binding(), shown).await,
            expected
        );
        assert_eq!(buffer.read_async(device, queue).await.as_ref(), Ok(&items));

        let bytes = Block::to_binding_bytes(&header(count), &items).unwrap();
        let plain =
            TypedBuffer::<TightArray<u8>>::init(device, &bytes, BufferUsages::STORAGE).unwrap();
        assert_eq!(
            evaluate::<Block>(gpu, plain.raw().as_entire_binding(), shown).await,
            expected
        );
    }

    buffer.set(device, queue, &header(4), [1, 2, 3, 4]).unwrap();
    buffer.write_header(queue, &header(9)).unwrap();
    buffer.write(queue, 2, &[30]).unwrap();
    assert_eq!(
        evaluate::<Block>(gpu, buffer.binding(), shown).await,
        [9, 4, 1, 30]
    );
    assert_eq!(buffer.read_header_async(device, queue).await, Ok(header(9)));

    let mut halves =
        TypedBuffer::<HeaderAndArray<Header, f16>>::with_capacity(device, 0, BufferUsages::STORAGE)
            .unwrap();
    halves
        .set(device, queue, &header(7), (1..8_u8).map(f16::from))
        .unwrap();
    let last = [
        "",
        "array<u32>",
        "vec4(vec2u(unpack2x16float(block[8])), arrayLength(&block), 0)",
    ];
    assert_eq!(
        evaluate::<StorageArray<u32>>(gpu, halves.binding(), last).await,
        [7, 0, 9, 0]
    );
    assert_eq!(
        halves.read_range_async(device, queue, 1..4).await.unwrap(),
        [2_u8, 3, 4].map(f16::from)
    );
}

#[derive(VertexObject, Debug, PartialEq)]
#[layout(packed)]
struct Vertex {
    value: [u32; 3],
}

fn show_value() -> String {
    format!(
        "{} fn seen(input: VertexInput) -> vec4u {{ return vec4(input.value, 1); }}",
        wgsl_vertex_input::<Vertex>()
    )
}

pub(crate) async fn an_empty_buffer_draws_no_vertex(gpu @ Gpu { device, queue, .. }: &Gpu) {
    let mut buffer =
        TypedBuffer::new(device, &[Vertex { value: [1; 3] }], BufferUsages::VERTEX).unwrap();
    buffer.set(device, queue, &[]).unwrap();
    let source = &show_value();
    let probe = |points| Probe {
        source,
        points,
        vertices: vec![(Vertex::LAYOUT, buffer.slice(..).unwrap())],
        ..Default::default()
    };
    assert_eq!(gpu.see(probe(0), 1).await, Ok(vec![[0; 4]]));
    assert!(gpu.see(probe(1), 1).await.is_err());
}

pub(crate) async fn bare_vertices_are_drawn_through_indices(gpu @ Gpu { device, .. }: &Gpu) {
    let values = (0..6).map(|n| [n, n + 10, n + 20]);
    let stream =
        TypedBuffer::<TightArray<[u32; 3]>>::init(device, values, BufferUsages::VERTEX).unwrap();
    let short =
        TypedBuffer::<TightArray<u16>>::init(device, [3, 1, 2], BufferUsages::INDEX).unwrap();
    let mut long =
        TypedBuffer::<TightArray<u32>>::with_capacity(device, 1, BufferUsages::INDEX).unwrap();
    long.set(device, &gpu.queue, [0, 3, 1, 2]).unwrap();
    for indices in [
        (short.slice(..).unwrap(), short.index_format()),
        (long.slice(1..).unwrap(), long.index_format()),
    ] {
        let source = &show_value();
        let vertices = vec![(Vertex::LAYOUT, stream.slice(..).unwrap())];
        let seen = gpu
            .see(
                Probe {
                    source,
                    points: 3,
                    vertices,
                    indices: Some(indices),
                    ..Default::default()
                },
                5,
            )
            .await;
        assert_eq!(
            seen.unwrap(),
            [
                [0; 4],
                [1, 11, 21, 1],
                [2, 12, 22, 1],
                [3, 13, 23, 1],
                [0; 4]
            ]
        );
    }
    // WebGL2 copies an index buffer only to another.
    let read = short.read_async(device, &gpu.queue).await.ok();
    assert_eq!(read, (gpu.api != Api::WebGl2).then(|| vec![3, 1, 2]));
}

pub(crate) async fn a_staging_belt_takes_values(Gpu { device, queue, .. }: &Gpu) {
    let vertices = |from: u32| (from..from + 3).map(|n| Vertex { value: [n; 3] });
    let buffer = TypedBuffer::<Vertex>::init(device, vertices(0), BufferUsages::VERTEX).unwrap();
    let mut belt = wgpu::util::StagingBelt::new(device.clone(), 1024);
    let mut encoder = device.create_command_encoder(&Default::default());

    let mut view = belt.write_buffer(
        &mut encoder,
        buffer.raw(),
        0,
        wgpu::BufferSize::new(36).unwrap(),
    );
    assert_eq!(
        vertex_layout::write_iter(vertices(5), view.slice(..)),
        Ok(36)
    );
    assert!(vertex_layout::write_iter(vertices(9), view.slice(..35)).is_err());
    drop(view);
    belt.finish();
    queue.submit([encoder.finish()]);
    assert!(
        buffer
            .read_async(device, queue)
            .await
            .unwrap()
            .into_iter()
            .eq(vertices(5))
    );
}

pub(crate) async fn immediates_reach_the_shader(gpu: &Gpu) {
    #[derive(BufferObject)]
    struct Draw {
        #[layout(size = 48)]
        id: u32,
        cell: [u32; 3],
    }

    let source = &format!(
        "{} var<immediate> draw: Draw; fn seen(index: u32) -> vec4u {{ return vec4(draw.id, draw.cell); }}",
        wgsl_struct::<Draw>()
    );
    let immediates = &vertex_layout::immediates(&Draw {
        id: 1,
        cell: [2, 3, 4],
    });
    assert_eq!(
        gpu.see(
            Probe {
                source,
                points: 1,
                immediates,
                ..Default::default()
            },
            1
        )
        .await,
        Ok(vec![[1, 2, 3, 4]])
    );
}
