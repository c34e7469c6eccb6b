//! The padded twin.

use bytemuck::{Zeroable, bytes_of, cast};
use vertex_layout::VertexObject;

#[derive(VertexObject, Clone, Debug, PartialEq)]
struct Vertex {
    position: [f32; 3],
    color: [f32; 4],
    uv: [f32; 2],
}

const VERTEX: Vertex = Vertex {
    position: [1.0, 2.0, 3.0],
    color: [4.0, 5.0, 6.0, 7.0],
    uv: [8.0, 9.0],
};

#[test]
fn fields_keep_their_names_and_types() {
    let VertexPadded {
        position,
        color,
        uv,
        ..
    } = VERTEX.to_padded();
    assert_eq!(
        Vertex {
            position,
            color,
            uv
        },
        VERTEX
    );
}

#[test]
fn padding_is_zero() {
    let words: [f32; 12] = cast(VERTEX.to_padded());
    assert_eq!(
        words,
        [1.0, 2.0, 3.0, 0.0, 4.0, 5.0, 6.0, 7.0, 8.0, 9.0, 0.0, 0.0]
    );
}

#[test]
fn it_converts_both_ways() {
    assert_eq!(
        [VertexPadded::from(VERTEX), VertexPadded::from(&VERTEX)],
        [VERTEX.to_padded(); 2]
    );
    assert_eq!(Vertex::from_padded(&VERTEX.to_padded()), Ok(VERTEX));
}

#[test]
fn the_default_is_all_zero() {
    assert_eq!(bytes_of(&VertexPadded::default()), [0; 48]);
}

#[test]
fn debug_shows_values_and_no_padding() {
    assert_eq!(
        format!("{:?}", VERTEX.to_padded()),
        "VertexPadded { position: [1.0, 2.0, 3.0], color: [4.0, 5.0, 6.0, 7.0], uv: [8.0, 9.0] }"
    );
}

#[test]
fn equality_compares_values_and_ignores_padding() {
    let with_word = |index: usize, word: f32| -> VertexPadded {
        let mut words = [0.0; 12];
        words[index] = word;
        cast(words)
    };
    assert_eq!(with_word(3, 1.0), VertexPadded::zeroed());
    assert_eq!(with_word(0, -0.0), VertexPadded::zeroed());
    assert_ne!(with_word(9, 1.0), VertexPadded::zeroed());
    assert_ne!(with_word(0, f32::NAN), with_word(0, f32::NAN));
}

#[test]
fn padding_inside_an_array_shows_as_extra_lanes() {
    #[derive(VertexObject)]
    struct Arrays {
        matrix: [[f32; 3]; 2],
        #[layout(array)]
        scalars: [u32; 2],
        flags: [bool; 2],
    }
    let twin = Arrays {
        matrix: [[1.0, 2.0, 3.0], [4.0, 5.0, 6.0]],
        scalars: [7, 8],
        flags: [false, true],
    }
    .to_padded();
    assert_eq!(twin.matrix, [[1.0, 2.0, 3.0, 0.0], [4.0, 5.0, 6.0, 0.0]]);
    assert_eq!(twin.scalars, [[7, 0, 0, 0], [8, 0, 0, 0]]);
    assert_eq!(twin.flags, [0_u32, 1]);
}

#[test]
fn a_nested_struct_is_its_own_twin() {
    #[derive(VertexObject)]
    #[layout(padded = Edge)]
    struct Line {
        ends: [Vertex; 2],
    }
    let twin: Edge = Line { ends: [VERTEX; 2] }.to_padded();
    assert_eq!(twin.ends, [VERTEX.to_padded(); 2]);
}

#[test]
fn it_has_only_its_scalars_alignment() {
    #[derive(VertexObject)]
    #[layout(align = 256)]
    struct Wide(glam::Vec4, glam::Mat4);

    assert_eq!(
        (align_of::<WidePadded>(), size_of::<WidePadded>()),
        (4, 256)
    );
}

#[test]
#[allow(non_snake_case, non_upper_case_globals)]
fn its_name_is_still_free_for_a_function_a_static_or_a_variant() {
    enum Command {
        GpuSpot(u32),
    }
    use Command::*;

    #[derive(vertex_layout::BufferObject)]
    #[layout(padded = GpuLight)]
    struct Light(u32);
    #[derive(vertex_layout::BufferObject)]
    #[layout(padded = GpuSpot)]
    struct Spot(u32);
    #[derive(VertexObject)]
    struct Sun(u32);

    fn GpuLight(power: u32) -> GpuLight {
        Light(power).into()
    }
    static SunPadded: u32 = 3;

    let GpuSpot(power) = GpuSpot(2);
    let spot: GpuSpot = Spot(power).into();
    let sun: SunPadded = Sun(SunPadded).into();
    assert_eq!([GpuLight(1)._0, spot._0, sun._0], [1, 2, 3]);
}
