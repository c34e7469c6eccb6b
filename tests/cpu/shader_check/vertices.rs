//! Inputs whose names give a slip away, and inputs whose names are merely different.

use vertex_layout::VertexObject;
use vertex_layout::shader::CheckErrorKind::*;
use vertex_layout::shader::Shader;

use super::{assert_says, entry_point, kind, whole};

#[derive(VertexObject)]
struct Rim {
    fill: f32,
    line: f32,
}

/// Whether inputs of these names, all `f32`, pass.
#[track_caller]
fn passes<V: VertexObject>(names: &str) -> bool {
    let inputs: Vec<_> = names
        .split(' ')
        .map(|name| {
            if name == "-" {
                "".into()
            } else {
                format!("{name}: f32")
            }
        })
        .collect();
    let result = entry_point(&inputs.join(",")).check_vertex::<V>("main");
    assert!(
        result
            .as_ref()
            .err()
            .is_none_or(|error| error.kind() == SwappedNames),
        "{result:?}"
    );
    result.is_ok()
}

/// Each list of names passes as it is, and fails with any two neighbours exchanged.
#[track_caller]
fn assert_only_this_order_passes<V: VertexObject>(lists: &[&str]) {
    for list in lists {
        assert!(passes::<V>(list), "{list}");
        for index in 1..list.split(' ').count() {
            let mut names: Vec<_> = list.split(' ').collect();
            names.swap(index - 1, index);
            assert!(!passes::<V>(&names.join(" ")), "{names:?}");
        }
    }
}

#[derive(VertexObject)]
struct Mesh {
    position: f32,
    normal: f32,
    tex_coords: f32,
}

#[test]
fn a_swap_shows_through_prefixes_suffixes_and_case() {
    assert_only_this_order_passes::<Mesh>(&[
        "a_position a_normal a_tex_coords",
        "in_position in_normal in_uv",
        "Position Normal TexCoords",
        "POSITION0 NORMAL0 TEXCOORD0",
        "aPos aNormal aTexCoord",
        "vertex_position vertex_normal vertex_tex_coords",
        "position_os normal_os tex_coords_0",
        "pos norm tex",
    ]);
}

#[test]
fn the_prefix_may_be_on_the_rust_side() {
    #[derive(VertexObject)]
    struct Prefixed {
        a_position: f32,
        a_color: f32,
        a_color_end: f32,
    }
    assert_only_this_order_passes::<Prefixed>(&[
        "position color color_end",
        "i_pos i_color i_color_end",
    ]);
}

#[test]
fn a_nested_field_is_known_by_its_own_name() {
    #[derive(VertexObject)]
    struct Shape {
        rim: Rim,
    }
    #[derive(VertexObject)]
    struct Two {
        inner: Rim,
        outer: Rim,
    }
    assert_only_this_order_passes::<Shape>(&[
        "fill line",
        "a_fill a_line",
        "rim_fill rim_line",
        "fill width",
    ]);
    assert_only_this_order_passes::<Two>(&[
        "fill line fill_2 line_2",
        "fill_inner line_inner fill_outer line_outer",
    ]);
}

#[test]
fn numbered_inputs_must_be_in_order() {
    #[derive(VertexObject)]
    struct Columns {
        #[layout(array)]
        transform: [f32; 3],
    }
    assert_only_this_order_passes::<Columns>(&[
        "model_0 model_1 model_2",
        "transform_0 transform_1 transform_2",
        "transform_1 transform_2 transform_3",
        "transformRow1 transformRow2 transformRow3",
        "c0_model c1_model c2_model",
        "m8 m9 m10",
    ]);
    let swapped = vertex!({ transform: glam::Mat2 }, "model_1: vec2f, model_0: vec2f");
    assert_says(
        swapped,
        SwappedNames,
        "`model_1` reads location 0, which holds `Vertex.transform[0]`",
    );
}

