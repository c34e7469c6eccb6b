//! A compute shader reads each member by name and writes it somewhere else, so that a wrong offset
//! on either side shows.

use std::array::from_fn;

use vertex_layout::shader::wgsl_struct;
use vertex_layout::wgpu_31::TypedBuffer;
use vertex_layout::{BufferObject, HeaderAndArray};
use wgpu::BufferUsages;
use wgpu::util::DeviceExt;

use crate::device::gpu;

const BY_HAND: &str = "
    struct Light { position: vec3f, range: f32, kind: u32 }
    struct Input { scale: f32, basis: mat3x3f, on: u32, lights: array<Light, 2>, cells: array<vec3i, 5>, color: u32 }
    struct Output {
        cells: array<i32, 15>, lights: array<Light, 2>, color: vec4f, on: u32, basis: mat3x3f, scale: f32
    }";

/// Generated text may wrap or flatten a member, so this only indexes, and leaves types to
/// inference.
const SHUFFLE: &str = "
    @group(0) @binding(0) var<SPACE> input: Input;
    @group(0) @binding(1) var<storage, read_write> output: Output;
    @compute @workgroup_size(1) fn main() {
        output.scale = input.scale;
        output.on = 1 - input.on;
        for (var i = 0; i < 3; i++) {
            for (var j = 0; j < 3; j++) { output.basis[i][j] = input.basis[j][i]; }
            for (var j = 0; j < 5; j++) { output.cells[i * 5 + j]VALUE = input.cells[j][i]; }
            for (var j = 0; j < 2; j++) { output.lights[1 - j].position[2 - i] = input.lights[j].position[i]; }
        }
        for (var j = 0; j < 2; j++) {
            output.lights[1 - j].range = input.lights[j].range;
            output.lights[1 - j].kind = input.lights[j].kind;
        }
        let color = unpack4x8unorm(input.color);
        for (var i = 0; i < 4; i++) { output.color[i] = round(color[i] * 5.0); }
    }";

macro_rules! shuffles {
    ($($test:ident: $rule:ident, $declarations:expr, $space:literal, $wrapper:literal;)+) => {$(
        #[test]
        fn $test() {
            #[derive(BufferObject, Default, Debug, PartialEq)]
            #[layout($rule)]
            struct Light { position: [f32; 3], range: f32, kind: u32 }
            #[derive(BufferObject)]
            #[layout($rule)]
            struct Input {
                scale: f32,
                basis: glam::Mat3,
                on: u32,
                lights: [Light; 2],
                cells: [[i32; 3]; 5],
                #[layout(format = Unorm8x4)]
                color: [f32; 4],
            }
            #[derive(BufferObject, Default, Debug, PartialEq)]
            #[layout($rule)]
            struct Output {
                cells: [i32; 15], lights: [Light; 2], color: [f32; 4], on: u32, basis: glam::Mat3, scale: f32
            }

            let basis = glam::Mat3::from_cols_array(&from_fn(|index| index as f32 + 1.0));
            let light = |position, range, kind| Light { position, range, kind };
            let input = Input {
                scale: 0.5,
                basis,
                on: 0,
                lights: [light([1.0, 2.0, 3.0], 4.0, 5), light([6.0, 7.0, 8.0], 9.0, 10)],
                cells: from_fn(|j| from_fn(|i| -((i * 5 + j) as i32))),
                color: [0.2, 0.4, 0.6, 1.0],
            };
            let expected = Output {
                cells: from_fn(|index| -(index as i32)),
                lights: [light([8.0, 7.0, 6.0], 9.0, 10), light([3.0, 2.0, 1.0], 4.0, 5)],
                color: [1.0, 2.0, 3.0, 5.0],
                on: 1,
                basis: basis.transpose(),
                scale: 0.5,
            };

            let gpu = gpu();
            let input = TypedBuffer::new(&gpu.device, &[input], BufferUsages::UNIFORM | BufferUsages::STORAGE).unwrap();
            let output = TypedBuffer::new(&gpu.device, &[Output::default()], BufferUsages::STORAGE).unwrap();
            let body = SHUFFLE.replace("SPACE", $space).replace("VALUE", $wrapper);
            gpu.compute(&format!("{}{body}", $declarations), &[input.binding(), output.binding()], None);
            assert_eq!(output.read(&gpu.device, &gpu.queue).unwrap(), [expected]);
        }
    )+};
}

shuffles! {
    hand_written_storage: wgsl, BY_HAND, "storage", "";
    hand_written_uniform: wgsl, BY_HAND, "uniform", "";
    generated_from_std140: std140, wgsl_struct::<(Input, Output)>(), "storage", ".value";
    generated_from_std430: std430, wgsl_struct::<(Input, Output)>(), "storage", "";
    generated_from_metal: metal, wgsl_struct::<(Input, Output)>(), "storage", "";
    generated_from_packed: packed, wgsl_struct::<(Input, Output)>(), "storage", "";
}

