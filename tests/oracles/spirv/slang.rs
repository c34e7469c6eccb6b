//! Slang, compiled to SPIR-V, to WGSL, and to SPIR-V through GLSL.

use vertex_layout::shader::CheckErrorKind::{Size, SwappedNames, Type, Unresolved};
use vertex_layout::shader::Shader;
use vertex_layout::with::Rows;
use vertex_layout::{BufferObject, VertexObject};

use crate::{Mat4, assert_says, compile_to_bytes, load, tool, vertex_warnings, warnings};

const ROW_MAJOR: &str = "-matrix-layout-row-major";

#[derive(BufferObject)]
struct Columns {
    model: Mat4,
}

#[derive(BufferObject)]
struct Transposed {
    #[layout(with = Rows)]
    model: Mat4,
}

#[derive(BufferObject)]
struct Light {
    color: [f32; 4],
    position: [f32; 3],
}

fn shader(declarations: &str, parameters: &str, position: &str) -> String {
    format!(
        "{declarations}
        [shader(\"vertex\")] float4 main({parameters}) : SV_Position {{ return {position}; }}"
    )
}

fn spirv(source: &str, options: &[&str]) -> Vec<u8> {
    tool::slang(source, "spirv", options)
}

fn text(source: &str, target: &str, options: &[&str]) -> String {
    let options = [&["-entry", "main", "-line-directive-mode", "none"], options].concat();
    String::from_utf8(tool::slang(source, target, &options)).unwrap()
}

fn through_glsl(source: &str, options: &[&str]) -> Vec<u8> {
    compile_to_bytes("a.vert", &text(source, "glsl", options), &[])
}

#[test]
fn a_matrix_has_the_order_of_the_source_on_every_way_out_of_slang() {
    for (order, options, is_row_major) in [
        ("", &[][..], false),
        ("column_major", &[ROW_MAJOR], false),
        ("row_major", &[], true),
        ("", &[ROW_MAJOR], true),
    ] {
        let declarations = format!("struct U {{ {order} float4x4 model; }}; ConstantBuffer<U> u;");
        let source = shader(&declarations, "", "u.model[0]");
        let wgsl = Shader::parse_wgsl("a.wgsl", &text(&source, "wgsl", options)).unwrap();
        for (shader, name) in [
            (load(&spirv(&source, options)), "u"),
            (load(&through_glsl(&source, options)), "u"),
            (wgsl, "u_0"),
        ] {
            let columns = shader.check_binding::<Columns>(name);
            if is_row_major {
                assert_says(columns, Type, "is row-major");
                assert_eq!(shader.check_binding::<Transposed>(name), Ok(()), "{source}");
            } else {
                assert_eq!(columns, Ok(()), "{source}");
            }
        }
    }
}

#[test]
fn a_row_major_input_gets_a_warning_unless_the_field_says_that_it_holds_rows() {
    #[derive(VertexObject)]
    struct Plain {
        model: Mat4,
    }
    #[derive(VertexObject)]
    struct WithRows {
        #[layout(with = Rows)]
        model: Mat4,
    }
    #[derive(VertexObject)]
    struct AsArray {
        #[layout(array)]
        model: Mat4,
    }

    let source = shader(
        "",
        "float4x4 model : MODEL",
        "mul(model, float4(1, 2, 3, 4))",
    );
    let columns = spirv(&source, &[]);
    assert_eq!(vertex_warnings::<Plain>(&columns), [""; 0]);

    for (rows, told) in [
        (
            spirv(&source, &[ROW_MAJOR]),
            "`model` takes a row from each location",
        ),
        (
            through_glsl(&source, &[]),
            "in HLSL and Slang it takes a row",
        ),
    ] {
        assert_eq!(load(&rows).check_vertex::<Plain>("main"), Ok(()));
        assert!(vertex_warnings::<Plain>(&rows)[0].contains(told));
        assert_eq!(vertex_warnings::<WithRows>(&rows), [""; 0]);
        assert_eq!(vertex_warnings::<AsArray>(&rows), [""; 0]);
    }
}

#[test]
fn inputs_keep_their_names_through_structs_and_wrappers() {
    let input = "struct In { float4 color : A; float4 tangent : B; float4x4 model : C; float4x4 view : D; };";
    let source = shader(
        input,
        "In input",
        "mul(input.model, input.color) + mul(input.view, input.tangent)",
    );
    for options in [&[][..], &[ROW_MAJOR]] {
        let shader = load(&spirv(&source, options));
        let exact = shader.with_names(&[]);
        let right =
            vertex!(exact, "main", { color: [f32; 4], tangent: [f32; 4], model: Mat4, view: Mat4 });
        assert_eq!(right, Ok(()));
        let matrices = vertex!(shader, "main", { color: [f32; 4], tangent: [f32; 4], view: Mat4, model: Mat4 });
        assert_says(matrices, SwappedNames, "`model_0`");
        let vectors = vertex!(shader, "main", { tangent: [f32; 4], color: [f32; 4], model: Mat4, view: Mat4 });
        assert_says(vectors, SwappedNames, "`color`");
    }
}

#[test]
fn a_bool_matches_a_bool() {
    let declarations = "struct U { bool on; bool2 both; }; ConstantBuffer<U> u;";
    let source = shader(declarations, "", "u.on && u.both.y ? 1.0 : 0.0");
    let shader = load(&spirv(&source, &[]));
    assert_eq!(binding!(shader, "u", { on: bool, both: [bool; 2] }), Ok(()));
    assert_eq!(binding!(shader, "u", { on: i32, both: [i32; 2] }), Ok(()));
    assert_says(
        binding!(shader, "u", { on: u32, both: [bool; 2] }),
        Type,
        "`u.on`",
    );

    // In C's layout it has one byte.
    let shader = load(&spirv(&source, &["-fvk-use-c-layout"]));
    assert_eq!(
        binding!(shader, "u", #[repr(C)] #[layout(host)] { on: bool, both: [bool; 2] }),
        Ok(())
    );
}

#[test]
fn a_struct_is_found_under_each_layout() {
    let declarations =
        "struct Light { float4 color; float3 position; }; ConstantBuffer<Light> light;";
    let source = shader(declarations, "", "light.color");
    let mut modules = vec![spirv(&source, &[]), through_glsl(&source, &[])];
    for option in [
        "-fvk-use-c-layout",
        "-fvk-use-dx-layout",
        "-fvk-use-scalar-layout",
    ] {
        modules.push(spirv(&source, &[option]));
    }
    for module in modules {
        assert_eq!(load(&module).check_struct::<Light>("Light"), Ok(()));
        assert_eq!(warnings(&module, &[], "Light"), [""; 0]);
    }
}

#[test]
fn a_struct_with_two_layouts_is_not_checked_in_silence() {
    #[derive(BufferObject)]
    #[layout(std140)]
    struct Weights {
        all: [f32; 5],
    }

    let source = |layout| {
        let declarations = format!(
            "struct Weights {{ float all[5]; }}; ConstantBuffer<Weights> one;
            StructuredBuffer<Weights, {layout}> many;"
        );
        shader(&declarations, "", "one.all[1] + many[0].all[1]")
    };
    let shader = load(&spirv(&source("Std430DataLayout"), &[]));
    assert_says(
        shader.check_struct::<Weights>("Weights"),
        Unresolved,
        "several layouts",
    );
    assert_eq!(shader.check_binding::<Weights>("one"), Ok(()));

    let module = spirv(&source("CDataLayout"), &[]);
    assert!(warnings(&module, &[], "Weights")[0].contains("several layouts"));
}

#[test]
fn the_stride_of_a_pointer_counts_if_the_shader_indexes_it() {
    #[derive(BufferObject)]
    #[layout(scalar)]
    struct Tight {
        color: [f32; 4],
        position: [f32; 3],
    }

    let declarations = "struct Light { float4 color; float3 position; };
        struct Push { Light* lights; }; [vk::push_constant] Push push;";
    let compile = |position| {
        load(&spirv(
            &shader(declarations, "uint i : SV_VertexID", position),
            &[],
        ))
    };
    let indexed = compile("push.lights[i].color");
    assert_says(indexed.check_struct::<Light>("Light"), Size, "has 28 bytes");
    assert_eq!(indexed.check_struct::<Tight>("Light"), Ok(()));
    assert_eq!(
        compile("push.lights->color").check_struct::<Light>("Light"),
        Ok(())
    );
}

#[test]
fn the_uniform_parameters_of_an_entry_point_go_by_its_name() {
    let source = r#"
        float4 tint(float2 scale) { return scale.xyxy; }
        [shader("vertex")]
        float4 place(uniform float4 origin, uniform float time) : SV_Position { return origin * time; }
        [shader("fragment")] float4 paint(uniform float2 scale) : SV_Target { return tint(scale); }"#;
    // Before SPIR-V 1.4, an entry point does not list its blocks.
    for options in [&[][..], &["-profile", "spirv_1_3"]] {
        let shader = load(&spirv(source, options));
        assert_eq!(
            binding!(shader, "place", { origin: [f32; 4], time: f32 }),
            Ok(())
        );
        assert_eq!(binding!(shader, "paint", { scale: [f32; 2] }), Ok(()));
        assert_says(
            binding!(shader, "paint", { scale: [u32; 2] }),
            Type,
            "`paint.scale`",
        );
        let ambiguous = binding!(shader, "push_constant", { scale: [f32; 2] });
        assert_says(ambiguous, Unresolved, "by the name of the entry point");
    }
}

#[test]
fn defs_set_a_specialisation_constant() {
    let declarations = "[vk::constant_id(3)] const int COUNT = 4;
        struct U { float4 all[COUNT * 2]; }; ConstantBuffer<U> u;";
    let module = spirv(
        &shader(declarations, "uint i : SV_VertexID", "u.all[i]"),
        &[],
    );
    let default = load(&module);
    assert_eq!(binding!(default, "u", { all: [[f32; 4]; 8] }), Ok(()));
    assert!(warnings(&module, &[], "U")[0].contains("put \"COUNT=...\" in `defs`"));
    for def in ["COUNT=5", "3=5"] {
        let shader = default.with_defs(&["COUNT=1"]).with_defs(&[def]);
        assert_eq!(binding!(shader, "u", { all: [[f32; 4]; 10] }), Ok(()));
        assert!(binding!(shader, "u", { all: [[f32; 4]; 8] }).is_err());
        assert_eq!(warnings(&module, &[def], "U"), [""; 0]);
    }
    assert!(warnings(&module, &["CONUT=5"], "U")[0].contains("no such specialisation constant"));
}
