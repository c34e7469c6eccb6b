//! Members whose names suggest a swap, and members whose names are merely different.

use vertex_layout::BufferObject;
use vertex_layout::shader::Block;
use vertex_layout::shader::CheckErrorKind::*;

use super::{assert_says, kind, whole};

/// Whether members of these names, all of the type `ty`, pass.
#[track_caller]
fn passes<T: Block>(names: &[&str], ty: &str) -> bool {
    let members: String = names.iter().map(|name| format!("{name}: {ty},")).collect();
    let result = whole(&format!("struct S {{ {members} }}")).check_struct::<T>("S");
    assert!(
        result
            .as_ref()
            .err()
            .is_none_or(|error| error.kind() == SwappedNames),
        "{result:?}"
    );
    result.is_ok()
}

/// Each list of names passes as it is, and fails with any two exchanged.
#[track_caller]
fn assert_only_this_order_passes<T: Block>(ty: &str, lists: &[&str]) {
    for list in lists {
        let names: Vec<_> = list.split(' ').collect();
        assert!(passes::<T>(&names, ty), "{list}");
        for (first, second) in
            (0..names.len()).flat_map(|second| (0..second).map(move |first| (first, second)))
        {
            let mut names = names.clone();
            names.swap(first, second);
            assert!(!passes::<T>(&names, ty), "{names:?}");
        }
    }
}

#[test]
fn a_swap_shows_through_prefixes_numbers_and_shortening() {
    #[derive(BufferObject)]
    struct View {
        zoom: f32,
        view_matrix: f32,
        proj_matrix: f32,
        view_proj: f32,
    }
    assert_only_this_order_passes::<View>(
        "f32",
        &[
            "u_zoom u_view_matrix u_proj_matrix u_view_proj",
            "mZoom mViewMat mProjMat mViewProj",
            "zoom_0 view_matrix_0 proj_matrix_0 view_proj_0",
            "zoom view_mat projection view_projection",
            "camera_zoom camera_view_matrix camera_proj_matrix camera_view_proj",
        ],
    );
    let told = "has `proj` at offset 0, where Rust has `Block.view_matrix`, but its name fits `Block.proj_matrix`";
    assert_says(
        block!({ view_matrix: f32, proj_matrix: f32 }, "proj: f32, view: f32"),
        SwappedNames,
        told,
    );
    block!({ u_min: f32, v_min: f32 }, "min_u: f32, min_v: f32").unwrap();
    assert_eq!(
        kind(block!({ u_min: f32, v_min: f32 }, "min_v: f32, min_u: f32")),
        SwappedNames
    );
    assert_eq!(
        kind(block!({ gain: f32, _pad: f32 }, "_unused: f32, u_gain: f32")),
        SwappedNames
    );
}

#[derive(BufferObject)]
struct Range {
    near: f32,
    far: f32,
}

#[test]
fn a_swap_shows_at_any_depth_and_across_groupings() {
    for (inner, is_right) in [
        ("u_near: f32, u_far: f32", true),
        ("u_far: f32, u_near: f32", false),
    ] {
        let more = format!("struct R {{ {inner} }}");
        let results = [
            block!({ n: u32, range: Range }, "n: u32, range: R", &more),
            block!({ n: u32, all: [Range; 9] }, "n: u32, all: array<R, 9>", &more),
            block!({ n: u32, all: [Range; 2] }, "n: u32, one: R, other: R", &more),
            block!({ n: u32, near: f32, far: f32 }, "n: u32, range: R", &more),
            block!({ n: u32, range: Range }, format!("n: u32, {inner}")),
        ];
        let expected = if is_right { Ok(()) } else { Err(SwappedNames) };
        assert_eq!(
            results.map(|result| result.map_err(|error| error.kind())),
            [expected; 5]
        );
    }
}

#[test]
fn numbered_members_and_components_must_be_in_order() {
    #[derive(BufferObject)]
    struct Model {
        transform: glam::Mat4,
    }
    #[derive(BufferObject)]
    struct Weights {
        weights: [f32; 3],
    }
    #[derive(BufferObject)]
    struct Point {
        x: f32,
        y: f32,
        z: f32,
    }
    assert_only_this_order_passes::<Model>(
        "vec4f",
        &["col0 col1 col2 col3", "model_1 model_2 model_3 model_4"],
    );
    assert_only_this_order_passes::<Weights>("f32", &["weight0 weight1 weight2"]);
    assert_only_this_order_passes::<Point>("f32", &["w0 w1 w2", "pos_x pos_y pos_z", "r g b"]);
    assert_eq!(
        kind(
            block!({ low: [f32; 2], high: [f32; 2] }, "high_r: f32, low_g: f32, low_r: f32, high_g: f32")
        ),
        SwappedNames
    );
    block!({ rotation: [f32; 4] }, "w: f32, x: f32, y: f32, z: f32").unwrap();
    assert_eq!(
        kind(block!({ c1: [f32; 2], c0: [f32; 2] }, "m: mat2x2f")),
        SwappedNames
    );
    // Either digit may be the row.
    for names in [
        "m00: f32, m01: f32, m10: f32, m11: f32",
        "m00: f32, m10: f32, m01: f32, m11: f32",
    ] {
        block!({ m: glam::Mat2 }, names).unwrap();
    }
}

