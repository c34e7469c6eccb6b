//! The generated text as a person reads it. `tests/oracles` puts it through compilers.

use vertex_layout::shader::{self, Language};
use vertex_layout::{BufferObject, HeaderAndArray, VertexObject, f16};

#[derive(BufferObject)]
struct Light {
    position: [f32; 3],
    range: f32,
}

#[derive(BufferObject)]
struct Scene {
    view: [[f32; 4]; 4],
    sun: Light,
    lamps: [Light; 8],
}

#[derive(VertexObject)]
struct Vertex {
    position: [f32; 3],
    #[layout(format = Snorm8x4)]
    normal: [f32; 3],
}

#[derive(VertexObject)]
struct Instance {
    turn: [[f32; 2]; 2],
    id: u16,
}

#[track_caller]
fn assert_valid_wgsl(source: &str) {
    let module = naga::front::wgsl::parse_str(source)
        .unwrap_or_else(|error| panic!("{}", error.emit_to_string(source)));
    let mut validator = naga::valid::Validator::new(
        naga::valid::ValidationFlags::all(),
        naga::valid::Capabilities::all(),
    );
    validator.validate(&module).unwrap();
}

#[test]
fn nested_structs_are_declared_once_and_first() {
    assert_eq!(
        shader::wgsl_struct::<(Scene, Light)>().to_string(),
        "struct Light {\n    position: vec3<f32>,\n    range: f32,\n}\n\n\
         struct Scene {\n    view: mat4x4<f32>,\n    sun: Light,\n    lamps: array<Light, 8>,\n}\n"
    );
}

#[test]
fn each_language_spells_a_struct_its_own_way() {
    assert_eq!(
        shader::glsl_struct::<Light>().to_string(),
        "// For a std430 block.\nstruct Light {\n    vec3 position;\n    float range;\n};\n"
    );
    // Metal's `float3` would push `range` to 16.
    assert_eq!(
        shader::msl_struct::<Light>().to_string(),
        "struct alignas(16) Light {\n    packed_float3 position;\n    float range;\n};\n"
    );
}

#[test]
fn another_rule_brings_padding() {
    #[derive(BufferObject)]
    #[layout(metal)]
    struct Ray {
        origin: [f32; 3],
        hops: u32,
    }
    assert_eq!(
        shader::wgsl_struct::<Ray>().to_string(),
        "struct Ray {\n    origin: vec3<f32>,\n    _pad: u32,\n    hops: u32,\n}\n"
    );
}

