//! The habits of the compilers that the tests cannot run. The modules imitate their output.

use vertex_layout::shader::CheckErrorKind::{SwappedNames, Type};
use vertex_layout::with::Rows;
use vertex_layout::{BufferObject, VertexObject};

use super::assemble::{Assembler, COL_MAJOR, F32, ROW_MAJOR, VEC4};
use super::{Mat4, assert_says};

const HLSL: u32 = 5;
const SLANG: u32 = 11;

#[derive(BufferObject)]
struct Columns {
    model: Mat4,
}

#[derive(BufferObject)]
struct Transposed {
    #[layout(with = Rows)]
    model: Mat4,
}

#[test]
fn a_struct_is_found_under_the_name_that_each_compiler_gives_it() {
    for name in [
        "type.ConstantBuffer.Gain",
        "type.Gain",
        "Gain_std140",
        "Gain_natural",
        "shared::audio::Gain",
    ] {
        #[derive(BufferObject)]
        struct Gain(f32);

        let mut module = Assembler::new(0);
        module.structure(name, &[("factor", F32, 0)]);
        module.structure("Again", &[("other", VEC4, 0)]);
        assert_eq!(
            module.load().unwrap().check_struct::<Gain>("Gain"),
            Ok(()),
            "{name}"
        );
    }
}

#[test]
fn the_source_language_decides_which_decoration_means_row_major() {
    for (language, row_major) in [
        (0, None),
        (1, Some(ROW_MAJOR)),
        (HLSL, Some(COL_MAJOR)),
        (SLANG, Some(COL_MAJOR)),
    ] {
        for order in [ROW_MAJOR, COL_MAJOR] {
            let mut module = Assembler::new(language);
            module.matrix_block("Block", order);
            let shader = module.load().unwrap();
            assert_eq!(
                shader.check_struct::<Columns>("Block").is_err(),
                row_major == Some(order),
                "{language} {order}"
            );
            assert_eq!(shader.check_struct::<Transposed>("Block"), Ok(()));
        }
    }
}

#[test]
fn slang_states_the_order_of_a_wrapped_matrix_in_its_name() {
    let check = |wrapper| {
        let mut module = Assembler::new(SLANG);
        let vectors = module.array(VEC4, 4, 16);
        let matrix = module.structure(wrapper, &[("data", vectors, 0)]);
        module.structure("Block_std140", &[("model", matrix, 0)]);
        module.load().unwrap().check_struct::<Columns>("Block")
    };
    assert_eq!(check("_MatrixStorage_float4x4_ColMajorstd140"), Ok(()));
    assert_says(
        check("_MatrixStorage_float4x4std140"),
        Type,
        "`Block.model` in the shader is row-major",
    );
}

#[test]
fn an_input_is_judged_by_the_last_part_of_its_name() {
    #[derive(VertexObject)]
    struct Vertex {
        color: [f32; 4],
        tangent: [f32; 4],
    }

    let mut module = Assembler::new(SLANG);
    module.vertex_input("input.tangent", VEC4);
    assert_says(
        module.load().unwrap().check_vertex::<Vertex>("main"),
        SwappedNames,
        "`tangent` ",
    );
}