#[test]
fn names_that_merely_overlap_pass() {
    #[derive(BufferObject)]
    struct Sprite {
        position: f32,
        center: f32,
        color: f32,
    }
    for names in [
        "corner world_position tint",
        "a b c",
        "pos center_pos color_center",
        "x1 x0 x2",
    ] {
        assert!(
            passes::<Sprite>(&names.split(' ').collect::<Vec<_>>(), "f32"),
            "{names}"
        );
    }
    block!({ offset: [f32; 2], uv_scale: [f32; 2] }, "uv: vec4f").unwrap();
    block!({ position: [f32; 3], radius: f32 }, "radius_and_position: vec4f").unwrap();
}

#[test]
fn an_index_does_not_say_what_an_element_means() {
    #[derive(BufferObject)]
    struct Bounds {
        bounds: [f32; 4],
    }
    for names in [
        "l b r t",
        "c3 c2 c1 c0",
        "b g r a",
        "z y x w",
        "w1 w0 w2 w3",
    ] {
        let names: Vec<_> = names.split(' ').collect();
        assert!(passes::<Bounds>(&names, "f32"), "{names:?}");
    }
    block!({ stride: [u32; 2] }, "stride_y: u32, stride_x: u32").unwrap();
    block!({ stride: glam::UVec2, n: u32 }, "stride_y: u32, stride_x: u32, n: u32").unwrap();
    block!({ c3: f32, c2: f32, c1: f32, c0: f32 }, "curve: vec4f").unwrap();
    block!({ y: u32, x: u32 }, "stride: array<u32, 2>").unwrap();
    vertex!({ #[layout(array)] stride: [u32; 2] }, "stride_y: u32, stride_x: u32").unwrap();
}

#[test]
fn b_and_r_are_colors_only_beside_g() {
    block!({ l: f32, b: f32, r: f32, t: f32 }, "bounds: vec4f").unwrap();
    block!({ e0: f32, e1: f32, e2: f32, e3: f32 }, "l: f32, b: f32, r: f32, t: f32").unwrap();
    vertex!({ edge0: f32, edge1: f32 }, "edge_b: f32, edge_r: f32").unwrap();
    assert_eq!(
        kind(block!({ b: f32, g: f32, r: f32 }, "color: vec3f")),
        SwappedNames
    );
}

#[test]
fn a_name_that_shares_a_word_with_its_own_field_is_no_sign_of_a_swap() {
    block!({ seconds: f32, delta_time: f32 }, "time: f32, delta_seconds: f32").unwrap();
    block!({ time: f32, delta_seconds: f32 }, "seconds: f32, delta_time: f32").unwrap();
    block!({ tint: f32, line_color: f32 }, "color: f32, line_tint: f32").unwrap();
    vertex!({ seconds: f32, delta_time: f32 }, "time: f32, delta_seconds: f32").unwrap();
    assert_eq!(
        kind(block!({ zoom: f32, pan: f32 }, "u_pan: f32, u_zoom: f32")),
        SwappedNames
    );
}

#[test]
fn another_fields_very_name_is_an_error_in_any_letters() {
    let members = "lineColor: f32, other: f32";
    assert_eq!(
        kind(block!({ fill_color: f32, line_color: f32 }, members)),
        SwappedNames
    );
    assert_eq!(
        kind(vertex!({ fill_color: f32, line_color: f32 }, members)),
        SwappedNames
    );
    assert_eq!(
        kind(block!({ pad_h: u32, pad_w: u32 }, "pad_w: u32, pad_h: u32")),
        SwappedNames
    );
    vertex!({ tex_coord0: f32, tex_coord1: f32 }, "TEXCOORD1: f32, TEXCOORD2: f32").unwrap();
    assert_eq!(
        kind(vertex!({ uv0: f32, uv1: f32, uv2: f32 }, "UV0: f32, UV2: f32")),
        SwappedNames
    );
}

#[test]
fn a_very_name_is_found_after_many_renamed_members() {
    let many: String = (0..100).map(|index| format!("w{index}: f32, ")).collect();
    let check = |last: &str| block!({ all: [f32; 100], a: f32, b: f32 }, format!("{many}{last}"));
    check("a: f32, b: f32").unwrap();
    assert_eq!(kind(check("b: f32, a: f32")), SwappedNames);
}

#[test]
fn the_fields_inside_padding_are_no_evidence() {
    block!({ m0: f32, pad: Range, uv: f32 }, "a_near: array<f32, 2>, a_m0: f32, uv: f32").unwrap();
}
