//! A struct's fields are its slots.

use glam::{Vec2, Vec3};
use vertex_layout::shader::wgsl_vertex_input;
use vertex_layout::wgpu_31::TypedBuffer;
use vertex_layout::{Requirements, TightArray, VertexBuffers, VertexObject};
use wgpu::VertexStepMode::{Instance, Vertex};

#[derive(VertexObject)]
#[layout(packed)]
struct Surface {
    normal: Vec3,
    uv: Vec2,
}

#[derive(VertexBuffers)]
#[wgsl("shaders/scene.wgsl", "vs_main", names = [("shift", "offsets")])]
#[wgsl("shaders/scene_depth.wgsl")]
pub(super) struct Mesh<'a> {
    positions: &'a TypedBuffer<TightArray<Vec3>>,
    #[layout(holds = Surface)]
    surfaces: &'a wgpu::Buffer,
    #[layout(holds = TightArray<Vec2>, instance)]
    offsets: wgpu::BufferSlice<'a>,
}

#[test]
fn the_layouts_are_in_the_order_of_the_fields() {
    let layout = |array_stride, step_mode, attributes| wgpu::VertexBufferLayout {
        array_stride,
        step_mode,
        attributes,
    };
    let positions = wgpu::vertex_attr_array![0 => Float32x3];
    let surfaces = wgpu::vertex_attr_array![1 => Float32x3, 2 => Float32x2];
    let offsets = wgpu::vertex_attr_array![3 => Float32x2];
    let expected = [
        layout(12, Vertex, &positions),
        layout(20, Vertex, &surfaces),
        layout(8, Instance, &offsets),
    ];
    assert_eq!(Mesh::LAYOUTS, expected);
}

#[test]
fn requirements_and_the_generators_take_the_struct() {
    let needs = Requirements::vertex::<Mesh<'_>>();
    assert_eq!(
        (
            needs.vertex_buffers,
            needs.vertex_attributes,
            needs.vertex_stride
        ),
        (3, 4, 20)
    );
    let source = wgsl_vertex_input::<Mesh<'_>>().to_string();
    assert!(
        source.contains("@location(3) offsets: vec2<f32>,"),
        "{source}"
    );
}

#[test]
fn without_a_shader_there_are_still_layouts_and_a_check() {
    #[derive(VertexBuffers)]
    struct Unchecked(
        TypedBuffer<Surface>,
        #[layout(instance)] TypedBuffer<TightArray<f32>>,
    );
    assert_eq!(
        Unchecked::LAYOUTS.map(|layout| layout.step_mode),
        [Vertex, Instance]
    );

    let check = |name| {
        let source = format!(
            "@vertex fn main(@location(1) {name}: vec2f) -> @builtin(position) vec4f {{ return vec4f(); }}"
        );
        Unchecked::check(&vertex_layout::shader::Shader::parse_wgsl("a.wgsl", &source).unwrap())
    };
    assert!(check("uv").is_ok() && check("st").is_err());
}