#[test]
fn padding_keeps_a_uniform_valid() {
    #[derive(BufferObject)]
    #[layout(uniform)]
    struct Sized(
        #[layout(size = 16)] Small,
        #[layout(size = 12)] f32,
        #[layout(size = 4096)] u32,
    );
    #[derive(BufferObject)]
    #[layout(uniform, align = 256)]
    struct Aligned(f16, #[layout(align = 16)] Sized);

    let source = shader::wgsl_struct::<Aligned>();
    assert_valid_wgsl(&format!(
        "{source} @group(0) @binding(0) var<uniform> block: Aligned;"
    ));
    assert_eq!(
        shader::Shader::parse_wgsl("", &source.to_string())
            .unwrap()
            .check_struct::<Aligned>("Aligned"),
        Ok(())
    );
}

#[test]
fn a_runtime_sized_array_is_the_last_member() {
    let source = shader::wgsl_struct::<HeaderAndArray<Light, u32>>().to_string();
    assert!(
        source.ends_with("    range: f32,\n    items: array<u32>,\n}\n"),
        "{source}"
    );
}

#[test]
fn vertex_inputs_span_the_buffers() {
    assert_eq!(
        shader::wgsl_vertex_input::<(Vertex, Instance)>().to_string(),
        "struct VertexInput {\n    @location(0) position: vec3<f32>,\n    @location(1) normal: vec3<f32>,\n    \
         @location(2) turn_0: vec2<f32>,\n    @location(3) turn_1: vec2<f32>,\n    @location(4) id: u32,\n}\n"
    );
    assert_eq!(
        shader::glsl_vertex_input::<Vertex>().to_string(),
        "layout(location = 0) in vec3 position;\nlayout(location = 1) in vec3 normal;\n"
    );
    assert_eq!(
        shader::msl_vertex_input::<Vertex>().named("In").to_string(),
        "struct In {\n    float3 position [[attribute(0)]];\n    float3 normal [[attribute(1)]];\n};\n"
    );
}

#[test]
fn directives_come_first_unless_they_are_left_out() {
    #[derive(VertexObject)]
    struct Sample(f64, f16);

    let (structs, inputs) = (
        shader::wgsl_struct::<Sample>(),
        shader::wgsl_vertex_input::<Sample>(),
    );
    assert_valid_wgsl(&inputs.to_string());
    assert_valid_wgsl(&format!("{structs}{}", inputs.without_directives()));
    assert!(
        structs
            .without_directives()
            .to_string()
            .starts_with("struct")
    );
}

#[test]
fn a_name_stays_a_name_whatever_its_text() {
    let injected = [
        "",
        "_",
        "__a",
        "9",
        "a {}\nfn f() {",
        "/*",
        "größe",
        "f32",
        "vec3",
        "position",
    ];
    for name in injected.iter().chain(naga::keywords::wgsl::RESERVED) {
        let source = shader::wgsl_vertex_input::<Vertex>()
            .named(name)
            .to_string();
        assert_eq!(source.lines().count(), 4, "{source}");
        assert_valid_wgsl(&source);
    }
}

#[test]
fn reserved_field_names_change_and_others_keep_theirs() {
    #[derive(BufferObject)]
    struct Sampler {
        r#type: u32,
        type_: u32,
        filter: u32,
        half: f16,
    }
    let source = shader::wgsl_struct::<Sampler>().to_string();
    assert!(
        source
            .ends_with("    type_2: u32,\n    type_: u32,\n    filter_: u32,\n    half: f16,\n}\n"),
        "{source}"
    );
    assert_valid_wgsl(&source);
}

#[test]
fn two_structs_of_one_name_are_told_apart() {
    #[derive(BufferObject)]
    struct Cell<T>(T);
    #[derive(BufferObject)]
    struct Both(Cell<u32>, Cell<f32>, Cell<u32>);

    let source = shader::wgsl_struct::<Both>().to_string();
    assert!(
        source.ends_with("struct Both {\n    _0: Cell,\n    _1: Cell_2,\n    _2: Cell,\n}\n"),
        "{source}"
    );
    assert_valid_wgsl(&source);
}

#[test]
fn what_a_language_cannot_express_is_an_error_that_names_the_field() {
    #[derive(BufferObject)]
    #[layout(std430)]
    struct Inner {
        level: u8,
        mass: f64,
    }
    #[derive(BufferObject)]
    #[layout(std430)]
    struct Outer {
        inner: [Inner; 2],
    }
    #[derive(VertexObject)]
    struct Survey {
        at: [f64; 3],
        next: f32,
    }
    assert_eq!(
        Language::Wgsl.try_struct::<Outer>().unwrap_err().field(),
        "Outer.inner.level"
    );
    assert_eq!(
        Language::Msl.try_struct::<Outer>().unwrap_err().field(),
        "Outer.inner.mass"
    );
    assert_eq!(
        Language::Glsl
            .try_struct::<HeaderAndArray<Light, u32>>()
            .unwrap_err()
            .field(),
        "Light.items"
    );
    assert_eq!(
        Language::Glsl
            .try_vertex_input::<Survey>()
            .unwrap_err()
            .field(),
        "Survey.at"
    );
    assert!(
        Language::Msl
            .try_vertex_input::<Survey>()
            .unwrap_err()
            .to_string()
            .contains("MSL does not have")
    );
}

#[test]
fn atomics_are_declared_as_such_at_every_level() {
    #[derive(BufferObject)]
    struct Counters {
        #[layout(atomic)]
        total: u32,
        #[layout(atomic)]
        bins: [[i32; 4]; 2],
    }
    let source = shader::wgsl_struct::<Counters>().to_string();
    assert!(
        source.ends_with("total: atomic<u32>,\n    bins: array<array<atomic<i32>, 4>, 2>,\n}\n"),
        "{source}"
    );
    assert_valid_wgsl(&format!(
        "{source} @group(0) @binding(0) var<storage, read_write> c: Counters;
        fn count() {{ atomicAdd(&c.total, 1u); atomicAdd(&c.bins[1][3], 1); }}"
    ));
    assert!(
        shader::glsl_struct::<Counters>()
            .to_string()
            .contains("int bins[2][4];")
    );
    assert!(!Counters::INFO.is_valid_uniform());
}

#[derive(BufferObject)]
struct Small(f32);

/// Checks that `Small` has its own size in `source`, and that `T` is right and valid as `block` in
/// `space`.
#[track_caller]
fn assert_both_bind<T: BufferObject>(source: &str, space: &str, more: &str) {
    let source = format!(
        "{source} @group(0) @binding(0) var<{space}> block: {}; @group(0) @binding(1) var<storage> all: array<Small>;
        fn same() -> bool {{ return block._0._0 == all[1]._0; }} {more}",
        T::INFO.name
    );
    assert_valid_wgsl(&source);
    let module = naga::front::wgsl::parse_str(&source).unwrap();
    let (_, small) = module
        .types
        .iter()
        .find(|(_, ty)| ty.name.as_deref() == Some("Small"))
        .unwrap();
    assert_eq!(small.inner.size(module.to_ctx()), 4, "{source}");
    assert_eq!(
        shader::Shader::parse_wgsl("", &source)
            .unwrap()
            .check_binding::<T>("block"),
        Ok(())
    );
}

#[test]
fn a_nested_struct_keeps_its_name_its_size_and_where_it_can_its_members_type() {
    #[derive(BufferObject)]
    #[layout(uniform)]
    struct Uniform(#[layout(size = 16)] Small, #[layout(size = 128)] f32, f32);
    #[derive(BufferObject)]
    struct Storage(#[layout(size = 16)] Small, [f32; 5]);
    #[derive(BufferObject)]
    struct WideGap(#[layout(size = 32)] Small, f32, [f32; 4]);

    let as_small = "fn take() -> Small { return block._0; }";
    assert_both_bind::<Uniform>(
        &shader::wgsl_struct::<(Uniform, Light)>().to_string(),
        "uniform",
        as_small,
    );
    let source = shader::wgsl_struct::<(Storage, WideGap)>().to_string();
    assert!(!source.contains("@size"), "{source}");
    assert_both_bind::<Storage>(&source, "storage", as_small);
    assert_both_bind::<WideGap>(&source, "uniform", as_small);
}

#[test]
fn under_host_a_padded_copy_is_made_only_to_keep_a_vector() {
    #[derive(BufferObject)]
    #[repr(C)]
    #[layout(host)]
    struct Point([f32; 3]);
    #[derive(BufferObject)]
    #[repr(C)]
    #[layout(host)]
    struct Level(f32);
    #[derive(BufferObject)]
    #[repr(C)]
    #[layout(host, uniform)]
    struct Both(
        Point,
        #[layout(padding)] u32,
        Level,
        #[layout(padding)] [u32; 3],
        f32,
        f32,
        [f32; 2],
    );

    assert_valid_wgsl(&format!(
        "{} @group(0) @binding(0) var<uniform> both: Both;
        fn x() -> f32 {{ return both._0._0.x; }} fn level() -> Level {{ return both._2; }} const POINT = Point();",
        shader::wgsl_struct::<Both>()
    ));
}

/// wgpu's OpenGL back end ignores `@size`, so there it would misread a storage buffer.
#[test]
fn a_struct_that_may_be_a_uniform_or_storage_holds_a_padded_copy() {
    #[derive(BufferObject)]
    struct Either(#[layout(size = 16)] Small, f32);
    #[derive(BufferObject)]
    #[layout(uniform)]
    struct Uniform(#[layout(size = 16)] Small, #[layout(size = 128)] f32, f32);

    let source = shader::wgsl_struct::<Either>().to_string();
    assert!(
        source.contains("_0: Small_padded,") && !source.contains("@size"),
        "{source}"
    );
    assert_both_bind::<Either>(&source, "uniform", "");
    for source in [
        shader::wgsl_struct::<(Uniform, Small)>(),
        shader::wgsl_struct::<(Uniform, Either)>(),
    ] {
        assert!(!source.to_string().contains("@size"), "{source}");
        assert_both_bind::<Uniform>(
            &source.to_string(),
            "uniform",
            "fn take() -> Small_padded { return block._0; }",
        );
    }
}

#[test]
fn padding_keeps_immediate_data_valid() {
    #[derive(BufferObject)]
    #[layout(align = 256)]
    struct Aligned([f32; 4]);
    #[derive(BufferObject)]
    struct Scalars(#[layout(size = 128)] f32, f32);
    #[derive(BufferObject)]
    struct Nested(Scalars, #[layout(align = 64)] [f32; 4]);

    let structs = shader::wgsl_struct::<(Aligned, Nested)>();
    for name in ["Aligned", "Scalars", "Nested"] {
        assert_valid_wgsl(&format!("{structs} var<immediate> data: {name};"));
    }
}

#[test]
fn older_releases_get_no_directive_that_they_refuse() {
    #[derive(VertexObject)]
    struct Sample(f64, f16);

    assert!(
        shader::wgsl_struct::<Sample>()
            .for_wgpu_30()
            .to_string()
            .starts_with("enable f16;\n\nstruct")
    );
    assert!(
        shader::wgsl_vertex_input::<Sample>()
            .for_wgpu_30()
            .to_string()
            .starts_with("struct")
    );
}
