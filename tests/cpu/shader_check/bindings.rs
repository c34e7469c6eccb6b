//! A variable, checked by its name.

use naga::valid::{Capabilities, ValidationFlags, Validator};
use vertex_layout::shader::CheckErrorKind::*;
use vertex_layout::shader::{Block, CheckError, Shader};
use vertex_layout::{BufferObject, StorageArray};

use super::{assert_says, kind, whole};

#[derive(BufferObject)]
struct Camera {
    view: glam::Mat4,
}

#[derive(BufferObject)]
struct Light {
    at: [f32; 3],
    range: f32,
}

#[derive(BufferObject)]
#[layout(align = 256)]
struct Spaced {
    at: [f32; 3],
    range: f32,
}

#[derive(BufferObject)]
struct Lights {
    all: [Light; 4],
}

/// The verdict on a whole file, which must be that on the file as a part too.
#[track_caller]
fn check<T: Block>(variable: &str) -> Result<(), CheckError> {
    let group = if variable.contains("immediate") || variable.contains("private") {
        ""
    } else {
        "@group(0) @binding(0)"
    };
    let source = format!("struct Light {{ at: vec3f, range: f32 }}\n{group} {variable};");
    let result = whole(&source).check_binding::<T>("it");
    assert_eq!(
        Shader::from_parts(&[("a.wgsl", &source)])
            .unwrap()
            .check_binding::<T>("it"),
        result
    );
    result
}

#[test]
fn any_buffer_variable_is_found() {
    for space in ["uniform", "storage", "storage, read_write", "immediate"] {
        check::<Light>(&format!("var<{space}> it: Light")).unwrap();
    }
    check::<Light>("var<storage> it: binding_array<Light, 4>").unwrap();
    assert_says(
        check::<Light>("var<uniform> other: Light"),
        NotFound,
        "the shader has `other`",
    );
    assert_eq!(kind(check::<Light>("var<private> it: Light")), NotFound);
    assert_eq!(kind(check::<Light>("var it: sampler")), NotFound);
}

#[test]
fn an_address_space_rejects_the_types_that_every_naga_rejects() {
    #[derive(BufferObject)]
    #[layout(std430)]
    struct Words([u32; 4]);
    #[derive(BufferObject)]
    #[layout(std430)]
    struct Halves([u16; 2]);
    let structs = "enable wgpu_int16; struct Padded { a: u32, rest: array<u32, 3> } struct Outer { inner: Padded }
        struct Counter { n: atomic<u32>, a: u32, b: vec2u }";
    let mut rejections = 0;
    for ty in [
        "vec4u",
        "array<vec4u, 1>",
        "Padded",
        "Outer",
        "Counter",
        "vec2<u16>",
    ] {
        for space in ["var<immediate>", "@group(0) @binding(0) var<uniform>"] {
            let source = format!("{structs} {space} it: {ty};");
            let module = naga::front::wgsl::parse_str(&source).unwrap();
            let is_valid = Validator::new(ValidationFlags::all(), Capabilities::all())
                .validate(&module)
                .is_ok();
            // naga 30 allows arrays in an immediate.
            let has_array = matches!(ty, "array<vec4u, 1>" | "Padded" | "Outer");
            let is_valid = is_valid || (has_array && space == "var<immediate>");
            for shader in [
                whole(&source),
                Shader::from_parts(&[("a.wgsl", &source)]).unwrap(),
            ] {
                let result = shader
                    .check_binding::<Words>("it")
                    .or(shader.check_binding::<Halves>("it"));
                assert_eq!(result.is_ok(), is_valid, "{space} {ty}: {result:?}");
            }
            rejections += usize::from(!is_valid);
        }
    }
    assert_eq!(rejections, 5);
    check::<Light>("var<immediate> it: array<f32, 4>").unwrap();
    assert_says(
        check::<Light>("var<immediate> it: array<f32>"),
        Type,
        "`it` is runtime-sized",
    );
    // The releases of wgpu that call it this allow arrays.
    let older = Shader::from_parts(&[("a.wgsl", "var<push_constant> it: array<f32, 4>;")]).unwrap();
    older.check_binding::<Light>("it").unwrap();
}

#[test]
fn a_bare_value_matches_a_struct_of_that_field() {
    check::<Camera>("var<uniform> it: mat4x4f").unwrap();
    check::<Light>("var<uniform> it: vec4f").unwrap();
    let told = "a.wgsl:2: `it` in the shader is `mat3x4<f32>`, but `Camera.view` in Rust is `[[f32; 4]; 4]`";
    assert_says(check::<Camera>("var<uniform> it: mat3x4f"), Type, told);
    assert_eq!(
        kind(check::<Light>("var<uniform> it: mat4x4f")),
        MemberCount
    );
}

