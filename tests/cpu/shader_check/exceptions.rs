//! `unread` and `any_names` allow the difference that they name, and no other.

use vertex_layout::shader::CheckErrorKind::*;
use vertex_layout::shader::{CheckError, Shader};
use vertex_layout::{
    BufferObject, VertexObject, assert_wgsl_binding, assert_wgsl_struct, assert_wgsl_vertex,
};

use super::{assert_says, entry_point, kind, whole};

#[derive(BufferObject)]
struct Lamp {
    range: f32,
    id: u32,
}

#[derive(BufferObject)]
struct Lit {
    time: f32,
    fog: f32,
    lamps: [Lamp; 2],
    gain: f32,
}

fn lit(members: &str, unread: &[&str]) -> Result<(), CheckError> {
    let source = format!(
        "struct Lamp {{ range: f32, id: u32 }} struct Short {{ @size(8) range: f32 }} struct S {{ {members} }}"
    );
    whole(&source).with_unread(unread).check_struct::<Lit>("S")
}

#[test]
fn an_unread_field_may_be_left_out_or_covered_by_padding() {
    assert_says(
        lit("time: f32, fog: f32, lamps: array<Lamp, 2>", &[]),
        MemberCount,
        "list \"gain\" in `unread`",
    );
    lit("time: f32, fog: f32, lamps: array<Lamp, 2>", &["gain"]).unwrap();
    lit("time: f32", &["fog", "lamps", "gain"]).unwrap();
    lit(
        "time: f32, _pad: u32, lamps: array<Lamp, 2>, gain: f32",
        &["fog"],
    )
    .unwrap();
    lit(
        "@size(8) time: f32, lamps: array<Short, 2>, gain: f32",
        &["fog", "id"],
    )
    .unwrap();
}

#[test]
fn unread_excuses_nothing_else() {
    assert_eq!(kind(lit("time: f32", &["fog", "gain"])), MemberCount);
    assert_eq!(
        kind(lit("time: f32, fog: u32", &["fog", "lamps", "gain"])),
        Type
    );
    assert!(lit("time: f32, lamps: array<Lamp, 2>, gain: f32", &["fog"]).is_err());
    for moved in ["time: f32, gain: f32", "time: f32, u_gain: f32"] {
        assert!(lit(moved, &["fog", "lamps", "gain"]).is_err(), "{moved}");
    }
    // Leaving this one out moves the others, so `unread` is not the fix.
    assert!(
        !lit("time: f32, lamps: array<Lamp, 2>, gain: f32", &[])
            .unwrap_err()
            .to_string()
            .contains("unread")
    );
    assert_says(
        lit("time: f32", &["fgo"]),
        NotFound,
        "`unread` lists \"fgo\", but `Lit` in Rust has no field",
    );
}

#[test]
fn any_names_is_the_way_past_every_verdict_on_names() {
    #[derive(BufferObject)]
    struct Span {
        start: f32,
        end: f32,
        #[layout(padding)]
        spare: f32,
    }
    let shader = |members| {
        whole(&format!(
            "struct Two {{ end: f32, to: f32 }} struct S {{ {members} }}"
        ))
    };
    for (members, name) in [
        ("end: f32, next: f32", "end"),
        ("v_end: f32, next: f32", "v_end"),
        ("end_0: f32, start_0: f32", "end_0"),
        ("both: Two", "end"),
        ("start: f32, end: f32, step: f32", "step"),
    ] {
        assert!(
            shader(members).check_struct::<Span>("S").is_err(),
            "{members}"
        );
        assert_eq!(
            shader(members)
                .with_any_names(&[name])
                .check_struct::<Span>("S"),
            Ok(()),
            "{members}"
        );
    }
    let check = |members, names| {
        shader(members)
            .with_any_names(names)
            .check_struct::<Span>("S")
    };
    assert_says(
        check("end: f32, start: f32", &["end"]),
        SwappedNames,
        "list \"start\" in `any_names`",
    );
    assert_eq!(kind(check("end: u32, next: f32", &["end"])), Type);
    assert_says(
        check("a: f32, b: f32", &["end"]),
        NotFound,
        "`S` in the shader has no member",
    );
}

