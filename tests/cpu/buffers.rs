//! Several vertex buffers in one pipeline, and the older wgpu releases.

use vertex_layout::{
    BufferObject, HeaderAndArray, Requirements, StorageArray, VertexObject, f16, vertex_buffers,
};
use wgpu as wgpu_31;
use wgpu::VertexStepMode;

#[derive(VertexObject)]
#[layout(packed)]
struct Vertex([f32; 3], #[layout(format = Unorm8x4)] [f32; 4]);

#[derive(VertexObject)]
#[layout(instance)]
struct Instance([[f32; 4]; 3]);

#[derive(VertexObject)]
#[layout(location = 10)]
struct Pinned(f32);

fn locations(buffers: &[Option<wgpu::VertexBufferLayout<'_>>]) -> Vec<Vec<u32>> {
    let of = |layout: &wgpu::VertexBufferLayout<'_>| {
        layout
            .attributes
            .iter()
            .map(|a| a.shader_location)
            .collect()
    };
    buffers.iter().flatten().map(of).collect()
}

#[test]
fn a_struct_continues_after_the_one_before_it() {
    const BUFFERS: &[Option<wgpu::VertexBufferLayout<'static>>] =
        vertex_buffers![Vertex, Instance, Vertex];
    assert_eq!(locations(BUFFERS), [vec![0, 1], vec![2, 3, 4], vec![5, 6]]);
    assert_eq!(BUFFERS[0], Some(Vertex::LAYOUT));
    assert_eq!(
        Requirements::vertex::<(Vertex, Instance, Vertex)>().vertex_attributes,
        7
    );
}

#[test]
fn a_named_location_stays_put() {
    assert_eq!(
        locations(vertex_buffers![Vertex, Pinned, Instance]),
        [vec![0, 1], vec![10], vec![11, 12, 13]]
    );
}

#[test]
fn an_empty_slot_takes_no_location() {
    let buffers = vertex_buffers![_, Vertex, _, Instance as vertex, _];
    assert_eq!(
        buffers.iter().map(Option::is_some).collect::<Vec<_>>(),
        [false, true, false, true, false]
    );
    assert_eq!(locations(buffers), [vec![0, 1], vec![2, 3, 4]]);
    assert_eq!(
        buffers[3].as_ref().unwrap().step_mode,
        VertexStepMode::Vertex
    );
}

#[test]
fn a_layout_has_every_attribute_however_many_there_are() {
    #[derive(VertexObject)]
    #[layout(max_attributes = 1024)]
    struct Many<const N: usize>([[f32; 4]; N]);

    let layouts = [
        Many::<16>::LAYOUT,
        Many::<17>::LAYOUT,
        Many::<64>::LAYOUT,
        Many::<65>::LAYOUT,
    ];
    let lasts = layouts.map(|layout| {
        layout
            .attributes
            .last()
            .map(|last| (last.shader_location, last.offset))
    });
    assert_eq!(
        lasts,
        [(15, 240), (16, 256), (63, 1008), (64, 1024)].map(Some)
    );
}

#[test]
fn the_step_mode_can_be_chosen_where_the_struct_is_used() {
    let buffers = vertex_buffers![Vertex, Instance, Vertex as instance, Instance as vertex,];
    let modes: Vec<_> = buffers
        .iter()
        .flatten()
        .map(|layout| layout.step_mode)
        .collect();
    assert_eq!(
        modes,
        [
            VertexStepMode::Vertex,
            VertexStepMode::Instance,
            VertexStepMode::Instance,
            VertexStepMode::Vertex
        ]
    );
}

macro_rules! each_release {
    ($($test:ident: $wgpu:ident $layout:ident $entry:expr;)+) => {$(
        #[test]
        fn $test() {
            let vertex = $wgpu::VertexBufferLayout {
                array_stride: 16,
                step_mode: $wgpu::VertexStepMode::Vertex,
                attributes: &$wgpu::vertex_attr_array![0 => Float32x3, 1 => Unorm8x4],
            };
            let instance = $wgpu::VertexBufferLayout {
                array_stride: 48,
                step_mode: $wgpu::VertexStepMode::Instance,
                attributes: &$wgpu::vertex_attr_array![2 => Float32x4, 3 => Float32x4, 4 => Float32x4],
            };
            assert_eq!(Vertex::$layout, vertex);
            assert_eq!(vertex_layout::wgpu_layouts![$wgpu; Vertex, Instance], [vertex.clone(), instance.clone()]);
            assert_eq!(vertex_layout::$wgpu::vertex_buffers![Vertex, Instance], [vertex, instance].map($entry));
            assert_eq!(vertex_layout::$wgpu::features(Vertex::REQUIREMENTS), $wgpu::Features::empty());
        }
    )+};
}

each_release! {
    wgpu_31_gets_the_same_layouts: wgpu_31 LAYOUT_31 Some;
}
#[cfg(feature = "older-wgpu")]
each_release! {
    wgpu_30_gets_the_same_layouts: wgpu_30 LAYOUT_30 Some;
    wgpu_29_gets_the_same_layouts: wgpu_29 LAYOUT_29 std::convert::identity;
}

#[test]
fn a_layout_entry_has_the_least_size_that_can_be_bound() {
    use vertex_layout::wgpu_31::{binding_type, layout_entry};
    use wgpu::BufferBindingType::Uniform;

    let of = |size, has_dynamic_offset| wgpu::BindingType::Buffer {
        ty: Uniform,
        has_dynamic_offset,
        min_binding_size: wgpu::BufferSize::new(size),
    };
    const ENTRY: wgpu::BindGroupLayoutEntry =
        layout_entry::<Instance>(3, wgpu::ShaderStages::VERTEX, Uniform);
    assert_eq!(
        (ENTRY.binding, ENTRY.visibility, ENTRY.ty),
        (3, wgpu::ShaderStages::VERTEX, of(48, false))
    );
    assert_eq!(
        binding_type::<StorageArray<[f32; 3]>>(Uniform, true),
        of(16, true)
    );
    assert_eq!(
        binding_type::<HeaderAndArray<Instance, f32>>(Uniform, false),
        of(64, false)
    );
}

#[test]
fn requirements_name_each_feature_that_a_shader_needs() {
    use vertex_layout::wgpu_31::features;
    use wgpu::Features;

    #[derive(VertexObject)]
    struct Doubles([f64; 2]);
    #[derive(VertexObject)]
    struct Narrowed(#[layout(format = Float32x3)] [f64; 3], u16, f16);
    #[derive(BufferObject)]
    #[layout(std430)]
    struct Shorts(u16, [i16; 2]);
    #[derive(BufferObject)]
    struct InWords(#[layout(format = Unorm16x2)] [f32; 2]);
    #[derive(BufferObject)]
    struct Header(u64);

    assert_eq!(
        features(Doubles::REQUIREMENTS),
        Features::VERTEX_ATTRIBUTE_64BIT | Features::SHADER_F64
    );
    assert_eq!(features(Narrowed::REQUIREMENTS), Features::empty());
    assert_eq!(
        features(Requirements::storage::<Shorts>()),
        Features::SHADER_I16
    );
    assert_eq!(
        features(Requirements::uniform::<InWords>()),
        Features::empty()
    );
    assert_eq!(
        features(Requirements::storage::<StorageArray<f64>>()),
        Features::SHADER_F64
    );

    let block = Requirements::storage::<HeaderAndArray<Header, f16>>();
    assert_eq!(
        (features(block), block.storage_binding_size),
        (Features::SHADER_INT64 | Features::SHADER_F16, 16)
    );
}
