//! Each form that a buffer can take in GLSL.

use vertex_layout::shader::CheckErrorKind::{
    ArrayLength, MemberCount, Offset, Stride, SwappedNames, Type, Unresolved,
};
use vertex_layout::{BufferObject, HeaderAndArray, StorageArray, f16};

use crate::{assert_says, glsl, glsl_with};

#[derive(BufferObject)]
struct Range {
    near: f32,
    far: f32,
}

const RANGE: &str = "struct Range { float near; float far; };";

#[test]
fn storage_blocks_are_read_in_the_old_form_and_in_the_new() {
    let source = format!(
        "{RANGE} layout(binding = 0) buffer Ranges {{ Range ranges[]; }};
        layout(binding = 1) buffer Counted {{ vec2 scale; Range ranges[]; }} counted;
        layout(binding = 2, std140) buffer Wide {{ Range ranges[]; }} wide;
        layout(binding = 3) buffer Weights {{ float weights[]; }};"
    );
    // SPIR-V 1.0 has `BufferBlock` in the `Uniform` class, and later versions have the
    // `StorageBuffer` class.
    for target in ["vulkan1.0", "vulkan1.3"] {
        #[derive(BufferObject)]
        struct Scale([f32; 2]);

        let shader = glsl_with(&source, &["--target-env", target]);
        assert_eq!(shader.check_binding::<Range>("Ranges"), Ok(()));
        assert_eq!(shader.check_binding::<StorageArray<f32>>("Weights"), Ok(()));
        assert_eq!(
            shader.check_binding::<HeaderAndArray<Scale, Range>>("counted"),
            Ok(())
        );
        assert_says(
            shader.check_binding::<Range>("wide"),
            Stride,
            "`wide.ranges` in the shader has a stride of 16",
        );
        assert_says(
            shader.check_struct::<Range>("Range"),
            Unresolved,
            "`Range` has several layouts",
        );
    }
}