#[derive(VertexObject)]
struct Misnamed {
    normal: [f32; 3],
    up: [f32; 2],
}

#[test]
fn any_names_works_on_vertex_inputs() {
    let check = |inputs, names| {
        entry_point(inputs)
            .with_any_names(names)
            .check_vertex::<Misnamed>("main")
    };
    for (inputs, name) in [
        ("up: vec3f", "up"),
        ("a_up: vec3f", "a_up"),
        ("up_0: vec3f, normal_0: vec2f", "up_0"),
    ] {
        assert_says(
            check(inputs, &[]),
            SwappedNames,
            &format!("list \"{name}\" in `any_names`"),
        );
        entry_point(inputs)
            .with_any_names(&[name])
            .check_vertex::<Misnamed>("main")
            .unwrap();
    }
    assert_eq!(kind(check("up: vec4f", &["up"])), Lanes);
    assert_eq!(kind(check("up: vec3f", &["normal"])), NotFound);
}

#[test]
fn the_lists_outlast_defs() {
    let shader = Shader::from_parts(&[("a.wesl", "struct S { fog: f32, @if(A) b: u32 }")]).unwrap();
    shader
        .with_unread(&["fog", "lamps", "gain"])
        .with_any_names(&["fog"])
        .with_defs(&[])
        .check_struct::<Lit>("S")
        .unwrap();
}

#[derive(BufferObject)]
struct Light {
    range: [f32; 3],
    reach: f32,
    id: u32,
}

const UNREAD: [&str; 1] = ["id"];
assert_wgsl_struct!(
    ["shaders/common.wesl"],
    "Light",
    Light,
    any_names = ["range"],
    defs = [],
    unread = UNREAD,
);
assert_wgsl_binding!(
    "shaders/mesh.wgsl",
    "globals",
    super::mutations::Globals,
    unread = [],
    any_names = ["time"]
);
assert_wgsl_vertex!(
    "shaders/mesh.wgsl",
    "vs_main",
    [Misnamed, Rest],
    any_names = ["normal"],
    any_lanes = ["normal"]
);

#[derive(VertexObject)]
struct Rest {
    color: [f32; 4],
    offset: [f32; 2],
    layer: u32,
}

#[test]
fn any_names_frees_the_order_of_a_vector_or_a_matrix() {
    #[derive(BufferObject)]
    struct Bgra {
        b: f32,
        g: f32,
        r: f32,
        a: f32,
    }
    #[derive(BufferObject)]
    struct Tint {
        c: Bgra,
    }
    #[derive(BufferObject)]
    struct Palette {
        c: [Bgra; 2],
        gain: [f32; 4],
    }
    #[derive(BufferObject)]
    struct Columns {
        c1: [f32; 2],
        c0: [f32; 2],
    }
    type Check = fn(&Shader) -> Result<(), CheckError>;
    let cases: [(&str, Check); 6] = [
        ("struct S { c: vec4f }", |shader| {
            shader.check_struct::<Tint>("S")
        }),
        ("struct S { c: vec4f }", |shader| {
            shader.check_struct::<Bgra>("S")
        }),
        ("struct S { c: array<vec4f, 2>, gain: vec4f }", |shader| {
            shader.check_struct::<Palette>("S")
        }),
        ("struct S { c: mat2x2f }", |shader| {
            shader.check_struct::<Columns>("S")
        }),
        ("@group(0) @binding(0) var<uniform> c: vec4f;", |shader| {
            shader.check_binding::<Tint>("c")
        }),
        (
            "@group(0) @binding(0) var<storage> c: array<vec4f>;",
            |shader| shader.check_binding::<Bgra>("c"),
        ),
    ];
    for (source, check) in cases {
        let shader = whole(source);
        assert_says(check(&shader), SwappedNames, "list \"c\" in `any_names`");
        assert_eq!(check(&shader.with_any_names(&["c"])), Ok(()), "{source}");
    }
}
