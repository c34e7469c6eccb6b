//! Bind groups whose numbers, address spaces and sizes all come from the shader.

use vertex_layout::shader::Binding;
use vertex_layout::wgpu_31::{TypedBuffer, dynamic_layout_entry_for, layout_entry_for};
use vertex_layout::{BufferObject, StorageArray, wgsl_binding};
use wgpu::{BindingType, BufferBindingType, BufferSize, BufferUsages, ShaderStages};

use crate::device::gpu;

#[derive(BufferObject)]
struct Scale([u32; 4]);

#[derive(BufferObject, Clone, Debug, PartialEq)]
struct Term([u32; 4]);

const SCALE: Binding<Scale> = wgsl_binding!("shaders/bindings.wgsl", "scale", Scale);
const TERMS: Binding<Term> = wgsl_binding!("shaders/bindings.wgsl", "terms", Term);
const SUMS: Binding<Term> = wgsl_binding!("shaders/bindings.wgsl", "sums", Term);
const OFFSETS: Binding<StorageArray<u32>> =
    wgsl_binding!("shaders/bindings.wgsl", "offsets", StorageArray<u32>);

const LAYOUT: [wgpu::BindGroupLayoutEntry; 4] = [
    dynamic_layout_entry_for(SCALE, ShaderStages::COMPUTE),
    layout_entry_for(TERMS, ShaderStages::COMPUTE),
    layout_entry_for(OFFSETS, ShaderStages::COMPUTE),
    layout_entry_for(SUMS, ShaderStages::COMPUTE),
];

#[test]
fn layout_entries_say_what_the_shader_says() {
    let buffer = |ty, has_dynamic_offset, size| BindingType::Buffer {
        ty,
        has_dynamic_offset,
        min_binding_size: BufferSize::new(size),
    };
    let expected = [
        (7, buffer(BufferBindingType::Uniform, true, 16)),
        (2, buffer(BufferBindingType::Uniform, false, 64)),
        (
            5,
            buffer(BufferBindingType::Storage { read_only: true }, false, 4),
        ),
        (
            3,
            buffer(BufferBindingType::Storage { read_only: false }, false, 16),
        ),
    ];
    assert_eq!(LAYOUT.map(|entry| (entry.binding, entry.ty)), expected);

    let for_30 = vertex_layout::wgpu_30::layout_entry_for(TERMS, wgpu_30::ShaderStages::COMPUTE);
    let ty = wgpu_30::BufferBindingType::Uniform;
    let ty = wgpu_30::BindingType::Buffer {
        ty,
        has_dynamic_offset: false,
        min_binding_size: BufferSize::new(64),
    };
    assert_eq!((for_30.binding, for_30.ty), (2, ty));
}

#[test]
fn each_buffer_reaches_its_variable() {
    let gpu = gpu();
    let device = &gpu.device;
    let scales = [Scale([0; 4]), Scale([1, 10, 100, 1000])];
    let scales = TypedBuffer::with_dynamic_offsets(device, &scales, BufferUsages::UNIFORM).unwrap();
    // All of these together would be too large for a uniform.
    let terms = TypedBuffer::init(
        device,
        (1..5000).map(|n| Term([n; 4])),
        BufferUsages::UNIFORM,
    )
    .unwrap();
    let offsets = TypedBuffer::init(device, [5, 6], BufferUsages::STORAGE).unwrap();
    let sums = TypedBuffer::zeroed(device, 3, BufferUsages::STORAGE).unwrap();

    let entries = [
        sums.entry(SUMS),
        offsets.entry(OFFSETS),
        scales.entry(SCALE),
        terms.entry(TERMS),
    ];
    gpu.dispatch(
        include_str!("shaders/bindings.wgsl"),
        Some(&LAYOUT),
        &entries,
        |pass, group| {
            pass.set_bind_group(SUMS.group(), group, &[scales.dynamic_offset(1).unwrap()]);
            pass.dispatch_workgroups(2, 1, 1);
        },
    );
    assert_eq!(
        sums.read(device, &gpu.queue).unwrap(),
        [[6, 15, 105, 1005], [8, 26, 206, 2006], [0; 4]].map(Term)
    );
}