#[test]
fn nested_structs_are_compared_by_bytes_and_by_names() {
    let shader = glsl(&format!(
        "{RANGE} layout(binding = 0) uniform View {{ float time; Range range; }} views[3];"
    ));
    assert_eq!(shader.check_struct::<Range>("Range"), Ok(()));
    assert_eq!(
        binding!(shader, "views", { time: f32, #[layout(align = 16)] range: Range }),
        Ok(())
    );
    let early = binding!(shader, "View", { time: f32, range: Range });
    assert_says(
        early,
        Offset,
        "out.spv: `View.range` in the shader is at offset 16",
    );
    let swapped =
        binding!(shader, "(0, 0)", { time: f32, #[layout(align = 16)] far: f32, near: f32 });
    assert_says(
        swapped,
        SwappedNames,
        "`views` in the shader has `near` at offset 16",
    );
}

#[test]
fn the_restrictions_of_wgsl_on_uniforms_do_not_apply() {
    let shader = glsl(
        "layout(binding = 0, scalar) uniform U { float weights[5]; vec3 tint; float gain; } u;",
    );
    assert_eq!(
        binding!(shader, "u", #[layout(scalar)] { weights: [f32; 5], tint: [f32; 3], gain: f32 }),
        Ok(())
    );
    let shader = glsl("layout(binding = 0) uniform U { float gain; } u;");
    assert_eq!(
        binding!(shader, "u", #[layout(std140, uniform, portable)] { gain: f32 }),
        Ok(())
    );
}

#[test]
fn explicit_offsets_may_come_in_any_order() {
    let shader = glsl(
        "layout(push_constant) uniform P { layout(offset = 8) uint late; layout(offset = 0) vec2 early; };",
    );
    assert_eq!(
        binding!(shader, "P", { early: [f32; 2], late: u32 }),
        Ok(())
    );
    assert!(binding!(shader, "P", { late: u32, early: [f32; 2] }).is_err());
}

#[test]
fn scalars_of_every_width_keep_their_types() {
    let shader = glsl(
        "layout(binding = 0) buffer B { int8_t a; uint16_t b; float16_t c; double d; int64_t e; bool f; };",
    );
    assert_eq!(
        binding!(shader, "B", #[layout(std430)] { a: i8, b: u16, c: f16, d: f64, e: i64, f: bool }),
        Ok(())
    );
    let unsigned =
        binding!(shader, "B", #[layout(std430)] { a: u8, b: u16, c: f16, d: f64, e: i64, f: bool });
    assert_says(unsigned, Type, "`B.a` in the shader is `i8`");
}

#[test]
fn a_buffer_address_is_a_u64_and_its_target_is_a_struct() {
    #[derive(BufferObject)]
    struct Link {
        next: u64,
        weight: f32,
    }

    let shader = glsl(
        "layout(buffer_reference) buffer Link; layout(buffer_reference) buffer Link { Link next; float weight; };
        layout(push_constant) uniform P { uint count; Link first; };",
    );
    assert_eq!(shader.check_struct::<Link>("Link"), Ok(()));
    assert_eq!(binding!(shader, "P", { count: u32, first: u64 }), Ok(()));
    assert_says(
        binding!(shader, "P", { count: u32, first: f64 }),
        Type,
        "`P.first` in the shader is `u64`",
    );
}

#[test]
fn a_specialisation_constant_counts_as_its_default() {
    let with_length = |length| {
        glsl(&format!(
            "layout(constant_id = 0) const int N = 6; layout(binding = 0) buffer B {{ uint a[{length}]; }};"
        ))
    };
    let arithmetic = [
        "N",
        "(N + 7) % 7",
        "N * 4 / 3 - 2",
        "(N << 2) >> 2",
        "((N | 3) & 13) ^ 3",
        "int(int16_t(N))",
    ];
    let choices = [
        "N > 4 ? N : 4",
        "N == 5 ? 1 : 6",
        "N != 5 ? 6 : 1",
        "N < 6 ? 1 : 6",
        "N <= 6 ? 6 : 1",
        "N >= 6 ? 6 : 1",
    ];
    for length in arithmetic.into_iter().chain(choices) {
        let shader = with_length(length);
        assert_eq!(binding!(shader, "B", { a: [u32; 6] }), Ok(()), "{length}");
        assert_says(
            binding!(shader, "B", { a: [u32; 5] }),
            ArrayLength,
            "has a length of 6",
        );
    }
    assert_says(
        binding!(with_length("-N + 12"), "B", { a: [u32; 6] }),
        Unresolved,
        "the length of `B.a` cannot",
    );
}

#[test]
fn a_member_after_the_last_element_of_a_padding_array_is_not_padding() {
    let shader = glsl(
        "struct Gap { double a; float b; };
        layout(binding = 0, scalar) buffer B { double first; Gap pad[2]; float gain; double last; };",
    );
    assert_eq!(
        binding!(shader, "B", { #[layout(size = 36)] first: f64, gain: f32, last: f64 }),
        Ok(())
    );
    assert_says(
        binding!(shader, "B", { #[layout(size = 40)] first: f64, last: f64 }),
        MemberCount,
        "gain",
    );
}

#[test]
fn a_specialised_array_must_fit_before_the_next_member() {
    let shader = glsl(
        "layout(constant_id = 0) const int N = 6; layout(binding = 0) uniform U { vec4 all[N]; float after; };",
    );
    let longer = binding!(shader.with_defs(&["N=7"]), "U", { all: [[f32; 4]; 7], after: f32 });
    assert_says(
        longer,
        vertex_layout::shader::CheckErrorKind::Offset,
        "make the array that it sizes the last member",
    );
}

#[test]
fn push_constants_that_start_at_an_offset_match_leading_padding() {
    let shader = glsl("layout(push_constant) uniform Paint { layout(offset = 64) vec4 tint; };");
    assert!(binding!(shader, "Paint", { tint: [f32; 4] }).is_err());
    let padded =
        binding!(shader, "Paint", { #[layout(padding)] _before: [u8; 64], tint: [f32; 4] });
    assert_eq!(padded, Ok(()));
}
