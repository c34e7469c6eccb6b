//! The habits of DXC and rust-gpu, which the tests cannot run. The modules imitate their output.

use vertex_layout::shader::CheckErrorKind::{SwappedNames, Type};
use vertex_layout::with::Rows;
use vertex_layout::{BufferObject, VertexObject};
use vertex_layout_shader::Spirv;

use super::assemble::{Assembler, COL_MAJOR, F32, ROW_MAJOR, VEC4};
use super::{Mat4, assert_says};

const HLSL: u32 = 5;
/// DXC's number in the header of a module.
const DXC: u32 = 14 << 16;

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
    for (language, row_major) in [(0, None), (1, Some(ROW_MAJOR)), (HLSL, Some(COL_MAJOR))] {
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
fn a_stripped_module_from_dxc_is_hlsl() {
    let mut module = Assembler::new(0);
    module.words[2] = DXC;
    module.matrix_block("Block", COL_MAJOR);
    let verdict = module.load().unwrap().check_struct::<Columns>("Block");
    assert_says(verdict, Type, "`Block.model` in the shader is row-major");
}

#[test]
fn a_constant_buffer_s_copy_of_a_struct_gets_a_warning_if_it_differs() {
    let warnings = |offset| {
        let mut module = Assembler::new(HLSL);
        module.structure("Light", &[("range", F32, 0), ("power", F32, 4)]);
        module.structure(
            "type.ConstantBuffer.Light",
            &[("range", F32, 0), ("power", F32, offset)],
        );
        let module = Spirv::parse("a.spv", bytemuck::cast_slice(&module.words));
        module.unwrap().struct_warnings("Light")
    };
    assert!(warnings(4).is_empty());
    assert!(warnings(16)[0].failure.text.contains("has several layouts"));
}

#[test]
fn an_input_is_judged_by_the_last_part_of_its_name() {
    #[derive(VertexObject)]
    struct Vertex {
        color: [f32; 4],
        tangent: [f32; 4],
    }

    let mut module = Assembler::new(HLSL);
    module.vertex_input("in.var.tangent", VEC4);
    assert_says(
        module.load().unwrap().check_vertex::<Vertex>("main"),
        SwappedNames,
        "`tangent` ",
    );
}
