//! HLSL, whose matrices are decorated the other way round, and whose constant buffers have their
//! own packing.

use vertex_layout::shader::CheckErrorKind::{Offset, Stride, SwappedNames, Type};
use vertex_layout::shader::Shader;
use vertex_layout::with::Rows;
use vertex_layout::{BufferObject, VertexObject};

use crate::{Mat4, assert_says, compile, compile_to_bytes, load, vertex_warnings};

fn hlsl(declarations: &str, parameters: &str, position: &str) -> Shader {
    let source = format!(
        "{declarations}\nfloat4 main({parameters}) : SV_Position {{ return {position}; }}\n"
    );
    compile(
        "a.vert",
        &source,
        &[
            "-D",
            "-e",
            "main",
            "--auto-map-bindings",
            "--auto-map-locations",
        ],
    )
}

#[test]
fn a_default_matrix_is_column_major() {
    // A `float3x4` has three rows and four columns.
    for order in ["", "column_major"] {
        let shader = hlsl(
            &format!("cbuffer U {{ {order} float4x4 m; {order} float3x4 n; }};"),
            "",
            "m[0] + n[0]",
        );
        assert_eq!(binding!(shader, "U", { m: Mat4, n: [[f32; 3]; 4] }), Ok(()));
        assert_says(
            binding!(shader, "U", { m: Mat4, n: [[f32; 4]; 3] }),
            Type,
            "`U.n` in the shader is `mat4x3<f32>`",
        );
    }
}

#[test]
fn a_row_major_matrix_needs_rows() {
    let shader = hlsl(
        "cbuffer U { row_major float4x4 m; row_major float3x4 n; };",
        "",
        "m[0] + n[0]",
    );
    let both = binding!(shader, "U", { #[layout(with = Rows)] m: Mat4, #[layout(with = Rows)] n: [[f32; 3]; 4] });
    assert_eq!(both, Ok(()));
    assert_says(
        binding!(shader, "U", { m: Mat4, n: [[f32; 4]; 3] }),
        Type,
        "`U.m` in the shader is row-major",
    );
    let second = binding!(shader, "U", { #[layout(with = Rows)] m: Mat4, n: [[f32; 3]; 4] });
    assert_says(second, Type, "`U.n` in the shader is row-major");
}

#[test]
fn a_constant_buffer_packs_a_vector_after_a_scalar() {
    let shader = hlsl(
        "cbuffer U { float time; float3 eye; };",
        "",
        "float4(eye, time)",
    );
    assert_eq!(
        binding!(shader, "U", #[layout(scalar)] { time: f32, eye: [f32; 3] }),
        Ok(())
    );
    let padded = binding!(shader, "U", #[layout(std140)] { time: f32, eye: [f32; 3] });
    assert_says(padded, Offset, "`U.eye` in the shader is at offset 4");
}

#[test]
fn a_structured_buffer_matches_its_element() {
    #[derive(BufferObject)]
    struct Light {
        color: [f32; 4],
        range: f32,
    }

    let shader = hlsl(
        "struct Light { float4 color; float range; }; StructuredBuffer<Light> lights;",
        "",
        "lights[0].color",
    );
    assert_eq!(shader.check_binding::<Light>("lights"), Ok(()));
    assert_eq!(shader.check_struct::<Light>("Light"), Ok(()));
    assert_says(
        binding!(shader, "lights", #[layout(scalar)] { color: [f32; 4], range: f32 }),
        Stride,
        "stride of 32",
    );
}

#[test]
fn the_members_of_an_input_struct_are_inputs() {
    let input =
        "struct In { float3 position : POSITION; float3 normal : NORMAL; uint id : SV_VertexID; };";
    let shader = hlsl(
        input,
        "In input",
        "float4(input.position + input.normal, input.id)",
    );
    assert_eq!(
        vertex!(shader, "main", { position: [f32; 3], normal: [f32; 3] }),
        Ok(())
    );
    assert_says(
        vertex!(shader, "main", { normal: [f32; 3], position: [f32; 3] }),
        SwappedNames,
        "`position`",
    );
}

#[test]
fn a_matrix_input_takes_rows_and_so_gets_a_warning() {
    #[derive(VertexObject)]
    struct Plain {
        model: Mat4,
    }
    #[derive(VertexObject)]
    struct Transposed {
        #[layout(with = Rows)]
        model: Mat4,
    }

    let source = "float4 main(float4x4 model : MODEL) : SV_Position { return mul(model, float4(1, 2, 3, 4)); }";
    for (debug, told) in [
        ("-g", "`model` takes a row from each location"),
        ("-gVS", "`model` takes a row from each location"),
        ("-g0", "in HLSL and Slang it takes a row"),
    ] {
        let module = compile_to_bytes("a.vert", source, &["-D", "-e", "main", debug]);
        assert_eq!(load(&module).check_vertex::<Plain>("main"), Ok(()));
        assert!(vertex_warnings::<Plain>(&module)[0].contains(told));
        assert_eq!(vertex_warnings::<Transposed>(&module), [""; 0]);
    }
}

#[test]
fn the_debug_information_names_the_language() {
    let source = "cbuffer U { float4x4 plain; row_major float4x4 m; };
        float4 main() : SV_Position { return plain[0] + m[0]; }";
    let shader = compile("a.vert", source, &["-D", "-e", "main", "-gVS"]);
    assert_says(
        binding!(shader, "U", { plain: Mat4, m: Mat4 }),
        Type,
        "`U.m` in the shader is row-major",
    );
}