#[test]
fn a_header_and_array_has_the_length_and_the_values_that_were_written() {
    #[derive(BufferObject, Debug, PartialEq)]
    struct Header {
        count: u32,
        flipped: bool,
    }
    type Block = HeaderAndArray<Header, [f32; 3]>;

    let gpu = gpu();
    let bytes = Block::to_bytes(
        &Header {
            count: 0,
            flipped: false,
        },
        &[[1.0, 2.0, 3.0], [4.0, 5.0, 6.0]],
    )
    .unwrap();
    let descriptor = wgpu::util::BufferInitDescriptor {
        label: None,
        contents: &bytes,
        usage: BufferUsages::STORAGE,
    };
    let input = gpu.device.create_buffer_init(&descriptor);

    #[derive(BufferObject, Clone)]
    #[layout(metal)]
    struct Byte(u8);
    let output = TypedBuffer::new(
        &gpu.device,
        &vec![Byte(0xff); bytes.len()],
        BufferUsages::STORAGE,
    )
    .unwrap();
    let source = "
        struct Block { count: u32, flipped: u32, points: array<vec3f> }
        @group(0) @binding(0) var<storage> input: Block;
        @group(0) @binding(1) var<storage, read_write> output: Block;
        @compute @workgroup_size(1) fn main() {
            output.count = arrayLength(&input.points);
            output.flipped = 1 - input.flipped;
            output.points[0] = input.points[1].zyx;
            output.points[1] = input.points[0].zyx;
        }";
    gpu.compute(source, &[input.as_entire_binding(), output.binding()], None);
    let bytes: Vec<u8> = output
        .read(&gpu.device, &gpu.queue)
        .unwrap()
        .iter()
        .map(|byte| byte.0)
        .collect();
    assert_eq!(
        Block::from_bytes(&bytes),
        Ok((
            Header {
                count: 2,
                flipped: true
            },
            vec![[6.0, 5.0, 4.0], [3.0, 2.0, 1.0]]
        ))
    );
}

#[test]
fn a_dynamic_offset_selects_one_value() {
    #[derive(BufferObject, Debug, PartialEq)]
    struct Pair([u32; 3], u32);

    let gpu = gpu();
    let values = [10, 20, 30].map(|n| Pair([n, n + 1, n + 2], n + 3));
    let input =
        TypedBuffer::with_dynamic_offsets(&gpu.device, &values, BufferUsages::UNIFORM).unwrap();
    let output = TypedBuffer::new(&gpu.device, &[Pair([0; 3], 0)], BufferUsages::STORAGE).unwrap();
    let source = "
        struct Pair { a: vec3u, b: u32 }
        @group(0) @binding(0) var<uniform> input: Pair;
        @group(0) @binding(1) var<storage, read_write> output: Pair;
        @compute @workgroup_size(1) fn main() { output = Pair(vec3(input.b, input.a.xy), input.a.z); }";
    gpu.compute(
        source,
        &[input.element_binding(), output.binding()],
        Some(input.dynamic_offset(2).unwrap()),
    );
    assert_eq!(
        output.read(&gpu.device, &gpu.queue).unwrap(),
        [Pair([33, 30, 31], 32)]
    );
    assert_eq!(input.read(&gpu.device, &gpu.queue).unwrap(), values);
}

#[test]
fn an_atomic_field_counts_every_invocation() {
    #[derive(BufferObject, Debug, PartialEq)]
    struct Tally {
        scale: f32,
        #[layout(atomic)]
        count: u32,
        #[layout(atomic)]
        bins: [i32; 5],
    }

    let gpu = gpu();
    let tally = TypedBuffer::new(
        &gpu.device,
        &[Tally {
            scale: 0.5,
            count: 1,
            bins: [0; 5],
        }],
        BufferUsages::STORAGE,
    )
    .unwrap();
    let body = "@group(0) @binding(0) var<storage, read_write> tally: Tally;
        @compute @workgroup_size(250) fn main(@builtin(local_invocation_index) index: u32) {
            atomicAdd(&tally.count, 1);
            atomicSub(&tally.bins[index % 5], i32(index % 5));
        }";
    gpu.compute(
        &format!("{}{body}", wgsl_struct::<Tally>()),
        &[tally.binding()],
        None,
    );
    let expected = Tally {
        scale: 0.5,
        count: 251,
        bins: [0, -50, -100, -150, -200],
    };
    assert_eq!(tally.read(&gpu.device, &gpu.queue).unwrap(), [expected]);
}