#[test]
fn an_array_matches_its_element_if_the_strides_agree() {
    check::<Light>("var<storage> it: array<Light>").unwrap();
    check::<Light>("var<uniform> it: array<Light, 4>").unwrap();
    check::<Lights>("var<uniform> it: array<Light, 4>").unwrap();
    check::<Spaced>("var<uniform> it: Light").unwrap();
    assert_eq!(
        kind(check::<Spaced>("var<storage> it: array<Light>")),
        Stride
    );
    assert_eq!(
        kind(check::<Spaced>("var<uniform> it: array<Light, 16>")),
        Stride
    );
    assert_eq!(
        kind(check::<Lights>("var<uniform> it: array<Light, 5>")),
        ArrayLength
    );
    assert_eq!(kind(check::<Light>("var<storage> it: array<vec4u>")), Type);
}

#[test]
fn a_struct_that_only_wraps_a_runtime_sized_array_matches_as_the_array_does() {
    let wrapped = |array| format!("var<storage> it: All; struct All {{ items: {array} }}");
    check::<Light>(&wrapped("array<Light>")).unwrap();
    assert_eq!(kind(check::<Spaced>(&wrapped("array<Light>"))), Stride);
    assert_eq!(kind(check::<Light>(&wrapped("array<vec4u>"))), Type);
    assert!(check::<Light>(&wrapped("array<Light, 2>")).is_err());
    assert!(
        check::<Light>("var<storage> it: All; struct All { n: vec4f, items: array<Light> }")
            .is_err()
    );
    whole("struct All { items: array<vec4f> }")
        .check_struct::<Light>("All")
        .unwrap();
}

#[test]
fn a_storage_array_matches_an_array_of_its_element() {
    type Points = StorageArray<[f32; 3]>;
    for ty in [
        "array<vec3f>",
        "array<vec3f, 7>",
        "All; struct All { points: array<vec3f> }",
    ] {
        check::<Points>(&format!("var<storage> it: {ty}")).unwrap();
    }
    for ty in [
        "array<vec3u>",
        "array<vec4f>",
        "array<array<f32, 3>>",
        "array<f32>",
        "vec3f",
        "Light",
    ] {
        assert!(
            check::<Points>(&format!("var<storage> it: {ty}")).is_err(),
            "{ty}"
        );
    }
    check::<StorageArray<u32>>("var<storage, read_write> it: array<atomic<u32>>").unwrap();
    assert!(
        check::<StorageArray<u32>>("var<storage> it: All; struct All { n: u32, rest: array<u32> }")
            .is_err()
    );
    let generated = vertex_layout::shader::wgsl_struct::<Points>();
    check::<Points>(&format!("var<storage> it: StorageArray; {generated}")).unwrap();
}

/// Each type has the bytes of eight floats, so only the address space can be at fault.
#[test]
fn a_uniform_is_refused_exactly_if_naga_refuses_it() {
    #[derive(BufferObject)]
    struct Floats([f32; 8]);
    let types = [
        "array<vec4f, 2>",
        "array<f32, 8>",
        "array<vec2f, 4>",
        "array<array<vec4f, 1>, 2>",
        "array<array<f32, 4>, 2>",
        "mat4x2f",
        "Halves",
        "Late",
        "Crowded",
        "Shifted",
    ];
    let structs = "struct Two { a: f32, b: f32 } struct Four { c: vec2f, d: vec2f } struct Halves { e: Four, f: Four }
        struct Late { g: vec2f, h: Four, i: vec2f } struct Crowded { j: Two, k: vec2f, l: vec4f }
        struct Shifted { m: vec2f, n: array<Four, 1>, o: vec2f }";
    let mut refusals = 0;
    for (ty, space) in types
        .iter()
        .flat_map(|ty| [(ty, "uniform"), (ty, "storage")])
    {
        let source = format!("{structs} @group(0) @binding(0) var<{space}> it: {ty};");
        let module = naga::front::wgsl::parse_str(&source).unwrap();
        let is_valid = Validator::new(ValidationFlags::all(), Capabilities::default())
            .validate(&module)
            .is_ok();
        let result = whole(&source).check_binding::<Floats>("it");
        assert_eq!(result.is_ok(), is_valid, "{space} {ty}: {result:?}");
        refusals += usize::from(!is_valid);
    }
    assert_eq!(refusals, 6);
    assert_says(
        check::<Light>("var<uniform> it: array<Light>"),
        Type,
        "bind it as `storage`",
    );
}