#[test]
fn names_that_are_merely_different_pass() {
    #[derive(VertexObject)]
    struct Sprite {
        position: f32,
        center: f32,
        tint: f32,
        rim: Rim,
    }
    for names in [
        "a b c d e",
        "corner world_position",
        "corner pos",
        "a_pos a_position",
        "- instance_position",
        "x1 x0",
        "position center fill",
        "position center line_tint fill_color line_color",
        "local_position center_position tint2 tint1 tint0",
    ] {
        assert!(passes::<Sprite>(names), "{names}");
    }
    #[derive(VertexObject)]
    struct Tuple(f32, f32);
    assert!(passes::<Tuple>("uv1 uv0"));
}

#[test]
fn two_buffers_may_share_a_word() {
    #[derive(VertexObject)]
    #[layout(instance)]
    struct Instance {
        offset: f32,
        color: f32,
    }
    let check = |inputs| entry_point(inputs).check_vertex::<(Mesh, Instance)>("main");
    check("v_position: f32,,, i_position: f32").unwrap();
    check("a_corner: f32,, a_color: f32, a_position: f32").unwrap();
    assert_eq!(
        kind(check("i_offset: f32,,, v_position: f32")),
        SwappedNames
    );
}

#[test]
fn inputs_without_locations_are_matched_by_name() {
    let check = |members: &str| {
        let source = format!(
            "struct In {{ {members} }} @vertex fn main(v: In, @builtin(vertex_index) i: u32) -> @builtin(position) \
             vec4f {{ return vec4f(); }}"
        );
        let result = whole(&source).check_vertex::<(Mesh, Rim)>("main");
        assert_eq!(
            Shader::from_parts(&[("a.wgsl", &source)])
                .unwrap()
                .check_vertex::<(Mesh, Rim)>("main"),
            result
        );
        result
    };
    check("line: f32, normal: f32, @builtin(instance_index) n: u32, position: f32").unwrap();
    assert_eq!(kind(check("position: f32, normal: u32")), ScalarKind);
    assert_eq!(kind(check("position: f32, line: vec2f")), Lanes);
    assert_says(
        check("position: f32, uv: f32"),
        UnfedLocation,
        "`uv` has no `@location`, and no buffer has a field",
    );
    assert_says(
        check("@location(0) position: f32, normal: f32"),
        Syntax,
        "`normal` has no `@location`",
    );
}

/// Vulkan requires a 64-bit input for a 64-bit format.
#[test]
fn doubles_feed_only_doubles() {
    vertex!({ at: [f64; 2] }, "at: vec2<f64>").unwrap();
    assert_eq!(kind(vertex!({ at: [f64; 2] }, "at: vec2<f32>")), ScalarKind);
}

#[test]
fn a_sixteen_bit_input_reads_only_what_fits() {
    vertex!({ a: [u16; 2], b: i16, c: u8 }, "a: vec2<u16>, b: i16, c: u16").unwrap();
    assert_eq!(kind(vertex!({ a: u32 }, "a: u16")), ScalarKind);
    assert_eq!(kind(vertex!({ a: i16 }, "a: u16")), ScalarKind);
}

/// naga 29 has these without an `enable` line, and naga 31 with one.
#[test]
fn shaders_for_each_release_of_wgpu_pass() {
    let shader = "@group(0) @binding(0) var textures: binding_array<texture_2d<f32>, 4>;
        @vertex fn main(@location(0) fill: f32) -> @builtin(position) vec4f { return vec4f(f32(f64(fill) * 2.0lf)); }";
    for directives in [
        "",
        "enable wgpu_binding_array;",
        "enable wgpu_f64;\nenable wgpu_binding_array;",
    ] {
        whole(&format!("{directives} {shader}"))
            .check_vertex::<Rim>("main")
            .unwrap();
    }
}

#[test]
fn an_instances_prefix_makes_a_name_another_thing() {
    for inputs in [
        "corner: vec2f, i_position: vec2f",
        "corner: vec2f, iPosition: vec2f",
    ] {
        vertex!({ position: [f32; 2], center: [f32; 2] }, inputs).unwrap();
    }
    vertex!({ corner: [f32; 2], i_position: [f32; 2] }, "position: vec2f, center: vec2f").unwrap();
    let swapped = "i_center: vec2f, i_position: vec2f";
    assert_eq!(
        kind(vertex!({ position: [f32; 2], center: [f32; 2] }, swapped)),
        SwappedNames
    );
}
