//! Data that is not a struct: bare values in bindings, and streams of them in vertex buffers.

use glam::{Mat2, Mat3, Mat4, Vec2, Vec3, Vec4};
use vertex_layout::shader::CheckErrorKind::*;
use vertex_layout::shader::{Binding, Block, CheckError, Language, wgsl_vertex_input};
use vertex_layout::{BufferObject, Requirements, TightArray, VertexObject};

use super::{assert_says, entry_point, kind, whole};

/// The verdict, which must be the same with exact names.
#[track_caller]
fn check<T: Block>(ty: &str) -> Result<(), CheckError> {
    let shader = whole(&format!(
        "struct Gain {{ factor: f32 }} @group(0) @binding(0) var<storage, read_write> it: {ty};"
    ));
    let result = shader.check_binding::<T>("it");
    assert_eq!(shader.with_names(&[]).check_binding::<T>("it"), result);
    result
}

#[test]
fn a_bare_value_matches_its_own_type() {
    check::<f32>("f32").unwrap();
    check::<f32>("Gain").unwrap();
    check::<u32>("atomic<u32>").unwrap();
    check::<bool>("u32").unwrap();
    check::<Vec3>("vec3f").unwrap();
    check::<[i32; 2]>("vec2i").unwrap();
    check::<Mat3>("mat3x3f").unwrap();
    check::<[[f32; 4]; 4]>("mat4x4f").unwrap();
    check::<[Vec4; 6]>("array<vec4f, 6>").unwrap();
    whole("struct Gain { factor: f32 }")
        .check_struct::<f32>("Gain")
        .unwrap();
}

#[test]
fn a_bare_value_matches_no_other_type() {
    assert_says(
        check::<f32>("u32"),
        Type,
        "`it` in the shader is `u32`, but `f32` in Rust is `f32`",
    );
    for result in [
        check::<i32>("atomic<u32>"),
        check::<f32>("vec2f"),
        check::<Vec2>("f32"),
        check::<Vec3>("vec4f"),
        check::<Vec4>("mat4x4f"),
        check::<Mat4>("mat4x3f"),
        check::<Mat4>("mat3x3f"),
    ] {
        assert_eq!(kind(result), Type);
    }
}

#[test]
fn a_bare_value_is_an_element_at_the_stride_of_wgsl() {
    check::<Vec3>("array<vec3f>").unwrap();
    check::<f32>("array<f32, 9>").unwrap();
    assert_eq!(kind(check::<Vec3>("array<array<f32, 3>>")), Stride);
}

#[test]
fn a_tight_array_matches_an_array_of_its_own_stride() {
    check::<TightArray<u32>>("array<u32>").unwrap();
    check::<TightArray<Vec3>>("array<array<f32, 3>>").unwrap();
    assert_eq!(kind(check::<TightArray<Vec3>>("array<vec3f>")), Stride);
}

#[test]
fn a_bare_value_has_no_declaration() {
    let error = Language::Wgsl.try_struct::<f32>().unwrap_err();
    assert_eq!(
        error.to_string(),
        "`f32` is not a struct, so there is nothing to declare"
    );
}

const GAMMA: Binding<f32> = vertex_layout::wgsl_binding!("shaders/bare.wgsl", "gamma", f32);
vertex_layout::assert_wgsl_binding!("shaders/bare.wgsl", "view", Mat4, names = []);
vertex_layout::assert_wgsl_vertex!("shaders/bare.wgsl", "main", [TightArray<Vec3>, TightArray<Mat2> as instance]);

#[test]
fn a_bare_value_has_a_binding() {
    assert_eq!(
        (GAMMA.group(), GAMMA.binding(), GAMMA.min_size()),
        (1, 2, 4)
    );
}

#[derive(VertexObject)]
struct Surface {
    normal: Vec3,
    uv: Vec2,
}

type Streams = (TightArray<Vec3>, Surface, TightArray<Mat2>);

#[test]
fn a_stream_has_an_attribute_for_each_column() {
    let expected = "struct VertexInput {
    @location(0) value: vec3<f32>,
    @location(1) normal: vec3<f32>,
    @location(2) uv: vec2<f32>,
    @location(3) value_0: vec2<f32>,
    @location(4) value_1: vec2<f32>,
}
";
    assert_eq!(wgsl_vertex_input::<Streams>().to_string(), expected);
    let needs = Requirements::vertex::<Streams>();
    assert_eq!((needs.vertex_buffers, needs.vertex_attributes), (3, 5));
    assert_eq!(Requirements::vertex::<TightArray<Vec3>>().vertex_stride, 12);
}

#[test]
fn an_input_that_reads_a_stream_may_have_any_name() {
    for is_exact in [false, true] {
        let check = |inputs| {
            let shader = entry_point(inputs);
            let shader = if is_exact {
                shader.with_names(&[])
            } else {
                shader
            };
            shader.check_vertex::<Streams>("main")
        };
        check("at: vec3f, normal: vec3f, uv: vec2f, m1: vec2f, m2: vec2f").unwrap();
        assert_says(
            check("at: vec2f"),
            Lanes,
            "but `TightArray<[f32; 3]>` is `Float32x3`",
        );
        assert_eq!(kind(check("normal: vec3f")), SwappedNames);
        assert_eq!(kind(check(",,, m1: vec2f, m0: vec2f")), SwappedNames);
    }
}

#[test]
fn a_newtype_of_a_struct_is_that_struct() {
    #[derive(BufferObject, Clone)]
    struct Gain {
        factor: f32,
    }
    #[derive(vertex_layout::FieldType)]
    struct Loud(Gain);
    check::<Loud>("Gain").unwrap();
}
